package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Problem;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Runs;

/**
 * A method on a data set beside gradient descent and Nesterov's method.
 *
 * @param settled whether the certified rate says that the start has died away by half time
 * @param measure what the plot and the bound on the average show
 */
public record Trial(
    Runs runs,
    boolean settled,
    Measure measure,
    Measurement method,
    Measurement descent,
    Measurement nesterov)
    implements Finding {

  /** Relative to the first error: where rounding takes over from convergence. */
  public static final double LOWEST = 1e-26;

  private static final int METHODS = 3;

  /** The steps after which the bound on the transient is far below a floor. */
  private static double stepsToFloor(RateBound rate, double start, double floor) {
    double constant = rate.constant().map(BigDecimal::doubleValue).orElse(1.0);
    // Real floors lie well under worst-case ones, hence the reserve of four decades.
    double decades =
        StrictMath.log10(constant / Math.max(LOWEST, Math.min(1, floor / start) * 1e-4));
    return Double.isNaN(decades) ? 0 : decades / 2 * rate.iterationsPerDecade();
  }

  /** The runs to make, and whether they are long enough. */
  record Plan(Runs runs, boolean settled) {}

  static Plan plan(Answer answer, Schedule schedule) {
    Problem problem = answer.problem();
    Regression objective = answer.setup().data().orElseThrow();
    if (problem.isMerelyConvex()) {
      return new Plan(
          schedule.runs(
              objective,
              problem.sampling(),
              METHODS,
              Answers.USUAL_STEPS / 2.0,
              Answers.USUAL_STEPS / 2.0),
          false);
    }
    double start = Arrays.stream(objective.minimiser()).map(z -> z * z).sum();
    double floor =
        answer.variance().lowerBound().map(bound -> bound.value().doubleValue()).orElse(start);
    double needed = stepsToFloor(answer.practicalRate(), start, floor);
    double descent =
        stepsToFloor(
            answer.setup().analysis().rate(Methods.gradientDescent(cautious(problem))),
            start,
            floor);
    Runs runs =
        schedule.runs(
            objective,
            problem.sampling(),
            METHODS,
            needed,
            Double.isFinite(needed) ? Math.max(needed, descent) : descent);
    return new Plan(runs, runs.steps() >= 2 * needed);
  }

  /**
   * The presets know nothing of a delay, so they are tuned for an l at which gradient descent bears
   * it.
   */
  private static Problem cautious(Problem problem) {
    FunctionClass all = problem.functions();
    return new Problem(
        new FunctionClass(all.m(), all.l().multiply(1 + 2 * problem.delay())),
        problem.sampling(),
        problem.noise(),
        problem.mean());
  }

  static Trial of(Answer answer, Plan plan, Measure measure, Executor workers) {
    Runs runs = plan.runs();
    Problem problem = answer.problem();
    // The presets need some m. Over T steps, a curvature under l / T is as good as none.
    Problem tuning =
        problem.isMerelyConvex()
            ? problem.withMean(
                new FunctionClass(problem.mean().l().divide(runs.steps()), problem.mean().l()))
            : problem;
    List<CompletableFuture<Measurement>> measured =
        List.of(
            answer.subject().measure(answer, runs, workers),
            runs.measure(
                Methods.delayed(Methods.gradientDescent(cautious(tuning)), problem.delay()),
                1,
                1,
                workers),
            runs.measure(
                Methods.delayed(Methods.nesterov(cautious(tuning)), problem.delay()),
                1,
                1,
                workers));
    return new Trial(
        runs,
        plan.settled(),
        measure,
        measured.get(0).join(),
        measured.get(1).join(),
        measured.get(2).join());
  }

  /** The method with the least loss over the last tenth of the run: method, gd or nesterov. */
  public Optional<String> best() {
    List<Double> losses =
        Stream.of(method, descent, nesterov).map(run -> run.lateLoss(0.1)).toList();
    return Optional.of(Collections.min(losses))
        .filter(Double::isFinite)
        .map(least -> List.of("method", "gd", "nesterov").get(losses.indexOf(least)));
  }
}
