package org.sgdiqc.data;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sgdiqc.core.Measure;

/**
 * The errors of seeded runs, averaged over the runs.
 *
 * @param points one for each of {@link Runs#times}
 * @param floor the mean squared distance over the last half of the steps; not finite if the method
 *     diverged
 */
public record Measurement(List<Point> points, double floor) {
  /**
   * The errors of z_t, and of the average of the query points before it. A loss that was not
   * measured is NaN.
   */
  public record Point(double distance, double loss, double averageDistance, double averageLoss) {
    public double last(Measure measure) {
      return measure == Measure.LOSS ? loss : distance;
    }

    public double averaged(Measure measure) {
      return measure == Measure.LOSS ? averageLoss : averageDistance;
    }
  }

  /** Only the first runs have measured the loss. */
  static Measurement mean(List<Measurement> runs, int lossRuns) {
    List<Measurement> first = runs.subList(0, lossRuns);
    return new Measurement(
        IntStream.range(0, runs.get(0).points.size())
            .mapToObj(
                i ->
                    new Point(
                        mean(runs, run -> run.points.get(i).distance),
                        mean(first, run -> run.points.get(i).loss),
                        mean(runs, run -> run.points.get(i).averageDistance),
                        mean(first, run -> run.points.get(i).averageLoss)))
            .toList(),
        mean(runs, Measurement::floor));
  }

  public Point end() {
    return points.get(points.size() - 1);
  }

  /**
   * The mean of f(z_t) − f* over this last share of the points; infinite if the method diverged.
   */
  public double lateLoss(double share) {
    return !(floor < 1e100)
        ? Double.POSITIVE_INFINITY
        : points.stream()
            .skip((long) ((1 - share) * points.size()))
            .mapToDouble(Point::loss)
            .filter(loss -> !Double.isNaN(loss))
            .average()
            .orElse(Double.POSITIVE_INFINITY);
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
    int size = points.size();
    double[] errors = points.stream().mapToDouble(Point::distance).toArray();
    double third = StatUtils.mean(errors, size / 2, Math.max(1, size / 4));
    double last = StatUtils.mean(errors, size - Math.max(1, size / 4), Math.max(1, size / 4));
    if (!(floor < 1e100) || (last > errors[0] && last > 4 * third)) {
      return Outcome.DIVERGED;
    }
    int rises =
        (int) IntStream.range(size / 2 + 1, size).filter(i -> errors[i] >= errors[i - 1]).count();
    // At a floor the curve rises about as often as it falls.
    boolean falling = third > 1.5 * last || (third > 1.0001 * last && rises < size / 8.0);
    return falling && last > 1e-26 * errors[0] ? Outcome.FALLING : Outcome.SETTLED;
  }
}
