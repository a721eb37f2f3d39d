package org.sgdiqc.analysis.tight;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.algebra.Vectors;
import org.sgdiqc.sdp.Blocks;

/**
 * Maximises x₀ subject to A x ≤ b and x ≥ 0, on a dense tableau, from any given basis. Searches
 * solve hundreds of nearly equal programs, and ojAlgo, which starts each afresh, takes half a
 * second for one.
 */
final class Simplex {
  /** Absolute, for entries of about 1. */
  private static final double FEASIBLE = 1e-11;

  private static final double LEAST_PIVOT = 1e-9;

  private final int rows;
  private final int columns;

  /** Row i says: basic[i] + Σ tableau[i][j] free[j] = its last entry. Two rows of costs follow. */
  private final double[][] tableau;

  /** Variables are numbered from 0, and the slack of row i is −1 − i. */
  private final int[] basic;

  private final int[] free;

  /** Takes over the rows of (A b). */
  Simplex(List<double[]> constraints) {
    rows = constraints.size();
    columns = constraints.get(0).length - 1;
    tableau = Arrays.copyOf(constraints.toArray(double[][]::new), rows + 2);
    tableau[rows] = new double[columns + 1];
    tableau[rows + 1] = new double[columns + 1];
    tableau[rows][0] = -1;
    basic = IntStream.range(0, rows).map(i -> -1 - i).toArray();
    free = IntStream.range(0, columns).toArray();
  }

  /** Starts where these variables are basic and these rows are tight, as far as that is stable. */
  boolean solve(int[] variables, int[] tight) {
    for (int j : variables) {
      int best = -1;
      for (int i : tight) {
        if (basic[i] < 0
            && Math.abs(tableau[i][j]) > (best < 0 ? 1e-7 : Math.abs(tableau[best][j]))) {
          best = i;
        }
      }
      if (best >= 0) {
        pivot(best, j);
      }
    }
    // Stand-in costs make this basis dual feasible, so that dual steps can reach a feasible point.
    Arrays.setAll(tableau[rows + 1], j -> Math.abs(tableau[rows][j]) + 1e-10 * (1 + j % 7));
    int limit = 20 * (rows + columns);
    for (int step = 0; step < limit; step++) {
      int leaving = mostViolated();
      if (leaving < 0) {
        return improve(limit);
      }
      int entering = ratioTest(columns, j -> -tableau[leaving][j], j -> tableau[rows + 1][j]);
      if (entering < 0) {
        return false;
      }
      pivot(leaving, entering);
    }
    return false;
  }

  /** Steepest edge. */
  private int mostViolated() {
    int worst = -1;
    double most = 0;
    for (int i = 0; i < rows; i++) {
      double value = tableau[i][columns];
      if (value < -100 * FEASIBLE) {
        double score = value * value / (1 + Vectors.dot(tableau[i], tableau[i]));
        worst = score > most ? i : worst;
        most = Math.max(most, score);
      }
    }
    return worst;
  }

  private boolean improve(int limit) {
    double[] costs = tableau[rows];
    double[] lengths = new double[columns];
    for (int step = 0; step < limit; step++) {
      Arrays.fill(lengths, 1);
      for (int i = 0; i < rows; i++) {
        double[] row = tableau[i];
        for (int j = 0; j < columns; j++) {
          lengths[j] += row[j] * row[j];
        }
      }
      int best = -1;
      for (int j = 0; j < columns; j++) {
        if (costs[j] < -FEASIBLE
            && (best < 0
                || costs[j] * costs[j] * lengths[best] > costs[best] * costs[best] * lengths[j])) {
          best = j;
        }
      }
      int entering = best;
      int leaving =
          best < 0 ? -1 : ratioTest(rows, i -> tableau[i][entering], i -> tableau[i][columns]);
      if (leaving < 0) {
        return best < 0;
      }
      pivot(leaving, entering);
    }
    return false;
  }

  /** Harris' rule: the largest pivot among those that are nearly the first to block. */
  private static int ratioTest(int count, IntToDoubleFunction rate, IntToDoubleFunction room) {
    double reach = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      if (rate.applyAsDouble(k) > LEAST_PIVOT) {
        reach =
            Math.min(
                reach, (Math.max(0, room.applyAsDouble(k)) + FEASIBLE) / rate.applyAsDouble(k));
      }
    }
    int best = -1;
    double largest = LEAST_PIVOT;
    for (int k = 0; k < count; k++) {
      if (rate.applyAsDouble(k) > largest
          && room.applyAsDouble(k) <= reach * rate.applyAsDouble(k)) {
        best = k;
        largest = rate.applyAsDouble(k);
      }
    }
    return best;
  }

  private void pivot(int row, int column) {
    double[] top = tableau[row];
    double inverse = 1 / top[column];
    top[column] = 1;
    MathArrays.scaleInPlace(inverse, top);
    for (int i = 0; i < tableau.length; i++) {
      double factor = tableau[i][column];
      if (i != row && factor != 0) {
        tableau[i][column] = 0;
        Blocks.addScaled(-factor, top, tableau[i]);
      }
    }
    int left = basic[row];
    basic[row] = free[column];
    free[column] = left;
  }

  /** The variables; NaN for one that is not basic, and so 0. */
  double[] values() {
    double[] x = new double[columns];
    Arrays.fill(x, Double.NaN);
    for (int i = 0; i < rows; i++) {
      if (basic[i] >= 0) {
        x[basic[i]] = Math.max(0, tableau[i][columns]);
      }
    }
    return x;
  }

  /** The multipliers of the rows; NaN for one that is not tight. */
  double[] multipliers() {
    double[] y = new double[rows];
    Arrays.fill(y, Double.NaN);
    for (int j = 0; j < columns; j++) {
      if (free[j] < 0) {
        y[-1 - free[j]] = Math.max(0, tableau[rows][j]);
      }
    }
    return y;
  }
}
