package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.List;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The semidefinite program: minimise cᵀx subject to F₀ + Σ x_i F_i ⪰ 0, in double precision.
 *
 * <p>The F are symmetric and block diagonal. Each is stored flat: its blocks one after the other,
 * each block in full, row by row.
 */
public final class Sdp {
  /** The most variables; storage is dense. */
  public static final int MAX_VARIABLES = 1000;

  /** The most rows in one block. */
  public static final int MAX_BLOCK = 300;

  /** The most stored numbers, (variables + 1) × Σ size². */
  public static final int MAX_ENTRIES = 5_000_000;

  private final int[] sizes;
  private final double[] objective;
  private final double[][] matrices;

  /**
   * Copies and checks its arguments.
   *
   * @param matrices F₀, then one matrix for each entry of the objective
   * @throws IllegalArgumentException for wrong shapes, values that are not finite, or a size past
   *     the limits
   */
  public Sdp(int[] sizes, double[] objective, double[][] matrices) {
    int length = storage(objective.length, sizes);
    if (matrices.length != objective.length + 1) {
      throw new IllegalArgumentException(
          objective.length + " variables need one matrix more, but there are " + matrices.length);
    }
    this.sizes = sizes.clone();
    this.objective = finiteCopy(objective, objective.length);
    this.matrices = new double[matrices.length][];
    for (int k = 0; k < matrices.length; k++) {
      this.matrices[k] = finiteCopy(matrices[k], length);
      requireSymmetric(k);
    }
  }

  /** The program that minimises a scalar subject to LMIs, strict or not, in the given unknowns. */
  public static Sdp minimise(Unknowns unknowns, Matrix objective, List<Lmi> constraints) {
    int[] sizes = constraints.stream().mapToInt(lmi -> lmi.matrix().rows()).toArray();
    double[] c = new double[unknowns.count()];
    Arrays.setAll(c, k -> objective.coefficient(k, 0, 0).doubleValue());
    double[][] f = new double[c.length + 1][storage(c.length, sizes)];
    int at = 0;
    for (Lmi lmi : constraints) {
      int n = lmi.matrix().rows();
      for (int e = 0; e < n * n; e++, at++) {
        f[0][at] = lmi.matrix().constant(e / n, e % n).doubleValue();
        for (int k = 0; k < c.length; k++) {
          f[k + 1][at] = lmi.matrix().coefficient(k, e / n, e % n).doubleValue();
        }
      }
    }
    return new Sdp(sizes, c, f);
  }

  /** The length of one flat matrix, after checking the limits of size. */
  static int storage(int variables, int[] sizes) {
    if (variables > MAX_VARIABLES) {
      throw new IllegalArgumentException(
          variables + " variables are more than the limit of " + MAX_VARIABLES);
    }
    long length = 0;
    for (int size : sizes) {
      if (size < 1 || size > MAX_BLOCK) {
        throw new IllegalArgumentException(
            "a block must have 1 to " + MAX_BLOCK + " rows, but has " + size);
      }
      length += (long) size * size;
    }
    if (length * (variables + 1) > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          length * (variables + 1) + " dense entries are more than the limit of " + MAX_ENTRIES);
    }
    return (int) length;
  }

  private static double[] finiteCopy(double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          "a matrix needs " + length + " entries, but has " + values.length);
    }
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("an entry must be finite, but is " + value);
      }
    }
    return values.clone();
  }

  private void requireSymmetric(int k) {
    int at = 0;
    for (int n : sizes) {
      for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
          if (matrices[k][at + i * n + j] != matrices[k][at + j * n + i]) {
            throw new IllegalArgumentException(
                "matrix " + k + " is not symmetric at (" + i + ", " + j + ")");
          }
        }
      }
      at += n * n;
    }
  }

  public int variables() {
    return objective.length;
  }

  public int[] blockSizes() {
    return sizes.clone();
  }

  /** The vector c. */
  public double[] objective() {
    return objective.clone();
  }

  /** The flat F_k: the constant for k = 0, else the matrix of the k-th variable. */
  public double[] matrix(int k) {
    return matrices[k].clone();
  }

  /** cᵀx. */
  public double valueAt(double[] x) {
    double sum = 0;
    for (int i = 0; i < objective.length; i++) {
      sum += objective[i] * x[i];
    }
    return sum;
  }

  /** The same constraints with c = 0. */
  public Sdp feasibility() {
    return new Sdp(sizes, new double[objective.length], matrices);
  }
}
