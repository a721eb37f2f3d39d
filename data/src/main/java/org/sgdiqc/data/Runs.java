package org.sgdiqc.data;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.sgdiqc.core.Batches;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Simulator;

/**
 * Seeded runs of the real iteration, which start at rest in 0. All methods see the same batches.
 *
 * @param steps from 2 to 1,000,000,000
 * @param repetitions from 1 to 10,000
 */
public record Runs(Regression objective, Sampling sampling, int steps, int repetitions, long seed) {
  public static final int MAX_STEPS = 1_000_000_000;
  public static final int MAX_REPETITIONS = 10_000;
  private static final int POINTS = 400;

  public Runs {
    if (steps < 2 || steps > MAX_STEPS) {
      throw new InvalidInputException("steps must be from 2 to " + MAX_STEPS + ", but is " + steps);
    }
    if (repetitions < 1 || repetitions > MAX_REPETITIONS) {
      throw new InvalidInputException(
          "repetitions must be from 1 to " + MAX_REPETITIONS + ", but is " + repetitions);
    }
  }

  /** The steps between two points of a measured curve. */
  public int stride() {
    return Math.max(1, steps / POINTS);
  }

  public Measurement measure(Method method) {
    return measure(method, 1, Runnable::run).join();
  }

  /**
   * Starts the repetitions on an executor. The result does not depend on its threads.
   *
   * @param firstStepGain the factor on the first gradient: 1, or 1 / (1 − dampening) as in PyTorch
   */
  public CompletableFuture<Measurement> measure(
      Method method, double firstStepGain, Executor executor) {
    List<CompletableFuture<Measurement>> runs =
        new SplittableRandom(seed)
            .longs(repetitions)
            .mapToObj(
                own ->
                    CompletableFuture.supplyAsync(() -> run(method, firstStepGain, own), executor))
            .toList();
    return CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> Measurement.mean(runs.stream().map(CompletableFuture::join).toList()));
  }

  private Measurement run(Method method, double firstStepGain, long own) {
    double[] minimiser = objective.minimiser();
    Simulator simulator = new Simulator(method, objective, new double[minimiser.length]);
    Batches batches = new Batches(sampling, objective.samples(), own);
    List<Double> curve = new ArrayList<>();
    int half = steps / 2;
    double sum = 0;
    for (int t = 0; t <= steps; t++) {
      double error = simulator.squaredDistanceTo(minimiser);
      if (t % stride() == 0) {
        curve.add(error);
      }
      sum += t > half ? error : 0;
      if (Double.isFinite(error)) {
        simulator.step(batches.get(), t == 0 ? firstStepGain : 1);
      }
    }
    return new Measurement(curve, sum / (steps - half));
  }
}
