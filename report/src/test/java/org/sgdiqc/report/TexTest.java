package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Trial;
import org.sgdiqc.report.plot.MapFigure;
import org.sgdiqc.report.plot.MapLayout;
import org.sgdiqc.report.plot.TrialFigure;
import org.sgdiqc.report.plot.WitnessFigure;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** What we write for papers, in real pdflatex. */
class TexTest {
  private static final Pattern OVERFULL = Pattern.compile("Overfull \\\\hbox.*");

  @TempDir static Path folder;

  private static final List<String> FIGURES = new ArrayList<>();
  private static final List<String> THEOREMS = new ArrayList<>();

  @BeforeAll
  static void write() throws IOException {
    assumeTrue(
        Program.succeeds("pdflatex", "--version")
            && Program.succeeds(
                "kpsewhich", "IEEEtran.cls", "ptmr7t.tfm", "beamer.cls", "pgfplots.sty"),
        "LaTeX is not installed");
    for (String name :
        Program.ROOT
            .resolve("figures")
            .toFile()
            .list((parent, file) -> file.matches(".*\\.(tex|csv)") && !file.equals("all.tex"))) {
      Files.copy(Program.ROOT.resolve("figures").resolve(name), folder.resolve(name));
    }

    for (String question :
        List.of(
            "synthesize --kappa 1e8 --batch 5",
            "analyze --kappa 10 --batch full --gradient-noise 2 --lr 0.4 -> loss",
            "synthesize --kappa 10 --batch full --iqc zames-falb -> variance",
            "analyze --m 0 --l 3 --mean-l 1 --batch 8 --lr 0.07 --momentum 0.9 --steps 99"
                + " --distance 1",
            "analyze --kappa 10 --batch 4 --lr 0.3 -> loss",
            "synthesize --kappa 100 --batch full --prox",
            "analyze --kappa 10 --batch 2 --estimator saga --samples 9 --lr 0.2 --steps 9"
                + " --distance 1",
            "analyze --kappa 10 --batch 1 --estimator svrg --rows 9 --lr 2 -> witness",
            "analyze --kappa 10 --batch 40 --method hb --tight",
            "analyze --kappa 10 --batch 8 --lr 0.1 --delay 1",
            "analyze --kappa 10 --batch 1 --rows 20 --recipe loopless-svrg",
            "analyze --kappa 10 --batch 2 --recipe fedavg -> variance",
            "analyze --kappa 10 --rows 5 --recipe diana -> witness",
            "analyze --m 0 --l 1 --recipe fista --steps 5 --distance 1",
            "analyze --kappa 100 --batch 1 --method tm -> witness",
            "analyze --kappa 25 --batch full --method hb -> witness")) {

      THEOREMS.add(
          Files.writeString(
                  folder.resolve(THEOREMS.size() + ".theorem"), ProofTex.of(Ask.proof(question)))
              .getFileName()
              .toString());
    }
    Shown.saved(
        WitnessFigure.of(Ask.proof("analyze --kappa 25 --batch full --method hb -> witness")),
        folder);
    Answer simulated =
        Ask.answer(
            "simulate --target class --loss logistic --l2 0.05 --standardize --batch full --steps"
                + " 50 --data",
            Program.ROOT.resolve("examples/clusters.csv"));
    Shown.saved(TrialFigure.of(simulated, (Trial) simulated.finding()), folder);
    MapFigure.addTo(
            new FileSet(),
            new MapLayout(
                new Ask(
                        "map --target class --loss logistic --l2 0.05 --standardize --batch 8 --lr"
                            + " 0.1 --data",
                        Program.ROOT.resolve("examples/clusters.csv"))
                    .map("lr=0.001:10:12:log", "momentum=0,0.5,0.9"),
                MapLayout.Colouring.FLOOR),
            folder,
            new PrintWriter(Writer.nullWriter()))
        .write();
    FIGURES.addAll(List.of(folder.toFile().list((parent, file) -> file.endsWith(".tex"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"article", "IEEEtran", "beamer"})
  @Tag("slow")
  void everythingFitsTheLine(String kind) throws Exception {
    boolean slides = kind.equals("beamer");
    String body =
        Stream.concat(FIGURES.stream(), slides ? Stream.empty() : THEOREMS.stream())
            .map(
                name ->
                    slides
                        ? "\\begin{frame}\\input{" + name + "}\\end{frame}\n"
                        : "\\noindent\\input{" + name + "}\\par\n")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve(kind + ".ltx"),
        "\\documentclass{"
            + kind
            + "}\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}\\begin{document}\n"
            + body
            + "\\end{document}");
    String log =
        Program.run(
                folder,
                Map.of(),
                "pdflatex",
                "-halt-on-error",
                "-interaction=nonstopmode",
                kind + ".ltx")
            .exits(0)
            .out();
    assertThat(OVERFULL.matcher(log).results().map(MatchResult::group)).as(log).isEmpty();
  }

  @Test
  void aTheoremStatesItsUpdateRuleAndOnlyWhatApplies() {
    assertThat(ProofTex.of(Ask.proof("analyze --kappa 4 --batch full --method hb")))
        .contains("heavy-ball", "z_{t+1} = z_t + \\beta")
        .doesNotContain("A_{1,1}", "component", "batch", "\\mathrm{E}", "void");
    assertThat(
            ProofTex.of(
                Ask.proof("analyze --kappa 10 --batch 2 --estimator svrg --rows 9 --lr 0.1")))
        .contains("components", "effective size")
        .doesNotContain("manual", "\\psi", "<<");
  }
}
