package org.sgdiqc.data;

import static org.sgdiqc.core.algebra.Vectors.dot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.sgdiqc.core.InvalidInputException;

/**
 * Newton's method with backtracking, which finds the minimiser of a regression to working
 * precision. Of several minimisers it finds the shortest.
 */
final class Minimiser {
  private static final int MAX_STEPS = 200;

  /**
   * Relative to the objective: below this predicted gain, values no longer show progress and steps
   * are taken whole.
   */
  private static final double INVISIBLE_GAIN = 1e-13;

  private static final int FINAL_STEPS = 2;

  /** Where classes can be separated, steps keep moving some prediction by about 1. */
  private static final double STILL_MOVING = 1e-3;

  private final double[][] rows;
  private final double[] targets;
  private final Loss loss;
  private final double lambda;

  Minimiser(double[][] rows, double[] targets, Loss loss, double lambda) {
    this.rows = rows;
    this.targets = targets;
    this.loss = loss;
    this.lambda = lambda;
  }

  double[] find(Spectrum spectrum) {
    boolean mayEscape = lambda == 0 && loss == Loss.LOGISTIC;
    RealMatrix ridge =
        lambda > 0
            ? MatrixUtils.createRealIdentityMatrix(rows[0].length).scalarMultiply(lambda)
            : onFlatDirections(spectrum);
    RealVector z = new ArrayRealVector(rows[0].length);
    double first = value(z.toArray());
    int finalSteps = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] at = z.toArray();
      RealVector gradient = gradient(at);
      RealVector direction;
      try {
        direction =
            new CholeskyDecomposition(
                    Spectrum.gram(rows, i -> loss.curvature(dot(rows[i], at))).add(ridge), 1e-9, 0)
                .getSolver()
                .solve(gradient);
      } catch (NonPositiveDefiniteMatrixException singular) {
        break;
      }
      double gain = gradient.dotProduct(direction);
      double value = value(at);
      double length = 1;
      // A perfect fit ends at rounding errors, whose squares are this small.
      if (gain > INVISIBLE_GAIN * Math.max(value, mayEscape ? 0 : INVISIBLE_GAIN * first)) {
        while (length > 1e-10
            && value(z.combine(1, -length, direction).toArray()) > value - length * gain / 4) {
          length /= 2;
        }
      } else {
        finalSteps++;
      }
      z = z.combine(1, -length, direction);
      if (finalSteps == FINAL_STEPS) {
        if (mayEscape
            && rootMeanSquare(direction.toArray()) * Math.sqrt(rows.length) > STILL_MOVING) {
          break;
        }
        return z.toArray();
      }
    }
    throw new InvalidInputException(
        mayEscape
            ? "the logistic loss has no minimiser on these data with l2 = 0, as a hyperplane"
                + " separates some or all of the rows by class; give a positive --l2"
            : "the minimiser was not found in "
                + MAX_STEPS
                + " Newton steps; try --standardize or a larger --l2");
  }

  /** Curvature where the loss has none, which keeps the steps out of those directions. */
  private RealMatrix onFlatDirections(Spectrum spectrum) {
    for (double[] flat : spectrum.flat()) {
      if (rootMeanSquare(flat) > 1e-11 * Math.sqrt(spectrum.largest())) {
        throw new InvalidInputException(
            "with l2 = 0 the features are too badly scaled, or too nearly dependent, to find the"
                + " minimiser; try --standardize or a positive --l2");
      }
    }
    int count = spectrum.flat().size();
    return count == 0
        ? MatrixUtils.createRealMatrix(rows[0].length, rows[0].length)
        : Spectrum.gram(spectrum.flat().toArray(double[][]::new), i -> count * spectrum.largest());
  }

  private double rootMeanSquare(double[] direction) {
    return Math.sqrt(
        Arrays.stream(rows)
            .mapToDouble(row -> dot(row, direction))
            .map(moved -> moved * moved)
            .average()
            .orElseThrow());
  }

  double value(double[] z) {
    return IntStream.range(0, rows.length)
            .mapToDouble(i -> loss.value(dot(rows[i], z), targets[i]))
            .average()
            .orElseThrow()
        + lambda * dot(z, z) / 2;
  }

  private RealVector gradient(double[] z) {
    double[] sum = new double[z.length];
    for (int i = 0; i < rows.length; i++) {
      double slope = loss.slope(dot(rows[i], z), targets[i]);
      for (int j = 0; j < z.length; j++) {
        sum[j] += slope * rows[i][j] + lambda * z[j];
      }
    }
    return new ArrayRealVector(sum).mapDivide(rows.length);
  }
}
