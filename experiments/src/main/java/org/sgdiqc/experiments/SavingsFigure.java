package org.sgdiqc.experiments;

import static org.sgdiqc.experiments.RateFigures.BATCHES;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;

/**
 * What the component-wise multiplier saves over the paper's, whichever multiplier the run was asked
 * for.
 */
final class SavingsFigure {
  private SavingsFigure() {}

  static Chapter of(Study study) {
    String columns =
        BATCHES.stream()
            .map(b -> "paper#,componentwise#,bound#,saved#,possible#".replace("#", b.toString()))
            .collect(Collectors.joining(",", "kappa,", ""));
    Table table =
        study.table(
            columns,
            RateFigures.KAPPAS,
            kappa -> BATCHES.stream().flatMap(b -> cells(study, kappa, b)));
    String caption =
        "Iterations that the component-wise multiplier saves over the paper's. The limit is the"
            + " paper's hypothetical lower bound, the slower of TM and b steps of GD.";
    Axis kappa = Axis.log(Study.KAPPA, 1, 1e4);
    Axis saved = Axis.linear(Label.of("iterations saved (%)"), -4, 60);
    List<Figure.Panel> panels = BATCHES.stream().map(SavingsFigure::panel).toList();
    return new Chapter(
        List.of(
            new Figure(
                "iterations-saved",
                caption,
                table,
                "kappa",
                kappa,
                saved,
                panels,
                "Iterations that the component-wise multiplier saves over the paper's")),
        List.of());
  }

  private static Stream<String> cells(Study study, double kappa, int batch) {
    RateResult paper = study.fastest(Study.problem(kappa, batch), Iqcs.zamesFalb(1)).rate();
    RateResult ours = study.fastest(Study.problem(kappa, batch), Iqcs.componentwise(1)).rate();
    double bound =
        Math.max(
            RateFigures.tripleMomentum(kappa), StrictMath.pow(RateFigures.descent(kappa), batch));
    DoubleFunction<String> saved =
        rho -> Table.cell(100 * (1 - StrictMath.log1p(-paper.gap()) / StrictMath.log(rho)));
    return Stream.of(
        Table.cell(paper),
        Table.cell(ours),
        Table.cell(bound),
        saved.apply(1 - ours.gap()),
        saved.apply(bound));
  }

  private static Figure.Panel panel(int batch) {
    return new Figure.Panel(
        Label.math("b = " + batch),
        List.of(
            Series.of("saved" + batch, Label.of("component-wise"), Style.SOLID, Colour.BLUE),
            Series.of("possible" + batch, Label.of("limit"), Style.DASHED, Colour.RED),
            new Series(Label.of("paper"), new Series.Level(0), Style.DOTTED, Colour.BLACK)));
  }
}
