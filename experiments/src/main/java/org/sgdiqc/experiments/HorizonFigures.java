package org.sgdiqc.experiments;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.Tuning;
import org.sgdiqc.synthesis.UnreachableTargetException;

/** Bounds after a number of steps, for tuned momentum beside tuned SGD. */
final class HorizonFigures {
  private static final BigFraction DISTANCE = new BigFraction(10);
  private static final BigDecimal ACCURACY = new BigDecimal("0.001");
  private static final List<Series> SERIES =
      List.of(
          Series.of("sgd", Label.of("tuned SGD"), Style.SOLID, Colour.ORANGE),
          Series.of("momentum", Label.of("tuned momentum"), Style.RING, Colour.BLUE));

  private HorizonFigures() {}

  static Chapter criticalBatch(Study study) {
    Table table =
        study.table(
            "batch,sgd,momentum",
            powers(4, 0, 9),
            batch ->
                cells(
                    study,
                    Study.problem(1000, batch.intValue()),
                    tuning -> tuning.fewestSteps(ACCURACY, DISTANCE, Measure.LOSS),
                    error -> Long.toString(error.horizon().steps())));
    return new Chapter(
        List.of(
            Figure.of(
                    "critical-batch",
                    "Certified steps to a loss of 0.001 for the averaged iterate, at κ = 1000 with"
                        + " l = 1, unit irreducible variance and a start within 10. The steps fall"
                        + " as 1/b up to a critical batch size, which momentum raises.",
                    table,
                    Axis.log(new Label("batch size $b$", "batch size b"), 0.7, 4e5),
                    Axis.log(Label.of("certified steps"), 100, 1e7),
                    SERIES)
                .about("Steps to a loss of 0.001: κ = 1000, l = 1, noise 1, start within 10")),
        List.of());
  }

  static Chapter convex(Study study) {
    Problem problem = Problem.of(FunctionClass.of(0, 1), Sampling.withReplacement(1024));
    Table table =
        study.table(
            "steps,sgd,momentum",
            powers(4, 1, 9),
            steps ->
                cells(
                    study,
                    problem,
                    tuning ->
                        tuning.leastError(new Horizon(steps.longValue(), DISTANCE, Measure.LOSS)),
                    Table::cell));
    return new Chapter(
        List.of(
            Figure.of(
                    "convex-bound",
                    "The certified loss of the plain average on convex objectives, with l = 1, b ="
                        + " 1024, unit irreducible variance and a start within 10. Each method is"
                        + " tuned for each number of steps; momentum brings no gain to this bound.",
                    table,
                    Axis.log(new Label("steps $T$", "steps T"), 3, 4e5),
                    Axis.log(Label.of("bound on the loss"), 1e-4, 100),
                    SERIES)
                .about("Convex objectives: " + Figure.describe(problem) + ", start within 10")),
        List.of());
  }

  private static List<Double> powers(int base, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(k -> StrictMath.pow(base, k)).toList();
  }

  private static Stream<String> cells(
      Study study,
      Problem problem,
      Function<Tuning, Averaged> tune,
      Function<ErrorResult, String> cell) {
    // Three digits are finer than a line.
    Tuning tuning =
        Tuning.of(
            problem, study.options().withTolerance(Math.max(1e-3, study.options().tolerance())));
    return Stream.of(Form.SGD, Form.GENERAL)
        .map(
            form -> {
              try {
                return cell.apply(study.tally(tune.apply(tuning.restrictedTo(form)).error()));
              } catch (UnreachableTargetException none) {
                return Table.MISSING;
              }
            });
  }
}
