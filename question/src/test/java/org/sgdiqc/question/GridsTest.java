package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Sweeps over a grid, and maps. */
class GridsTest {
  @TempDir Path folder;

  @Test
  void aGridGivesEveryCombinationWithEachRowAndTheFlags() throws IOException {
    Path file =
        Files.writeString(folder.resolve("cases.csv"), "task;momentum\nrate;0,5\nvariance;0,25\n");
    List<Sweep.Outcome> rows =
        new Ask("sweep --kappa 10")
            .sweep(Optional.of(file), List.of("lr=0.125,1.125", "batch=1:100:3:log"));
    assertThat(rows).hasSize(12);
    assertThat(rows.get(4).cells()).containsExactly("rate", "0.5", "1.125", "10", "10");
    assertThat(rows.get(8).answer().orElseThrow().bound().value())
        .isEqualTo(
            Ask.answer("analyze --kappa 10 --batch 100 --lr 0.125 --momentum 0.25")
                .variance()
                .value());
  }

  @Test
  void aGridMayVaryThePenaltyOfTheData() {
    assertThat(
            new Ask(
                    "sweep --batch 8 --lr 0.01 --on-data --target class --loss logistic"
                        + " --standardize --data",
                    Program.ROOT.resolve("examples/clusters.csv"))
                .sweep(Optional.empty(), List.of("l2=0.5:1:2")))
        .map(row -> row.answer().orElseThrow())
        .allMatch(row -> row.onData().orElseThrow() instanceof DataBehaviour.Known)
        .map(row -> row.setup().problem().functions().m().doubleValue())
        .containsExactly(0.5, 1.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lr=0.1:1:100000 momentum=0:1:1e12 | has 100000000000000000 rows",
        "lr | takes NAME=",
        "lr=1,,2 | takes NAME=",
        "lr=0:1:5:log | must be positive",
        "rl=1 | cannot vary 'rl'",
        "lr=1 lr=2 | twice",
        "kappa=1,2 | does not go with --kappa",
        "l2=1 | needs --data"
      })
  void aBadGridIsRefusedBeforeAnyWork(String grid, String message) {
    assertThatThrownBy(
            () ->
                new Ask("sweep --kappa 10 --batch 2")
                    .sweep(Optional.empty(), List.of(grid.split(" "))))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--kappa 30 --batch 16",
        "--m 0 --l 1 --batch 8 --delay 1",
        "--kappa 25 --batch full --weight-decay 0.01"
      })
  @Tag("slow")
  void everyCellAgreesWithAnalyze(String problem) {
    SettingsMap map = new Ask("map " + problem).map("lr=0.05:3:7:log", "momentum=0,0.5,0.9");
    assertThat(map.cells())
        .hasSize(21)
        .map(SettingsMap.Cell::status)
        .contains(Status.CERTIFIED, Status.UNSTABLE);
    for (SettingsMap.Cell cell : map.cells()) {
      Answer answer =
          Ask.answer(
              "analyze "
                  + problem
                  + " --lr "
                  + Numbers.format(cell.lr())
                  + " --momentum "
                  + Numbers.format(cell.momentum()));
      assertThat(List.of(cell.status(), cell.rate(), cell.rateLowerBound(), cell.lossFloor()))
          .isEqualTo(
              List.of(
                  answer.status(),
                  answer.rate().value(),
                  answer.rate().lowerBound().map(LowerBound::value),
                  answer.lossFloor().value()));
    }
  }

  @Test
  void noCertifiedCellLiesPastTheEdgeOfItsData() {
    SettingsMap map =
        new Ask(
                "map --target width --ignore class --loss squared --l2 0.1 --standardize --batch 4"
                    + " --data",
                Program.ROOT.resolve("examples/clusters.csv"))
            .map("momentum=0,0.9");
    assertThat(map.cells())
        .filteredOn(cell -> cell.status() == Status.CERTIFIED)
        .isNotEmpty()
        .allMatch(
            cell ->
                cell.lr().doubleValue() < map.edge().get(map.momenta().indexOf(cell.momentum())));
    assertThat(map.lrs().get(59).doubleValue()).isGreaterThan(Collections.max(map.edge()));
    assertThatThrownBy(() -> new Ask("map --kappa 10 --batch 1").map("lr=0.1:1:1000"))
        .hasMessageContaining("37000 cells");
  }
}
