package org.sgdiqc.synthesis;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Nelder–Mead from the best of some starting points. Bounds have kinks, so derivatives would not
 * help.
 */
final class LocalSearch {

  private static final int EVALUATIONS_PER_DIMENSION = 60;

  private final ToDoubleFunction<double[]> objective;
  private double[] best = new double[0];
  private double least = Double.POSITIVE_INFINITY;

  /** Absolute; the objectives are logarithms. */
  private final double tolerance;

  LocalSearch(ToDoubleFunction<double[]> objective, double tolerance) {
    this.tolerance = tolerance;
    this.objective = objective;
  }

  double evaluate(double[] point) {
    // Each descent starts at the best point.
    double value = Arrays.equals(point, best) ? least : objective.applyAsDouble(point);
    if (value < least) {
      least = value;
      best = point.clone();
    }
    return value;
  }

  /**
   * Descends from the best point so far with a fresh simplex, since an old one collapses along a
   * kink. Returns the gain.
   */
  double descend(double side) {
    double[] sides = new double[best.length];
    // The bounds depend least on the last coordinate.
    Arrays.setAll(sides, i -> i > 0 && i == sides.length - 1 ? side : side / 3);
    return descend(sides);
  }

  /** The same with a simplex that steps by these sides along one coordinate after the other. */
  double descend(double[] sides) {
    double before = least;
    try {
      new SimplexOptimizer(new SimpleValueChecker(-1, tolerance))
          .optimize(
              new MaxEval(EVALUATIONS_PER_DIMENSION * best.length),
              new ObjectiveFunction(this::evaluate),
              GoalType.MINIMIZE,
              new InitialGuess(best),
              new NelderMeadSimplex(sides));
    } catch (TooManyEvaluationsException budgetSpent) {
      // The best point so far is the result.
    }
    return before - least;
  }

  /** Descends again and again, with smaller simplices, until two in a row gain next to nothing. */
  void polish(double side, int mostRestarts) {
    descend(side);
    int idle = 0;
    for (int restart = 1; restart <= mostRestarts && idle < 2; restart++) {
      idle =
          descend((restart % 2 == 0 ? side : -side) / (1 + restart))
                  < Math.min(20 * tolerance, Math.max(1e-3, tolerance))
              ? idle + 1
              : 0;
    }
  }

  double[] best() {
    return best.clone();
  }
}
