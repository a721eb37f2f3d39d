package org.sgdiqc.sdp;

import java.util.Arrays;

/**
 * Scales a program by powers of two, which loses nothing, and drops variables that others can stand
 * in for.
 */
final class Presolve {
  /** Magnitudes within this many binary orders of 1 are left alone. */
  private static final int SLACK = 4;

  /** A matrix this many binary orders from 1 suggests mixed units. */
  private static final int BADLY_SCALED = 16;

  private static final int MAX_SWEEPS = 30;

  /** Relative: what is left of an F_i after projecting out the earlier ones. */
  private static final double DEPENDENT = 1e-13;

  /** Relative: the cost of a direction that changes no constraint. */
  private static final double FREE_COST = 1e-9;

  private final Sdp original;
  private final int[] sizes;
  private final double[][] f;
  private final double[] c;

  /** The binary exponents by which each flat entry, each F_k and the objective were scaled. */
  private final int[] entryShift;

  private final int[] matrixShift;
  private int objectiveShift;
  private final int[] kept;
  private boolean freeRay;
  private boolean scaled;

  Presolve(Sdp sdp, Deadline deadline) {
    original = sdp;
    sizes = sdp.blockSizes();
    c = sdp.objective();
    f = new double[c.length + 1][];
    Arrays.setAll(f, sdp::matrix);
    entryShift = new int[f[0].length];
    matrixShift = new int[f.length];
    for (double[] matrix : f) {
      if (Math.abs(shift(matrix)) > BADLY_SCALED) {
        undoUnits();
        break;
      }
    }
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      deadline.check();
      boolean changed = scaleMatrices();
      if (!scaleRows() && !changed) {
        break;
      }
      scaled = true;
    }
    Arrays.setAll(c, i -> Math.scalb(c[i], matrixShift[i + 1]));
    objectiveShift = shift(c);
    Arrays.setAll(c, i -> Math.scalb(c[i], objectiveShift));
    kept = independent(deadline);
  }

  private static int shift(double largest) {
    int exponent = Math.getExponent(largest);
    return largest == 0 || Math.abs(exponent) <= SLACK ? 0 : -exponent;
  }

  private static int shift(double[] values) {
    return shift(Blocks.maxAbs(values));
  }

  private void undoUnits() {
    LogScaling scaling = new LogScaling(sizes, f, c);
    for (int k = 0; k < f.length; k++) {
      scaleMatrix(k, scaling.matrixShift(k));
    }
    int at = 0;
    int first = 0;
    for (int n : sizes) {
      for (int e = 0; e < n * n; e++) {
        scaleEntry(at++, scaling.rowShift(first + e / n) + scaling.rowShift(first + e % n));
      }
      first += n;
    }
    scaled = true;
  }

  private boolean scaleMatrices() {
    boolean changed = false;
    for (int k = 0; k < f.length; k++) {
      int shift = shift(f[k]);
      scaleMatrix(k, shift);
      changed |= shift != 0;
    }
    return changed;
  }

  private void scaleMatrix(int k, int shift) {
    for (int e = 0; shift != 0 && e < f[k].length; e++) {
      f[k][e] = Math.scalb(f[k][e], shift);
    }
    matrixShift[k] += shift;
  }

  /** One sweep of Ruiz equilibration, as a diagonal congruence. */
  private boolean scaleRows() {
    boolean changed = false;
    int at = 0;
    for (int n : sizes) {
      for (int i = 0; i < n; i++) {
        double largest = 0;
        for (double[] matrix : f) {
          for (int j = 0; j < n; j++) {
            double size = Math.abs(matrix[at + i * n + j]);
            largest = size > largest ? size : largest;
          }
        }
        int shift = shift(largest) / 2;
        for (int j = 0; shift != 0 && j < n; j++) {
          scaleEntry(at + i * n + j, shift);
          scaleEntry(at + j * n + i, shift);
          changed = true;
        }
      }
      at += n * n;
    }
    return changed;
  }

  private void scaleEntry(int entry, int shift) {
    entryShift[entry] += shift;
    for (double[] matrix : f) {
      matrix[entry] = Math.scalb(matrix[entry], shift);
    }
  }

  /** Modified Gram–Schmidt on the F_i, with the costs carried along. */
  private int[] independent(Deadline deadline) {
    Support[] supports = new Support[c.length];
    int[] indices = new int[c.length];
    double[][] basis = new double[c.length][];
    double[] costs = new double[c.length];
    double[] squares = new double[c.length];
    int count = 0;
    for (int i = 0; i < c.length; i++) {
      double[] rest = f[i + 1].clone();
      if (rest.length >= Support.LARGE) {
        deadline.check();
      }
      double cost = c[i];
      double costScale = Math.abs(cost);
      for (int j = 0; j < count; j++) {
        double share = supports[j].dot(basis[j], rest) / squares[j];
        if (share == 0) {
          continue;
        }
        Blocks.addScaled(-share, basis[j], rest);
        cost -= share * costs[j];
        costScale += Math.abs(share * costs[j]);
      }
      squares[count] = Blocks.dot(rest, rest);
      if (squares[count] > DEPENDENT * DEPENDENT * Blocks.dot(f[i + 1], f[i + 1])) {
        basis[count] = rest;
        supports[count] = Support.of(rest);
        costs[count] = cost;
        indices[count++] = i;
      } else {
        freeRay |= Math.abs(cost) > FREE_COST * costScale;
      }
    }
    return Arrays.copyOf(indices, count);
  }

  boolean isFinite() {
    double sum = Blocks.dot(c, c);
    for (int k = 0; scaled && k < f.length; k++) {
      sum += Blocks.dot(f[k], f[k]);
    }
    return Double.isFinite(sum);
  }

  /** Whether some direction lowers the objective without changing any constraint. */
  boolean hasFreeRay() {
    return freeRay;
  }

  private boolean isUnchanged() {
    return !scaled && objectiveShift == 0 && kept.length == c.length;
  }

  Sdp reduced() {
    if (isUnchanged()) {
      return original;
    }
    double[] objective = new double[kept.length];
    Arrays.setAll(objective, i -> c[kept[i]]);
    double[][] matrices = new double[kept.length + 1][];
    Arrays.setAll(matrices, k -> k == 0 ? f[0] : f[kept[k - 1] + 1]);
    return new Sdp(sizes, objective, matrices);
  }

  Solution restore(Solution.Optimal solution) {
    if (isUnchanged()) {
      return solution;
    }
    double[] reduced = solution.x();
    double[] x = new double[c.length];
    for (int i = 0; i < kept.length; i++) {
      x[kept[i]] = Math.scalb(reduced[i], matrixShift[kept[i] + 1] - matrixShift[0]);
    }
    double[] dual = solution.dual();
    Arrays.setAll(dual, e -> Math.scalb(dual[e], entryShift[e] - objectiveShift));
    double objective = original.valueAt(x);
    return Double.isFinite(objective)
        ? new Solution.Optimal(
            x, dual, objective, Math.scalb(solution.error(), -objectiveShift - matrixShift[0]))
        : new Solution.Failed("the solution overflows double precision");
  }
}
