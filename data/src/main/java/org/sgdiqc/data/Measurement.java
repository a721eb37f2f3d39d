package org.sgdiqc.data;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The squared distance to the minimiser, averaged over seeded runs that start at rest in 0.
 *
 * @param curve the error after every {@link Runs#stride} steps, from step 0
 * @param floor the mean error over the last half of the steps; not finite if the method diverged
 */
public record Measurement(List<Double> curve, double floor) {
  static Measurement mean(List<Measurement> runs) {
    return new Measurement(
        IntStream.range(0, runs.get(0).curve.size())
            .mapToObj(i -> mean(runs, run -> run.curve.get(i)))
            .toList(),
        mean(runs, Measurement::floor));
  }

  private static double mean(List<Measurement> runs, ToDoubleFunction<Measurement> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }
}
