package org.sgdiqc.data;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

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

  /** How a run ended. */
  public enum Outcome {
    /** The error has stopped falling, so that {@link #floor} is a floor. */
    SETTLED,
    FALLING,
    DIVERGED;

    /** The name in output. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Judges the curve by its last two quarters. This is a heuristic. */
  public Outcome outcome() {
    int size = curve.size();
    double[] errors = curve.stream().mapToDouble(error -> error).toArray();
    double third = StatUtils.mean(errors, size / 2, Math.max(1, size / 4));
    double last = StatUtils.mean(errors, size - Math.max(1, size / 4), Math.max(1, size / 4));
    if (!(floor < 1e100) || (last > errors[0] && last > 4 * third)) {
      return Outcome.DIVERGED;
    }
    int rises =
        (int) IntStream.range(size / 2 + 1, size).filter(i -> errors[i] >= errors[i - 1]).count();
    // At a floor the curve rises about as often as it falls.
    boolean falling = third > 1.5 * last || (third > 1.0001 * last && rises < (size / 2) / 4.0);
    return falling && last > 1e-26 * errors[0] ? Outcome.FALLING : Outcome.SETTLED;
  }
}
