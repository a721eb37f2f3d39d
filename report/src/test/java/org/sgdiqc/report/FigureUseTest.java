package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.testing.Program;

/** A figure in the places where authors put it, with real pdflatex. */
class FigureUseTest {
  @TempDir Path folder;

  private String compile(int y) throws Exception {
    Axis axis = Axis.linear(Label.of("x"), 0, 9);
    Shown.saved(
        Figure.of(
            "line",
            "",
            Table.of("x,y", List.of(List.of("0", "0"), List.of("1", "" + y))),
            axis,
            axis,
            List.of(Series.of("y", Label.of("y"), Series.Style.SOLID, Series.Colour.BLUE))),
        folder.resolve("my figs"));
    return Program.run(
            folder,
            Map.of(),
            "pdflatex",
            "-shell-escape",
            "-halt-on-error",
            "-interaction=nonstopmode",
            "paper.tex")
        .exits(0)
        .out();
  }

  @Test
  @Tag("slow")
  void isReadFromAFolderWithASpaceAndRebuiltForNewData() throws Exception {
    assumeTrue(
        Program.succeeds("pdflatex", "--version") && Program.succeeds("kpsewhich", "pgfplots.sty"),
        "LaTeX is not installed");
    Files.writeString(
        folder.resolve("paper.tex"),
        """
        \\documentclass{article}\\usepackage{pgfplots}\\usetikzlibrary{external}\\tikzexternalize
        \\begin{document}\\input{my figs/line}\\end{document}
        """);
    assertThat(compile(1)).contains("Invoking");
    assertThat(compile(1)).doesNotContain("Invoking");
    assertThat(compile(2)).contains("Invoking");
  }
}
