package org.sgdiqc.experiments;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;

/** The synthesized rates, and what parallel batches cost. */
final class RateFigures {
  static final List<Integer> BATCHES = List.of(5, 25, 125);
  static final List<Double> KAPPAS = Study.kappas(1.1, 4, 12);

  private static final List<Series> PER_BATCH =
      List.of(
          Series.of("b5", Label.math("b = 5"), Style.SOLID, Colour.BLUE),
          Series.of("b25", Label.math("b = 25"), Style.DASH_DOTTED, Colour.GREEN),
          Series.of("b125", Label.math("b = 125"), Style.DASHED, Colour.RED));

  private RateFigures() {}

  static Chapter of(Study study) {
    Table rates = study.table("kappa,gd,tm,b1,b5,b25,b125", KAPPAS, k -> rates(study, k));
    Table ratios = study.table("kappa,b5,b25,b125", Study.kappas(50, 4, 20), k -> ratios(study, k));
    return new Chapter(
        List.of(
            iterationFigure(rates).about("The fastest certified method for each batch size b"),
            rateFigure(rates).about("Certified rates of the synthesized methods"),
            ratioFigure(ratios)
                .about("One synthesized step with batch size b, against b steps of GD")),
        new RateClaims(study, rates, ratios).all());
  }

  static double descent(double kappa) {
    return (kappa - 1) / (kappa + 1);
  }

  static double tripleMomentum(double kappa) {
    return 1 - 1 / Math.sqrt(kappa);
  }

  private static Stream<String> rates(Study study, double kappa) {
    return Stream.concat(
        Stream.of(descent(kappa), tripleMomentum(kappa)).map(Table::cell),
        Stream.of(1, 5, 25, 125)
            .map(b -> Table.cell(study.fastest(Study.problem(kappa, b)).rate())));
  }

  private static Stream<String> ratios(Study study, double kappa) {
    return BATCHES.stream().map(b -> Table.cell(ratio(study, kappa, b)));
  }

  private static double ratio(Study study, double kappa, int batch) {
    RateResult rate = study.fastest(Study.problem(kappa, batch)).rate();
    return rate.value().map(BigDecimal::doubleValue).orElse(Double.NaN)
        / StrictMath.pow(descent(kappa), batch);
  }

  private static Figure iterationFigure(Table rates) {
    Table table =
        new Table(
            rates.columns(),
            rates.rows().stream()
                .map(
                    row ->
                        Stream.concat(
                                Stream.of(row.get(0)),
                                row.stream()
                                    .skip(1)
                                    .map(
                                        rho ->
                                            rho.equals(Table.MISSING)
                                                ? rho
                                                : Table.cell(
                                                    -1
                                                        / StrictMath.log10(
                                                            Double.parseDouble(rho)))))
                            .toList())
                .toList());
    List<Series> series = new ArrayList<>(PER_BATCH);
    series.add(
        0, Series.of("b1", new Label("$b = 1$ (GD)", "b = 1 (GD)"), Style.SOLID, Colour.ORANGE));
    series.add(Series.of("tm", Label.of("full (TM)"), Style.DOTTED, Colour.BLACK));
    return Figure.of(
        "synthesis-iterations",
        "The rates of synthesis-rates, as the iterations in which the bound on the distance drops"
            + " tenfold.",
        table,
        Axis.log(Study.KAPPA, 1, 1e4),
        Axis.log(Label.of("iterations for a tenfold drop"), 0.5, 2e4),
        series);
  }

  private static Figure rateFigure(Table rates) {
    List<Series> series = new ArrayList<>(PER_BATCH);
    series.add(0, Series.of("b1", Label.math("b = 1"), Style.SOLID, Colour.ORANGE));
    series.add(Series.of("gd", Label.of("GD"), Style.DOTTED, Colour.BLACK));
    series.add(Series.of("tm", Label.of("TM"), Style.SOLID, Colour.BLACK));
    return Figure.of(
        "synthesis-rates",
        "Certified rates of the synthesized methods, between the closed-form rates of GD and of TM"
            + " with full gradients.",
        rates,
        Axis.log(Study.KAPPA, 1, 1e4),
        Axis.linear(Label.of("rate ρ"), 0, 1),
        series);
  }

  private static Figure ratioFigure(Table ratios) {
    List<Series> series = new ArrayList<>(PER_BATCH);
    series.add(new Series(Label.of("no cost"), new Series.Level(1), Style.DOTTED, Colour.BLACK));
    Label ratio =
        new Label("$\\rho_\\mathrm{synthesis} / \\rho_\\mathrm{GD}^b$", "ρ(synthesis) / ρ(GD)ᵇ");
    return Figure.of(
        "parallelism-cost",
        "The rate of one synthesized step with batch size b, over that of b steps of GD.",
        ratios,
        Axis.log(Study.KAPPA, 50, 1e4),
        Axis.log(ratio, 0.8, 200),
        series);
  }
}
