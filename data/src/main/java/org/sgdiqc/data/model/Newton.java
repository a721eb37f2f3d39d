package org.sgdiqc.data.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.algebra.Vectors;

/**
 * Newton's method with backtracking. A weight that meets a kink of the penalty stays there until
 * its derivative pulls it away. {@link Optimality} judges where it ends.
 */
final class Newton {
  /**
   * Relative to the objective: below this predicted gain, values no longer show progress and steps
   * are taken whole.
   */
  private static final double INVISIBLE_GAIN = 1e-13;

  private static final int FINAL_STEPS = 2;
  private static final int MAX_RETRIES = 8;

  /** How derivatives are taken and solved for. */
  interface Solver {
    double[] gradient(Evaluation at);

    /**
     * The Hessian's inverse in some coordinates times the slope, with 0 in the others; empty to
     * stop.
     */
    Optional<double[]> solve(Evaluation at, int[] free, double[] slope, Effort effort);
  }

  /** For few weights, of any scaling. */
  static final Solver DIRECT =
      new Solver() {
        @Override
        public double[] gradient(Evaluation at) {
          return new PreciseGradient(at.objective, at.z).value;
        }

        @Override
        public Optional<double[]> solve(Evaluation at, int[] free, double[] slope, Effort effort) {
          effort.spend(at.hessianWork(free.length) + Math.pow(free.length, 3) / 3);
          return Gram.inverse(at.hessian(free))
              .map(
                  inverse -> {
                    double[] found =
                        inverse.apply(Arrays.stream(free).mapToDouble(j -> slope[j]).toArray());
                    double[] all = new double[slope.length];
                    IntStream.range(0, free.length).forEach(k -> all[free[k]] = found[k]);
                    return all;
                  });
        }
      };

  private final Penalty penalty;
  private final Solver solver;
  private final Effort effort;
  private Evaluation at;

  private Newton(Evaluation start, Solver solver, Effort effort) {
    this.effort = effort;
    this.solver = solver;
    penalty = start.objective.penalty;
    at = start;
  }

  /** Moves only these coordinates. Takes the value that the search began with, as a scale. */
  static Evaluation descend(
      Evaluation start, int[] coordinates, Solver solver, double first, Effort effort) {
    Newton search = new Newton(start, solver, effort);
    int most = search.penalty.isSmooth() ? 200 : 2000;
    for (int step = 0, finalSteps = 0; step < most && finalSteps < FINAL_STEPS; step++) {
      effort.step();
      double[] slope = solver.gradient(search.at).clone();
      Arrays.setAll(slope, j -> search.penalty.steepest(j, search.at.z[j], slope[j]));
      Optional<double[]> direction =
          search
              .direction(coordinates, slope)
              .filter(found -> Double.isFinite(Vectors.dot(slope, found)));
      if (direction.isEmpty()) {
        break;
      }
      // A perfect fit ends at rounding errors, whose squares are this small.
      boolean gained =
          search.move(
              slope,
              direction.get(),
              INVISIBLE_GAIN * Math.max(search.at.value, INVISIBLE_GAIN * first));
      finalSteps += gained ? 0 : 1;
    }
    return search.at;
  }

  /** Leaves at its kink each weight that the step would move uphill. */
  private Optional<double[]> direction(int[] coordinates, double[] slope) {
    int[] free =
        Arrays.stream(coordinates)
            .filter(j -> slope[j] != 0 || !penalty.isKink(j, at.z[j]))
            .toArray();
    free = solver == DIRECT && isWideLasso(at.objective) ? withFewNew(free, slope) : free;
    for (int retry = 0; free.length > 0; retry++) {
      Optional<double[]> found = solver.solve(at, free, slope, effort);
      if (found.isEmpty()) {
        return found;
      }
      double[] direction = found.get();
      IntPredicate uphill = j -> penalty.isKink(j, at.z[j]) && direction[j] * slope[j] <= 0;
      if (retry == MAX_RETRIES || Arrays.stream(free).noneMatch(uphill)) {
        Arrays.stream(free).filter(uphill).forEach(j -> direction[j] = 0);
        return found;
      }
      free = Arrays.stream(free).filter(uphill.negate()).toArray();
    }
    return Optional.empty();
  }

  /** False if the step's gain was too small to see. */
  private boolean move(double[] slope, double[] direction, double invisible) {
    double gain = Vectors.dot(slope, direction);
    double firstKink =
        IntStream.range(0, slope.length)
            .filter(j -> direction[j] != 0)
            .mapToDouble(
                j ->
                    (1 + 1e-12)
                        * (at.z[j] - penalty.nextKink(j, at.z[j], direction[j] < 0))
                        / direction[j])
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    for (double length = 1; gain > invisible && (length > 1e-10 || length == firstKink); ) {
      Evaluation next = moved(direction, length);
      double expected = Math.max(0, Vectors.dot(slope, MathArrays.ebeSubtract(at.z, next.z)));
      if (next.value < at.value - expected / 4
          || (length == firstKink && length * gain <= invisible)) {
        at = next;
        return true;
      }
      // Up to the first kink the direction is sure to lead down.
      length =
          length <= firstKink
              ? length / 2
              : length < 1e-3 ? firstKink : Math.max(length / 2, firstKink);
    }
    at = moved(direction, 1);
    return false;
  }

  private Evaluation moved(double[] direction, double length) {
    double[] next = new double[direction.length];
    for (int j = 0; j < next.length; j++) {
      next[j] =
          Math.max(
              penalty.nextKink(j, at.z[j], false),
              Math.min(penalty.nextKink(j, at.z[j], true), at.z[j] - length * direction[j]));
    }
    effort.product();
    return new Evaluation(at.objective, next);
  }

  /** Whether the l1 term must keep most weights at 0, of more than the rows can determine. */
  static boolean isWideLasso(Objective objective) {
    return objective.penalty.l1() > 0
        && objective.outputs == 1
        && objective.dimension() > Math.max(100, objective.rows.size());
  }

  /** Lets only the steepest weights leave their kinks, as all at once make the Hessian singular. */
  private int[] withFewNew(int[] free, double[] slope) {
    IntPredicate atKink = j -> penalty.isKink(j, at.z[j]);
    long active = Arrays.stream(free).filter(atKink.negate()).count();
    long room = Math.max(1, Math.min(5 + active / 4, (at.objective.rows.size() - active) / 4));
    return Arrays.stream(free)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j -> atKink.test(j) ? -Math.abs(slope[j]) : Double.NEGATIVE_INFINITY))
        .limit(active + room)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }
}
