package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Trial;
import org.sgdiqc.question.Tune;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.FrontFigure;
import org.sgdiqc.report.plot.TrialFigure;
import org.sgdiqc.report.plot.WitnessFigure;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

class FiguresTest {
  @TempDir Path folder;

  private static Figure front() {
    Tune.Front front = new Ask("tune --kappa 10 --batch 4 --front --points 2").front();
    return FrontFigure.of(front.methods(), front.setup().analysis());
  }

  @Test
  void ourOwnOutputIsReplacedButNotAFileThatTookItsPlace() throws IOException {
    Shown.saved(front(), folder);
    List<Path> files = Generated.figure(folder, FrontFigure.NAME);
    Generated.requireReplaceable(files);
    Files.writeString(folder.resolve("rate-noise-front.csv"), "a,b\n1,2\n");
    assertThatThrownBy(() -> Generated.requireReplaceable(files))
        .hasMessageContaining("rate-noise-front.csv");
  }

  @Test
  void aFigureReadsTheDataBesideIt() throws Exception {
    assumeTrue(Program.succeeds("pdflatex", "--version"), "pdflatex is not installed");
    Shown.saved(front(), folder.resolve("front"));
    Files.writeString(
        Files.createDirectory(folder.resolve("figures")).resolve("rate-noise-front.csv"),
        "wrong\n");
    Files.writeString(folder.resolve("rate-noise-front.csv"), "wrong\n");
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{pgfplots}\\begin{document}\\input{front/rate-noise-front.tex}\\end{document}");
    Program.run(
            folder, Map.of(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
        .exits(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--sampling importance --measure loss", "--sampling uniform"})
  @Tag("slow")
  void thePlottedBoundHoldsAtEveryStep(String options) throws IOException {
    Answer answer =
        Ask.answer(
            "simulate --target class --loss logistic --l2 0.05 --standardize --batch 4 " + options,
            "--data",
            Program.ROOT.resolve("examples/clusters.csv"));
    for (CSVRecord row : Shown.saved(TrialFigure.of(answer, (Trial) answer.finding()), folder)) {
      assertThat(Double.parseDouble(row.get("average")))
          .isLessThan(Double.parseDouble(row.get("certified_average")));
      assertThat(row.get("certified_rate")).isEqualTo("nan");
    }
  }

  @ParameterizedTest
  @CsvSource({"slow, 1, 10, 0.8458, 0.847", "diverges, 1, 25, 1.02, 1.2"})
  void theReferenceSpiralsVerifyAndTheirPointsInterpolate(
      String name, double m, double l, String rate, String faster) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/spiral-" + name + ".json"));
    assertThat(read(text).failure()).isEmpty();
    List<CSVRecord> rows = Shown.saved(WitnessFigure.of(read(text)), folder);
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
    for (String altered :
        List.of(
            text.replace('"' + rate + '"', '"' + faster + '"'),
            text.replaceFirst("\"a\": \"", "$0-"),
            text.replaceFirst("\"cos\": \"-", "$01"),
            text.replaceFirst("\"l\": \"\\d+", "\"l\": \"9"))) {
      assertThat(read(altered).failure()).isPresent();
    }
    Proof slow = read(text.replace('"' + rate + '"', "\"0.999999999999\""));
    assertThatThrownBy(() -> assertThat(slow.failure()).isEmpty())
        .isInstanceOfAny(InvalidInputException.class, AssertionError.class);
  }

  private Proof read(String text) throws IOException {
    return CertificateFile.readProof(
        Files.writeString(folder.resolve("proof.json"), text), Families.with(List.of()));
  }
}
