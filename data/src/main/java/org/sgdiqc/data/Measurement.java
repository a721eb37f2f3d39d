package org.sgdiqc.data;

import org.sgdiqc.question.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.Batches;
import org.sgdiqc.core.Composite;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Simulator;

/**
 * The squared distance to the minimiser, averaged over seeded runs that start at rest in 0.
 *
 * @param curve the error after every {@link Schedule#stride} steps, from step 0
 * @param floor the mean error over the last half of the steps; not finite if the method diverged
 */
public record Measurement(List<Double> curve, double floor) {
  /** Methods that are measured with the same seed see the same batches. */
  public static Measurement of(
      Method method,
      Composite objective,
      double[] minimiser,
      Sampling sampling,
      Schedule schedule,
      long seed,
      Workers workers) {
    List<Long> seeds = new SplittableRandom(seed).longs(schedule.repetitions()).boxed().toList();
    List<Measurement> runs =
        workers.map(
            seeds,
            own ->
                run(
                    new Simulator(method, objective, new double[minimiser.length]),
                    new Batches(sampling, objective.samples(), own),
                    minimiser,
                    schedule));
    return new Measurement(
        IntStream.range(0, runs.get(0).curve.size())
            .mapToObj(i -> mean(runs, run -> run.curve.get(i)))
            .toList(),
        mean(runs, Measurement::floor));
  }

  private static double mean(List<Measurement> runs, ToDoubleFunction<Measurement> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }

  private static Measurement run(
      Simulator simulator, Batches batches, double[] minimiser, Schedule schedule) {
    List<Double> curve = new ArrayList<>();
    int half = schedule.steps() / 2;
    double sum = 0;
    for (int t = 0; t <= schedule.steps(); t++) {
      double error = simulator.squaredDistanceTo(minimiser);
      if (t % schedule.stride() == 0) {
        curve.add(error);
      }
      sum += t > half ? error : 0;
      if (Double.isFinite(error)) {
        simulator.step(batches.get());
      }
    }
    return new Measurement(curve, sum / (schedule.steps() - half));
  }
}
