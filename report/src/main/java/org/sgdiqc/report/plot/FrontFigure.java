package org.sgdiqc.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.synthesis.Tuned;

/**
 * The trade-off between rate and noise, with the classical methods marked where they are certified.
 */
public final class FrontFigure {
  public static final String NAME = "rate-noise-front";

  private FrontFigure() {}

  /** Draws a front, fastest method first, that was tuned for the analysis' problem. */
  public static Figure of(List<Tuned> front, Analysis analysis) {
    Table table =
        Table.of(
            "rate,variance,alpha,beta,gamma,iterations",
            front.stream()
                .map(
                    tuned ->
                        List.of(
                            Table.cell(tuned.rate()),
                            Table.cell(tuned.variance()),
                            Numbers.format(tuned.method().alpha()),
                            Numbers.format(tuned.method().beta()),
                            Numbers.format(tuned.method().gamma()),
                            Table.cell(tuned.rate().iterationsPerDecade())))
                .toList());
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.of("variance", Label.of("tuned"), Series.Style.SOLID, Series.Colour.BLUE)));
    List<Series.Point> points = new ArrayList<>();
    front.forEach(tuned -> points.add(point(tuned.rate(), tuned.variance())));
    series.add(
        new Series(
            Label.of("rate-optimal"), points.get(0), Series.Style.CIRCLE, Series.Colour.PURPLE));
    List<String> missing = new ArrayList<>();
    for (Series mark :
        List.of(
            Series.of("gd", Label.of("GD"), Series.Style.SQUARE, Series.Colour.BLACK),
            Series.of("nagd", Label.of("NAGD"), Series.Style.TRIANGLE, Series.Colour.GREEN),
            Series.of("tm", Label.of("TM"), Series.Style.DIAMOND, Series.Colour.RED))) {
      Momentum method = Methods.named(mark.label().plain(), analysis.problem());
      Series.Point point = point(analysis.rate(method), analysis.variance(method));
      if (Double.isFinite(point.x() + point.y())) {
        points.add(point);
        series.add(new Series(mark.label(), point, mark.style(), mark.colour()));
      } else {
        missing.add(mark.label().plain());
      }
    }
    String caption =
        "The least certified noise floor at each certified rate."
            + (missing.isEmpty()
                ? ""
                : " Not marked, for want of a certificate: " + String.join(", ", missing) + ".");
    return new Figure(
            NAME,
            caption,
            table,
            "iterations",
            Axis.decades(
                Label.of("iterations for a tenfold drop in distance"),
                points.stream().mapToDouble(Series.Point::x)),
            Axis.decades(Label.of("noise floor"), points.stream().mapToDouble(Series.Point::y)),
            List.of(new Figure.Panel(Label.of(""), series)),
            "Rate against noise floor: " + Figure.describe(analysis.problem()))
        .restingOn(analysis.options().iqc());
  }

  private static Series.Point point(RateResult rate, VarianceResult variance) {
    return new Series.Point(
        rate.iterationsPerDecade(),
        variance.value().map(BigDecimal::doubleValue).orElse(Double.NaN));
  }
}
