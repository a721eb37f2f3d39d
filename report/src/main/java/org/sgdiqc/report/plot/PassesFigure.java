package org.sgdiqc.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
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
    Optional<ReducedCertificate> proof =
        answer
            .error()
            .flatMap(
                run -> run.bound() instanceof ReducedResult last ? last.proof() : Optional.empty());
    Table table = table(answer, trial, proof);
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
                            .orElse("full gradients")),
                    Series.Style.SOLID,
                    Series.Colour.BLUE)));
    proof.ifPresent(
        known ->
            series.add(
                Series.of(
                    "certified", Label.of("its bound"), Series.Style.DASHED, Series.Colour.BLACK)));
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
    return Figure.of(
            name,
            "Measured errors of the last iterate, and the bound that holds for it. The plain"
                + " batches are tuned for the least bound on their average at the end.",
            table,
            Axis.linear(
                Label.of("passes over the rows"), 0, answer.subject().passes(trial.runs().steps())),
            Axis.decades(Label.of(loss ? "mean excess loss" : "mean squared distance"), shown),
            series)
        .about(
            answer.subject().estimator().map(kind -> kind.name() + ", ").orElse("")
                + objective.samples()
                + " rows, "
                + objective.loss().name().toLowerCase(Locale.ROOT)
                + " loss: "
                + Figure.describe(answer.setup().problem()));
  }

  private static Table table(
      Answer answer, LastIterateTrial trial, Optional<ReducedCertificate> proof) {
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
                          proof
                              .filter(known -> t > 0)
                              .map(
                                  known ->
                                      known
                                          .error(t, trial.runs().objective().distance())
                                          .doubleValue())
                              .orElse(Double.NaN))
                      .mapToObj(Table::cell)
                      .toList();
                })
            .toList());
  }
}
