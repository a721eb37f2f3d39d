package org.sgdiqc.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;

/** The measured errors of a scheme over the passes that it takes, with its bound. */
public final class PassesFigure {
  private PassesFigure() {}

  public static Figure of(String name, Answer answer, LastIterateTrial trial) {
    Table table = table(answer, trial);
    boolean passes = answer.subject().passesPerStep() > 0;
    long bounds = trial.bounds().stream().filter(Double::isFinite).count();
    boolean loss = trial.measure() == Measure.LOSS;
    String ending = loss ? "_loss" : "";
    List<Series> series =
        new ArrayList<>(
            List.of(
                Series.of(
                    "method" + ending,
                    Label.of(
                        answer
                            .subject()
                            .estimator()
                            .map(kind -> kind == Estimator.SVRG ? "SVRG variant" : "SAGA")
                            .orElse(passes ? "full gradients" : "the recipe")),
                    Series.Style.SOLID,
                    Series.Colour.BLUE)));
    if (bounds > 0) {
      series.add(
          Series.of(
              "certified",
              Label.of("its bound"),
              bounds > 1 ? Series.Style.DASHED : Series.Style.DIAMOND,
              Series.Colour.BLACK));
    }
    trial
        .plain()
        .ifPresent(
            plain ->
                series.add(
                    Series.of(
                        "plain" + ending,
                        Label.of("best plain batches"),
                        Series.Style.DASH_DOTTED,
                        Series.Colour.ORANGE)));
    double start =
        Math.max(trial.method().points().get(0).last(trial.measure()), Double.MIN_NORMAL);
    DoubleStream shown =
        series.stream()
            .flatMapToDouble(
                curve -> Arrays.stream(table.column(((Series.Column) curve.data()).name())))
            .filter(value -> value > Trial.LOWEST * start && value < 1e6 * start);
    Regression objective = trial.runs().objective();
    return new Figure(
            name,
            "Measured errors of the last iterate, and the bound that holds for it."
                + (passes
                    ? " The plain batches are tuned for the least bound on their average at the"
                        + " end."
                    : ""),
            table,
            passes ? "passes" : "t",
            Axis.linear(
                Label.of(passes ? "passes over the rows" : "steps"),
                0,
                passes ? answer.subject().passes(trial.runs().steps()) : trial.runs().steps()),
            Axis.decades(Label.of(loss ? "mean excess loss" : "mean squared distance"), shown),
            List.of(new Figure.Panel(Label.of(""), series)))
        .about(
            answer.subject().estimator().map(kind -> kind.name() + ", ").orElse("")
                + objective.samples()
                + " rows, "
                + objective.loss().name().toLowerCase(Locale.ROOT)
                + " loss: "
                + Figure.describe(answer.setup().problem()));
  }

  private static Table table(Answer answer, LastIterateTrial trial) {
    List<Integer> times = trial.runs().times();
    double perBatch = answer.setup().passesPerBatch();
    List<Double> plainPasses =
        trial.plain().stream()
            .flatMap(plain -> plain.runs().times().stream())
            .map(t -> t * perBatch)
            .toList();
    return Table.of(
        "passes,t,method,method_loss,plain,plain_loss,certified",
        IntStream.range(0, times.size())
            .mapToObj(
                i -> {
                  int t = times.get(i);
                  Measurement.Point own = trial.method().points().get(i);
                  // The plain runs were measured at other passes, so this takes their next
                  // point.
                  int found = Collections.binarySearch(plainPasses, answer.subject().passes(t));
                  Optional<Measurement.Point> plain =
                      trial
                          .plain()
                          .map(
                              other ->
                                  other
                                      .measured()
                                      .points()
                                      .get(
                                          Math.min(
                                              plainPasses.size() - 1,
                                              found < 0 ? -found - 1 : found)));
                  return DoubleStream.of(
                          answer.subject().passes(t),
                          t,
                          own.distance(),
                          own.loss(),
                          plain.map(Measurement.Point::averageDistance).orElse(Double.NaN),
                          plain.map(Measurement.Point::averageLoss).orElse(Double.NaN),
                          trial.bounds().get(i))
                      .mapToObj(Table::cell)
                      .toList();
                })
            .toList());
  }
}
