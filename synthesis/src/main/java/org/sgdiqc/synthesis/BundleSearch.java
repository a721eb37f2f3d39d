package org.sgdiqc.synthesis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.algebra.Vectors;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;

/**
 * Minimises a function with kinks, given its slopes. Each step minimises the largest of the tangent
 * planes seen so far within a box, so it follows a ridge on which a simplex would stall.
 */
final class BundleSearch {
  private static final int MOST_STEPS = 150;
  private static final int MEMORY = 25;
  private static final double FIRST_RADIUS = 0.2;
  private static final double LARGEST_RADIUS = 0.6;

  /** The search ends once this many steps together have gained less than {@link #GAIN}. */
  private static final int PATIENCE = 20;

  private static final double GAIN = 2e-3;

  /** A tangent plane. The value is infinite where the function is not defined. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Plane(double[] point, double value, double[] slopes) {
    double at(double[] other) {
      return value + Vectors.dot(slopes, MathArrays.ebeSubtract(other, point));
    }
  }

  private BundleSearch() {}

  static Plane minimise(Plane start, BiFunction<double[], Double, Plane> function) {
    return minimise(start, function, 0);
  }

  /**
   * The function also gets the least value so far, and may call a point far above it undefined. A
   * tolerance above the usual gain ends the search sooner.
   */
  static Plane minimise(
      Plane start, BiFunction<double[], Double, Plane> function, double tolerance) {
    double gain = Math.max(GAIN, tolerance);
    int patience = tolerance > GAIN ? PATIENCE / 4 : PATIENCE;
    Plane best = start;
    Deque<Plane> planes = new ArrayDeque<>();
    double radius = FIRST_RADIUS;
    double mark = start.value;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < patience; step++, idle++) {
      double[] move = move(best, planes, radius);
      double promised = -radius * move[move.length - 1];
      if (!(promised > gain / 20)) {
        if (planes.isEmpty()) {
          break;
        }
        // The function is not convex, so old planes may hide a way down.
        planes.clear();
        continue;
      }
      Plane next =
          function.apply(
              MathArrays.ebeAdd(
                  best.point, MathArrays.scale(radius, Arrays.copyOf(move, best.point.length))),
              best.value);
      double share = (best.value - next.value) / promised;
      if (Double.isFinite(next.value)) {
        planes.addFirst(share > 0 ? best : next);
      }
      if (planes.size() > MEMORY) {
        planes.removeLast();
      }
      best = share > 0 ? next : best;
      radius *= share > 0.5 ? 1.6 : share > 0 ? 1 : Double.isFinite(share) ? 0.85 : 0.5;
      radius = Math.min(LARGEST_RADIUS, radius);
      if (best.value < mark - gain) {
        mark = best.value;
        idle = 0;
      }
    }
    return best;
  }

  /**
   * The step over the radius, and then the change of the model over the radius, from a linear
   * program.
   */
  private static double[] move(Plane best, Collection<Plane> others, double radius) {
    int n = best.point.length;
    List<Plane> planes = Stream.concat(Stream.of(best), others.stream()).toList();
    int rows = planes.size() + 2 * n;
    double[][] f = new double[n + 2][rows];
    for (int i = 0; i < planes.size(); i++) {
      Plane plane = planes.get(i);
      // A plane that passes above the best point is moved as far below it.
      f[0][i] = Math.abs(best.value - plane.at(best.point)) / radius;
      for (int j = 0; j < n; j++) {
        f[j + 1][i] = -plane.slopes[j];
      }
      f[n + 1][i] = 1;
    }
    for (int k = 0; k < 2 * n; k++) {
      f[0][planes.size() + k] = 1;
      f[k / 2 + 1][planes.size() + k] = k % 2 == 0 ? 1 : -1;
    }
    double[] cost = new double[n + 1];
    cost[n] = 1;
    return new EmbeddedSolver()
                .solve(
                    new Sdp(IntStream.generate(() -> 1).limit(rows).toArray(), cost, f),
                    new Accuracy(1e-2, 1e-5))
            instanceof Solution.Optimal optimal
        ? optimal.x()
        : new double[n + 1];
  }
}
