package org.sgdiqc.data;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.sgdiqc.core.InvalidInputException;

/**
 * Newton's method with backtracking, which finds the minimiser of a regression to working
 * precision.
 */
final class Minimiser {
  private static final int MAX_STEPS = 200;

  /**
   * Relative to the objective: below this predicted gain, values no longer show progress and steps
   * are taken whole.
   */
  private static final double INVISIBLE_GAIN = 1e-13;

  private static final int FINAL_STEPS = 2;

  private Minimiser() {}

  static double[] of(Regression objective) {
    RealVector z = new ArrayRealVector(objective.dimension());
    int finalSteps = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      RealVector gradient = objective.gradient(z.toArray());
      RealVector direction =
          new CholeskyDecomposition(objective.hessian(z.toArray()), 0, 0)
              .getSolver()
              .solve(gradient);
      double gain = gradient.dotProduct(direction);
      double value = objective.value(z.toArray());
      double length = 1;
      if (gain > INVISIBLE_GAIN * value) {
        while (length > 1e-10
            && objective.value(z.combine(1, -length, direction).toArray())
                > value - length * gain / 4) {
          length /= 2;
        }
      } else {
        finalSteps++;
      }
      z = z.combine(1, -length, direction);
      if (finalSteps == FINAL_STEPS) {
        return z.toArray();
      }
    }
    throw new InvalidInputException(
        "the minimiser was not found in "
            + MAX_STEPS
            + " Newton steps; try --standardize or a larger --l2");
  }
}
