package org.sgdiqc.synthesis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Looks for the method of a family with the least cost for a drop of the error. It moves by
 * estimates, and by their slopes from the dual.
 */
final class SlopeSearch<M> {
  /** Relative to 1 − ρ. */
  private static final double TOLERANCE = 5e-4;

  /** Steps of the difference quotients: through the dual, and without one. */
  private static final double TINY_STEP = 1e-9;

  private static final double STEP = 0.02;

  private final Family<M> family;
  private final double tolerance;
  private final Neighbour neighbour = new Neighbour();

  /** Methods as points. */
  interface Family<M> {
    /** With every digit; empty outside the family. */
    Optional<M> precise(double[] point);

    double costPerStep(M method);

    /** About 1 − ρ; 0 if there is none, or if it is known to be under {@code least}. */
    double gap(M method, double least, double tolerance, Neighbour neighbour);

    /**
     * After an estimate above 0, how far it moves for each of some methods very near; NaN where
     * that is not known.
     */
    double[] shifts(M method, Neighbour neighbour, List<M> nearby);
  }

  SlopeSearch(Family<M> family) {
    this(family, 0);
  }

  /** Takes the relative gain that is not worth having. */
  SlopeSearch(Family<M> family, double tolerance) {
    this.tolerance = tolerance;
    this.family = family;
  }

  /**
   * Descends from that many of the best starts. The value is the logarithm of the cost of a drop by
   * the factor e.
   */
  Optional<BundleSearch.Plane> run(List<double[]> starts, int descents) {
    return starts.stream()
        .map(this::shortened)
        .filter(start -> Double.isFinite(start.value()))
        .sorted(Comparator.comparingDouble(BundleSearch.Plane::value))
        .limit(descents)
        .map(start -> BundleSearch.minimise(start, this::plane, tolerance))
        .min(Comparator.comparingDouble(BundleSearch.Plane::value));
  }

  /** A start with ever shorter steps, until there is a proof. */
  private BundleSearch.Plane shortened(double[] start) {
    double[] point = start.clone();
    BundleSearch.Plane found = plane(point.clone(), Double.POSITIVE_INFINITY);
    while (!Double.isFinite(found.value()) && point[0] > start[0] - 15) {
      point[0] -= 0.7;
      found = plane(point.clone(), Double.POSITIVE_INFINITY);
    }
    return found;
  }

  private double cost(M method, double gap) {
    return StrictMath.log(family.costPerStep(method) / -StrictMath.log1p(-gap));
  }

  private BundleSearch.Plane plane(double[] point, double least) {
    BundleSearch.Plane undefined = new BundleSearch.Plane(point, Double.POSITIVE_INFINITY, point);
    List<M> methods =
        IntStream.rangeClosed(0, point.length)
            .mapToObj(j -> family.precise(moved(point, j, TINY_STEP)))
            .flatMap(Optional::stream)
            .toList();
    if (methods.size() <= point.length) {
      return undefined;
    }
    M method = methods.get(point.length);
    // A point that is less than half as fast would teach nothing.
    double gap =
        family.gap(
            method,
            Math.min(0.5, StrictMath.exp(cost(method, 0.5) - least) / 3),
            Math.max(TOLERANCE, tolerance / 4),
            neighbour);
    if (gap == 0) {
      return undefined;
    }
    double[] shifts = family.shifts(method, neighbour, methods.subList(0, point.length));
    double value = cost(method, gap);
    double[] slopes = new double[point.length];
    Arrays.setAll(
        slopes,
        j ->
            Double.isFinite(shifts[j])
                ? (cost(methods.get(j), gap + shifts[j]) - value) / TINY_STEP
                : family
                    .precise(moved(point, j, -STEP))
                    .map(
                        other ->
                            (value - cost(other, family.gap(other, 0, TOLERANCE, neighbour)))
                                / STEP)
                    .filter(Double::isFinite)
                    .orElse(0.0));
    return Arrays.stream(slopes).allMatch(Double::isFinite)
        ? new BundleSearch.Plane(point, value, slopes)
        : undefined;
  }

  /** Past the last coordinate, the point itself. */
  private static double[] moved(double[] point, int coordinate, double step) {
    return IntStream.range(0, point.length)
        .mapToDouble(j -> point[j] + (j == coordinate ? step : 0))
        .toArray();
  }
}
