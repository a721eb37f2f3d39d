package org.sgdiqc.question;

import org.sgdiqc.data.Measurement;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;

/**
 * A method on a data set beside gradient descent and Nesterov's method, with its certified bounds.
 */
public record Trial(
    Schedule schedule,
    Measurement method,
    Measurement descent,
    Measurement nesterov,
    RateResult rate,
    VarianceResult variance) {
  public static final String NAME = "simulation";

  /** Relative to the first error: where rounding takes over from convergence. */
  private static final double LOWEST = 1e-26;

  /** The steps after which the bound on the transient is far below a floor. */
  public static double stepsToFloor(RateResult rate, double start, double floor) {
    double constant = rate.certificate().map(proof -> proof.constant().doubleValue()).orElse(1.0);
    // Real floors lie well under worst-case ones, hence the reserve of four decades.
    double decades =
        StrictMath.log10(constant / Math.max(LOWEST, Math.min(1, floor / start) * 1e-4));
    return Double.isNaN(decades) ? 0 : decades / 2 * rate.iterationsPerDecade();
  }

  public Figure figure() {
    double start = method.curve().get(0);
    double first =
        rate.certificate().map(proof -> proof.constant().doubleValue() * start).orElse(Double.NaN);
    Table table =
        Table.of(
            "t,method,gd,nesterov,certified_rate,certified_floor",
            IntStream.range(0, method.curve().size())
                .mapToObj(
                    i -> {
                      int t = i * schedule.stride();
                      return List.of(
                          Integer.toString(t),
                          Table.cell(method.curve().get(i)),
                          Table.cell(descent.curve().get(i)),
                          Table.cell(nesterov.curve().get(i)),
                          Table.cell(
                              first * StrictMath.exp(2.0 * t * StrictMath.log1p(-rate.gap()))),
                          Table.cell(variance));
                    })
                .toList());
    // A diverging curve leaves the plot, and must not flatten the others.
    DoubleStream shown =
        DoubleStream.concat(
            DoubleStream.of(first, variance.value().map(BigDecimal::doubleValue).orElse(0.0)),
            Stream.of(method, descent, nesterov)
                .flatMap(run -> run.curve().stream())
                .mapToDouble(error -> error)
                .filter(error -> error > LOWEST * start && error < 1e4 * start));
    return Figure.of(
        NAME,
        "Measured error against the certified rate and floor.",
        table,
        Axis.linear(new Label("iteration $t$", "iteration t"), 0, schedule.steps()),
        Axis.decades(Label.of("mean squared error"), shown),
        List.of(
            Series.of("gd", Label.of("GD"), Style.SOLID, Colour.ORANGE),
            Series.of("method", Label.of("this method"), Style.SOLID, Colour.BLUE),
            Series.of("nesterov", Label.of("Nesterov"), Style.DASH_DOTTED, Colour.GREEN),
            Series.of("certified_rate", Label.of("certified rate"), Style.DASHED, Colour.BLACK),
            Series.of("certified_floor", Label.of("certified floor"), Style.DOTTED, Colour.RED)));
  }
}
