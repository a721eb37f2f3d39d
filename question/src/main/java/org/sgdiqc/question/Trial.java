package org.sgdiqc.question;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Runs;

/**
 * A method on a data set beside gradient descent and Nesterov's method.
 *
 * @param settled whether the certified rate says that the start has died away by half time
 */
public record Trial(
    Runs runs, boolean settled, Measurement method, Measurement descent, Measurement nesterov)
    implements Finding {

  /** Relative to the first error: where rounding takes over from convergence. */
  public static final double LOWEST = 1e-26;

  /** The steps after which the bound on the transient is far below a floor. */
  private static double stepsToFloor(RateResult rate, double start, double floor) {
    double constant = rate.certificate().map(proof -> proof.constant().doubleValue()).orElse(1.0);
    // Real floors lie well under worst-case ones, hence the reserve of four decades.
    double decades =
        StrictMath.log10(constant / Math.max(LOWEST, Math.min(1, floor / start) * 1e-4));
    return Double.isNaN(decades) ? 0 : decades / 2 * rate.iterationsPerDecade();
  }

  static Trial of(Answer answer, Schedule schedule, Executor workers) {
    Problem problem = answer.problem();
    Regression objective = answer.setup().data().orElseThrow();
    List<Method> methods =
        List.of(answer.method(), Methods.gradientDescent(problem), Methods.nesterov(problem));
    double start = Arrays.stream(objective.minimiser()).map(z -> z * z).sum();
    double floor =
        answer.variance().lowerBound().map(bound -> bound.value().doubleValue()).orElse(start);
    double needed = stepsToFloor(answer.practicalRate(), start, floor);
    double descent = stepsToFloor(answer.setup().analysis().rate(methods.get(1)), start, floor);
    Runs runs =
        schedule.runs(
            objective,
            problem.sampling(),
            methods.size(),
            needed,
            Double.isFinite(needed) ? Math.max(needed, descent) : descent);
    List<CompletableFuture<Measurement>> measured =
        List.of(
            runs.measure(
                methods.get(0), Numbers.toDouble(answer.choice().firstStepGain()), workers),
            runs.measure(methods.get(1), 1, workers),
            runs.measure(methods.get(2), 1, workers));
    return new Trial(
        runs,
        runs.steps() >= 2 * needed,
        measured.get(0).join(),
        measured.get(1).join(),
        measured.get(2).join());
  }
}
