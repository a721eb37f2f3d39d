package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The true rate from both sides, against values that were computed apart from the project. */
class TightTest {
  /** The error of the reference values. */
  private static final double KNOWN_TO = 2e-6;

  @TempDir Path folder;

  @Test
  void bothBoundsAreWithinATenthOfAPercent() throws IOException {
    for (CSVRecord row : Run.of("sweep", Path.of("src/test/resources/tight.csv")).exits(0).rows()) {
      double truth = Double.parseDouble(row.get("expected"));
      assertThat(Double.parseDouble(row.get("value")))
          .isBetween(truth - KNOWN_TO, truth + 1e-3 * (1 - truth));
      assertThat(Double.parseDouble(row.get("lower_bound")))
          .isBetween(truth - 1e-3 * (1 - truth), truth + KNOWN_TO);
    }
  }

  @Test
  void polyaksTuningTurnsUnstableAtNinePlusFourRootFive() throws IOException {
    String polyak = "analyze --json --batch full --method hb --kappa ";
    assertThat(Run.of(polyak + "17.9").exits(0).field("status")).isEqualTo("certified");
    for (String kappa : List.of("18", "25")) {
      assertThat(
              Run.of(polyak + kappa, "--witness", folder.resolve("w.json"))
                  .exits(1)
                  .field("status"))
          .isEqualTo("unstable");
      assertThat(
              Run.of("verify --json", folder.resolve("w.json")).exits(0).number("rateLowerBound"))
          .isGreaterThan(1);
    }
    assertThat(
            Run.of("analyze --json --kappa 25 --method hb --least-batch").field("alwaysUnstable"))
        .isEqualTo("true");
  }

  @Test
  void longTapsGainWithNoiseAndTwoClasses() throws IOException {
    String question = "analyze --json --tight --lr 0.05 --momentum 0.9 --batch 32 ";
    assertThat(Run.of(question + "--m 0.1 --l 10").number("rate")).isBetween(0.984678, 0.98480);
    Run two =
        Run.of(
            question + "--m 0 --l 20 --mean-m 0.1 --mean-l 10",
            "--certificate",
            folder.resolve("taps.json"));
    assertThat(two.number("rate")).isLessThan(two.number("relaxedRate")).isGreaterThan(0.984678);
    assertThat(Run.of("verify --json", folder.resolve("taps.json")).exits(0).field("claim"))
        .isEqualTo("long-taps");
  }

  @Test
  void aSpentBudgetLeavesTheUsualBounds() throws IOException {
    String question = "analyze --json --m 0.1 --l 10 --batch 32 --lr 0.05 --momentum 0.9";
    Run hurried = Run.of(question + " --tight --budget 0.001").exits(0);
    assertThat(hurried.number("rate")).isLessThanOrEqualTo(Run.of(question).number("rate"));
    assertThat(hurried.field("loose")).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource({"slow, 1, 10, 0.8458, 0.847", "diverges, 1, 25, 1.02, 1.2"})
  void theReferenceSpiralsVerifyAndTheirPointsInterpolate(
      String name, double m, double l, String rate, String faster) throws IOException {
    Path file = Path.of("src/test/resources/spiral-" + name + ".json");
    Run.of("verify", file, "--out", folder).exits(0);
    List<CSVRecord> rows = new Run(0, Files.readString(folder.resolve("witness.csv")), "").rows();
    int d = (rows.get(0).size() - 3) / 2;
    List<double[]> points = new ArrayList<>(List.of(new double[3 + 2 * d]));
    rows.forEach(row -> points.add(row.stream().mapToDouble(Double::parseDouble).toArray()));
    for (double[] u : points) {
      for (double[] v : points) {
        // Taylor, Hendrickx and Glineur, as they print it.
        double bound = v[1];
        for (int i = 3; i < 3 + d; i++) {
          double z = u[i] - v[i];
          double g = u[i + d] - v[i + d];
          bound += v[i + d] * z + (g * g / l + m * z * z - 2 * m / l * g * z) / (2 * (1 - m / l));
        }
        assertThat(u[1]).isGreaterThanOrEqualTo(bound - 1e-11 * (u[1] + v[1]));
      }
    }
    String text = Files.readString(file);
    for (String altered :
        List.of(
            text.replace('"' + rate + '"', '"' + faster + '"'),
            text.replaceFirst("\"a\": \"", "$0-"),
            text.replaceFirst("\"cos\": \"-", "$01"),
            text.replaceFirst("\"l\": \"\\d+", "\"l\": \"9"))) {
      Run.of("verify", Files.writeString(folder.resolve("altered.json"), altered)).exits(1);
    }
    assertThat(
            Run.of(
                    "verify",
                    Files.writeString(
                        folder.resolve("slow.json"),
                        text.replace('"' + rate + '"', "\"0.999999999999\"")))
                .code())
        .isPositive();
  }
}
