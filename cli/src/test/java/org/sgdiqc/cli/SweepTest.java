package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.testing.Program;

class SweepTest {
  private static final String CLEAN =
      "task,method,alpha,beta,m,l,batch\n"
          + "rate,momentum,0.5,0.25,0.125,1.5,8\n"
          + "synthesize,,,,0.01,1,full\n";
  @TempDir Path folder;

  private Run sweep(String text, String... options) throws IOException {
    return Run.of(
        "sweep",
        Stream.concat(
                Stream.of(Files.writeString(folder.resolve("cases.csv"), text).toString()),
                Stream.of(options))
            .toArray());
  }

  @Test
  void meetsTheReferenceInOrderWithAnyThreadsAndShards() throws IOException {
    Path reference = Program.ROOT.resolve("synthesis/src/test/resources/bounds.csv");
    Run whole = Run.of("sweep --threads 3", reference).exits(0);
    for (CSVRecord row : whole.rows()) {
      if (row.get("expected").equals("none")) {
        assertThat(row.get("value")).isEmpty();
      } else {
        double expected = Double.parseDouble(row.get("expected"));
        assertThat(Double.parseDouble(row.get("value")))
            .isBetween(
                expected,
                expected + 1e-6 * (row.get("task").equals("variance") ? expected : 1 - expected));
      }
    }
    List<String> lines = whole.out().lines().toList();
    assertThat(lines)
        .zipSatisfy(
            Files.readAllLines(reference),
            (answer, question) -> assertThat(answer).startsWith(question + ","));
    assertThat(Run.of("sweep --threads 1 --shard 2/3", reference).out().lines())
        .containsExactlyElementsOf(
            IntStream.range(0, lines.size())
                .filter(i -> i == 0 || i % 3 == 2)
                .mapToObj(lines::get)
                .toList());
  }

  @Test
  void aBadRowCostsOnlyItsOwnAnswer() throws IOException {
    Run run =
        sweep(
                "task,method,m,l,batch\n"
                    + "rate,gd,-3,1,1\n"
                    + "rate,gd,0,5,1,1\n"
                    + "rate,tm,0.01,1,1\n"
                    + "rate,gd,1,3,1\n")
            .exits(2);
    assertThat(run.rows())
        .extracting(row -> row.get("status"))
        .containsExactly("error", "error", "unstable", "certified");
    assertThat(run.err())
        .contains("row 2: m must not be negative, but is -3", "row 3: the row has 6 cells");
  }

  @Test
  void rowsBeforeAnUnclosedQuoteKeepTheirAnswers() throws IOException {
    Run run = sweep(CLEAN + "\"rate,gd,,,1,3,1\n").exits(2);
    assertThat(run.rows()).hasSize(2);
    assertThat(run.err()).contains("line 4");
  }

  @Test
  void aGivenNameThatIsTakenGetsAPrefix() throws IOException {
    assertThat(
            Run.of("sweep", Program.input("sweep-duplicate-output-columns.csv"))
                .exits(0)
                .rows()
                .get(0)
                .toMap())
        .containsEntry("input_status", "a")
        .containsEntry("input_value", "b")
        .containsEntry("status", "certified");
  }

  @Test
  void aGridIsPlottedWithOneCurveForEachOtherValue() throws IOException {
    String line = "sweep --grid kappa=10:1000:3:log --grid batch=1,full --task synthesize --plot";
    assertThat(Run.of(line, folder).exits(0).rows()).hasSize(6);
    Run.of(line, folder).exits(0);
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .hasSize(4)
        .element(2)
        .asString()
        .matches("100,0\\.980.*,0\\.9(0000.*)?,0\\.(9|8999).*");
    assertThat(folder.resolve("sweep.tex")).content().contains("{batch = full}", "xmode=log");
    assertThat(
            Run.of("sweep --grid kappa=2,3 --grid batch=1:9:9 --method gd --plot", folder)
                .exits(2)
                .err())
        .contains("has 9 of 2");
  }

  @Test
  void ratesNextToOneArePlottedWithTicksThatDiffer() throws IOException {
    Run.of("sweep --kappa 100 --batch 32 --grid lr=0.001,0.002,0.004 --plot", folder).exits(0);
    assertThat(folder.resolve("sweep.tex"))
        .content()
        .contains(
            "xticklabels={$0.001$,$0.002$,$0.003$,$0.004$}", "ymode=log", "y=one_minus_value1");
  }

  @Test
  void aColumnMayStandAloneOrInThePlaceOfAFlag() throws IOException {
    assertThat(sweep("task\nrate\n", "--kappa=10", "--batch=4", "--lr=0.1").exits(0).rows())
        .hasSize(1);
    String[] data = {
      "--data",
      Program.ROOT.resolve("examples/clusters.csv").toString(),
      "--target=class",
      "--loss=logistic",
      "--batch=4",
      "--standardize",
      "--lr=0.01",
      "--without-replacement"
    };
    assertThat(sweep("task,l2\nrate,0.01\nrate,0.1\n", data).exits(0).rows())
        .map(row -> Double.parseDouble(row.get("value")))
        .hasSize(2)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }
}
