package org.sgdiqc.report.plot;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Trial;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;

/** The measured errors of a simulation. */
public final class TrialFigure {
  public static final String NAME = "simulation";

  private TrialFigure() {}

  public static Figure of(Answer answer, Trial trial) {
    RateResult rate = answer.practicalRate();
    VarianceResult variance = answer.variance();
    Measurement method = trial.method();
    Measurement descent = trial.descent();
    Measurement nesterov = trial.nesterov();
    double start = method.curve().get(0);
    double first =
        answer.constant(rate).map(constant -> constant.doubleValue() * start).orElse(Double.NaN);
    Table table =
        Table.of(
            "t,method,gd,nesterov,certified_rate,certified_floor",
            IntStream.range(0, method.curve().size())
                .mapToObj(
                    i -> {
                      int t = i * trial.runs().stride();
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
                .filter(error -> error > Trial.LOWEST * start && error < 1e4 * start));
    return Figure.of(
        NAME,
        "Measured error against the certified rate and floor.",
        table,
        Axis.linear(new Label("iteration $t$", "iteration t"), 0, trial.runs().steps()),
        Axis.decades(Label.of("mean squared error"), shown),
        List.of(
            Series.of("gd", Label.of("GD"), Style.SOLID, Colour.ORANGE),
            Series.of("method", Label.of("this method"), Style.SOLID, Colour.BLUE),
            Series.of("nesterov", Label.of("Nesterov"), Style.DASH_DOTTED, Colour.GREEN),
            Series.of("certified_rate", Label.of("certified rate"), Style.DASHED, Colour.BLACK),
            Series.of("certified_floor", Label.of("certified floor"), Style.DOTTED, Colour.RED)));
  }
}
