package org.sgdiqc.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;

/** The measured errors of a simulation, with the bounds that hold at every plotted step. */
public final class TrialFigure {
  public static final String NAME = "simulation";

  private TrialFigure() {}

  /** Takes the answer of a simulation. */
  public static Figure of(Answer answer) {
    Figure figure =
        answer.finding() instanceof LastIterateTrial trial
            ? PassesFigure.of(NAME, answer, trial)
            : of(answer, (Trial) answer.finding());
    return answer
        .remarks()
        .shuffled()
        .map(runs -> withShuffled(figure, runs, answer.measure()))
        .orElse(figure);
  }

  private static Figure withShuffled(Figure figure, Measurement runs, Measure measure) {
    Table table =
        figure
            .table()
            .with(
                "shuffled",
                runs.points().stream().map(point -> Table.cell(point.last(measure))).toList());
    List<Series> series = new ArrayList<>(figure.panels().get(0).series());
    series.add(Series.of("shuffled", Label.of("shuffled epochs"), Style.DASHED, Colour.PURPLE));
    Axis axis = figure.vertical();
    double least =
        Math.max(
            Trial.LOWEST * runs.points().get(0).last(measure),
            Arrays.stream(table.column("shuffled"))
                .filter(value -> value > 0)
                .min()
                .orElse(axis.min()));
    return new Figure(
        figure.name(),
        figure.caption() + " No bound covers shuffled epochs.",
        table,
        figure.x(),
        figure.horizontal(),
        least < axis.min() ? Axis.decades(axis.label(), DoubleStream.of(least, axis.max())) : axis,
        List.of(new Figure.Panel(Label.of(""), series)),
        figure.subject());
  }

  public static Figure of(Answer answer, Trial trial) {
    List<Measurement.Point> method = trial.method().points();
    // The rate's bound needs a run without noise.
    boolean quiet = Numbers.signum(answer.problem().noisePower()) == 0;
    double first =
        answer
            .constant(answer.practicalRate())
            .filter(constant -> quiet)
            .map(constant -> constant.doubleValue() * method.get(0).distance())
            .orElse(Double.NaN);
    Optional<ErrorResult> error =
        answer.averaged().filter(bound -> bound.status() == Status.CERTIFIED);
    Table table = table(answer, trial, first, error);
    boolean loss = trial.measure() == Measure.LOSS;
    String ending = loss ? "_loss" : "";
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.of("gd" + ending, Label.of("GD"), Style.SOLID, Colour.ORANGE),
                Series.of(
                    "method" + ending, Label.of("certified method"), Style.SOLID, Colour.BLUE),
                Series.of("nesterov" + ending, Label.of("Nesterov"), Style.DOTTED, Colour.GREEN)));
    if (error.isPresent()) {
      series.add(Series.of("average", Label.of("its average"), Style.DASH_DOTTED, Colour.PURPLE));
      series.add(
          Series.of("certified_average", Label.of("bound on average"), Style.DASHED, Colour.BLACK));
    }
    if (!loss && Double.isFinite(first)) {
      series.add(Series.of("certified_rate", Label.of("certified rate"), Style.DOTTED, Colour.RED));
    }
    // A diverging curve leaves the plot, and must not flatten the others.
    double start = method.get(0).last(trial.measure());
    DoubleStream shown =
        series.stream()
            .flatMapToDouble(
                curve -> Arrays.stream(table.column(((Series.Column) curve.data()).name())))
            .filter(value -> value > Trial.LOWEST * start && value < 1e4 * start);
    return Figure.of(
            NAME,
            "Measured errors, and the bounds that hold for this run.",
            table,
            Axis.linear(new Label("iteration $t$", "iteration t"), 0, trial.runs().steps()),
            Axis.decades(Label.of(loss ? "mean excess loss" : "mean squared distance"), shown),
            series)
        .about(
            trial.runs().objective().samples()
                + " rows, "
                + trial.runs().objective().loss().name().toLowerCase(Locale.ROOT)
                + " loss: "
                + Figure.describe(answer.problem()))
        .restingOn(answer.options().iqc());
  }

  /** {@code first} is the rate's bound at step 0, or NaN if it does not hold for this run. */
  private static Table table(
      Answer answer, Trial trial, double first, Optional<ErrorResult> error) {
    List<Measurement.Point> method = trial.method().points();
    List<Integer> times = trial.runs().times();
    RateBound rate = answer.practicalRate();
    Optional<DoubleUnaryOperator> bound =
        error.map(proved -> t -> proved.after((long) Math.max(1, t)));
    return Table.of(
        "t,method,gd,nesterov,certified_rate,certified_floor,method_loss,gd_loss,nesterov_loss,average,certified_average",
        IntStream.range(0, times.size())
            .mapToObj(
                i -> {
                  int t = times.get(i);
                  Measurement.Point descent = trial.descent().points().get(i);
                  Measurement.Point nesterov = trial.nesterov().points().get(i);
                  return DoubleStream.of(
                          t,
                          method.get(i).distance(),
                          descent.distance(),
                          nesterov.distance(),
                          first * StrictMath.exp(2.0 * t * StrictMath.log1p(-rate.gap())),
                          answer.variance().value().map(BigDecimal::doubleValue).orElse(Double.NaN),
                          method.get(i).loss(),
                          descent.loss(),
                          nesterov.loss(),
                          method.get(i).averaged(trial.measure()),
                          bound.map(curve -> curve.applyAsDouble(t)).orElse(Double.NaN))
                      .mapToObj(Table::cell)
                      .toList();
                })
            .toList());
  }
}
