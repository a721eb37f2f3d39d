package org.sgdiqc.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.testing.Program;
import picocli.CommandLine;

class ReproduceCommandTest {
  /** The quick tests draw the paper's figures, and two of ours. */
  private static final boolean ALL = Program.cases(0, 1) == 1;

  @TempDir static Path folder;

  @BeforeAll
  static void reproduce() {
    StringWriter messages = new StringWriter();
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      int code =
          Launcher.run(
              new CommandLine(
                  ALL
                      ? new ReproduceCommand()
                      : new ReproduceCommand(
                          List.of(
                              InstanceFigures::of,
                              RateFigures::of,
                              NoiseFigures::of,
                              SavingsFigure::of,
                              SafetyMap::of))),
              new PrintWriter(messages),
              new PrintWriter(messages),
              "--out",
              folder.toString(),
              "--threads",
              "3");
      assertThat(code).as(messages.toString()).isZero();
    } finally {
      Locale.setDefault(usual);
    }
  }

  private static Table table(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(name + ".csv"));
    return Table.of(
        lines.get(0), lines.stream().skip(1).map(line -> List.of(line.split(","))).toList());
  }

  /** The committed figures come from a run in another locale, on another number of threads. */
  @Test
  void theCommittedFiguresAreFresh() throws IOException {
    Path committed = Path.of(System.getProperty("project.root"), "figures");
    String skipped = ALL ? ".*[.]png" : ".*[.]png|README.md|all.tex";
    for (String name : folder.toFile().list((parent, file) -> !file.matches(skipped))) {
      assertThat(committed.resolve(name))
          .as("stale; run: mvn -q -pl experiments -am compile exec:java")
          .hasSameBinaryContentAs(folder.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asymptotic-variance:kappa,gd,hb,nagd,tm",
        "synthesis-rates:kappa,gd,tm,b1,b5,b25,b125",
        "parallelism-cost:kappa,b5,b25,b125",
        "noise-rejection:kappa,gd,nagd,tm,synthesized",
        "nesterov-convergence:t,full,minibatch,asymptote,floor"
      })
  void everyCurveHasFortyPointsAndNoHoles(String figure) throws IOException {
    Table table = table(figure.split(":")[0]);
    assertThat(String.join(",", table.columns())).isEqualTo(figure.split(":")[1]);
    for (String column : table.columns()) {
      long leading = Arrays.stream(table.column(column)).takeWhile(Double::isFinite).count();
      assertThat(leading)
          .isGreaterThanOrEqualTo(40)
          .isEqualTo(Arrays.stream(table.column(column)).filter(Double::isFinite).count());
    }
  }

  @Test
  void holdsTheIndependentlyComputedValues() throws IOException {
    assertThat(table("parallelism-cost").at(1e4, "b25")).isCloseTo(1.001943, within(1e-6));
    assertThat(table("parallelism-cost").at(1e4, "b125")).isCloseTo(1.018943, within(1e-6));
    assertThat(table("asymptotic-variance").at(10, "nagd")).isCloseTo(0.122489918, within(1e-9));
    assertThat(table("asymptotic-variance").at(10, "hb")).isNaN();
    assertThat(table("noise-rejection").at(10, "tm")).isCloseTo(5.765670557, within(1e-5));
    assertThat(table("synthesis-rates").at(1000, "b25")).isCloseTo(0.9826699056, within(1e-7));
    assertThat(table("iterations-saved").at(1e4, "saved125")).isCloseTo(21, within(0.5));
    assertThat(Files.readString(folder.resolve("README.md")))
        .contains("that ratio is 1.023. | 1.018943. | **no**");
  }

  /** The map is drawn from two edges, so the regions below and above them must be whole. */
  @Test
  void theSafetyMapIsRightAwayFromItsEdges() throws IOException {
    Table map = table("safety-map");
    Random random = new Random(18);
    for (int batch : new int[] {1, 8, 64}) {
      Analysis analysis = Analysis.of(Study.problem(100, batch)).using(Iqcs.zamesFalb(1));
      for (double beta : map.column("momentum")) {
        assertThat(
                analysis
                    .rate(
                        Momentum.of(
                            map.at(beta, "certified" + batch) * Math.pow(100, -random.nextDouble()),
                            beta,
                            0))
                    .status())
            .isEqualTo(Status.CERTIFIED);
        assertThat(
                analysis
                    .verdict(
                        Momentum.of(
                            map.at(beta, "unstable" + batch) * Math.pow(10, random.nextDouble()),
                            beta,
                            0))
                    .status())
            .isEqualTo(Status.UNSTABLE);
      }
    }
  }

  @Test
  void textStaysTextInTex() {
    assertThat(Label.of("a_b 5% \\input{x} $&#").tex())
        .isEqualTo("a\\_b 5\\% \\textbackslash{}input\\{x\\} \\$\\&\\#");
  }

  @Test
  void everyFileIsGuardedAndKnownAsOursAfterwards() {
    List<Path> guarded = new ArrayList<>(Documents.files(folder));
    ReproduceCommand.FIGURES.forEach(name -> guarded.addAll(Generated.figure(folder, name)));
    assertThat(Stream.of(folder.toFile().list()).map(folder::resolve)).isSubsetOf(guarded);
    Generated.requireReplaceable(guarded);
  }
}
