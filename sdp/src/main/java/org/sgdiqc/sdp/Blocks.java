package org.sgdiqc.sdp;

import java.util.Arrays;
import org.sgdiqc.core.algebra.Vectors;

/**
 * Kernels on the flat block-diagonal matrices of {@link Sdp}. An instance holds scratch space, so
 * it serves one thread. Public for the other modules; not part of the supported API.
 */
public final class Blocks {
  /** Halvings in the search for a step length, on a logistic scale. */
  private static final int STEP_HALVINGS = 5;

  private final int[] sizes;
  private final int length;
  private final int order;
  private final double[] scratch;

  public Blocks(int[] sizes) {
    this.sizes = sizes.clone();
    int entries = 0;
    int rows = 0;
    for (int n : sizes) {
      entries += n * n;
      rows += n;
    }
    length = entries;
    order = rows;
    scratch = new double[length];
  }

  int[] sizes() {
    return sizes;
  }

  /** The length of a flat matrix. */
  public int length() {
    return length;
  }

  /** The number of rows of all blocks together. */
  public int order() {
    return order;
  }

  public static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b);
  }

  public static void addScaled(double factor, double[] from, double[] to) {
    for (int e = 0; e < to.length; e++) {
      to[e] += factor * from[e];
    }
  }

  static double maxAbs(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  public void addIdentity(double factor, double[] a) {
    int at = 0;
    for (int n : sizes) {
      for (int i = 0; i < n; i++) {
        a[at + i * n + i] += factor;
      }
      at += n * n;
    }
  }

  public double trace(double[] a) {
    double sum = 0;
    int at = 0;
    for (int n : sizes) {
      for (int i = 0; i < n; i++) {
        sum += a[at + i * n + i];
      }
      at += n * n;
    }
    return sum;
  }

  /** out = A B, where out is neither A nor B. */
  public void multiply(double[] a, double[] b, double[] out) {
    int at = 0;
    for (int n : sizes) {
      switch (n) {
        case 1 -> out[at] = a[at] * b[at];
        case 3 -> SmallBlocks.multiply3(a, b, out, at);
        case 4 -> SmallBlocks.multiply4(a, b, out, at);
        default -> multiply(a, b, out, at, n);
      }
      at += n * n;
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int at, int n) {
    for (int row = at; row < at + n * n; row += n) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += a[row + k] * b[at + k * n + j];
        }
        out[row + j] = sum;
      }
    }
  }

  /** out = (A B C + (A B C)ᵀ) / 2. */
  public void symmetricProduct(double[] a, double[] b, double[] c, double[] out) {
    multiply(a, b, scratch);
    multiply(scratch, c, out);
    int at = 0;
    for (int n : sizes) {
      for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
          double mean = (out[at + i * n + j] + out[at + j * n + i]) / 2;
          out[at + i * n + j] = mean;
          out[at + j * n + i] = mean;
        }
      }
      at += n * n;
    }
  }

  public boolean isPositive(double[] a) {
    int at = 0;
    for (int n : sizes) {
      if (!isPositive(a, 0, a, at, n)) {
        return false;
      }
      at += n * n;
    }
    return true;
  }

  /** The logarithm of the determinant of a positive definite A; −∞ for any other A. */
  public double logDeterminant(double[] a) {
    double sum = 0;
    double product = 1;
    int at = 0;
    for (int n : sizes) {
      if (!eliminate(a, 0, a, at, n)) {
        return Double.NEGATIVE_INFINITY;
      }
      for (int k = 0; k < n; k++) {
        product *= scratch[k * n + k];
        // A logarithm is dear, so it is taken only before the product leaves the range of doubles.
        if (product < 1e-150 || product > 1e150) {
          sum += StrictMath.log(product);
          product = 1;
        }
      }
      at += n * n;
    }
    return sum + StrictMath.log(product);
  }

  /** Whether one block of A + step D is positive definite. */
  private boolean isPositive(double[] a, double step, double[] d, int at, int n) {
    return switch (n) {
      case 3 -> SmallBlocks.isPositive3(a, step, d, at);
      case 4 -> SmallBlocks.isPositive4(a, step, d, at);
      default -> eliminate(a, step, d, at, n);
    };
  }

  /**
   * The same by elimination on the lower triangle, which leaves the pivots in the scratch space.
   */
  private boolean eliminate(double[] a, double step, double[] d, int at, int n) {
    for (int e = 0; e < n * n; e++) {
      scratch[e] = a[at + e] + step * d[at + e];
    }
    for (int k = 0; k < n; k++) {
      double pivot = scratch[k * n + k];
      if (!(pivot > 0)) {
        return false;
      }
      double inverse = 1 / pivot;
      for (int i = k + 1; i < n; i++) {
        double factor = scratch[i * n + k] * inverse;
        for (int j = k + 1; j <= i; j++) {
          scratch[i * n + j] -= factor * scratch[j * n + k];
        }
      }
    }
    return true;
  }

  /**
   * A step in [0, limit] that keeps A + step D positive semidefinite and is nearly the longest. A
   * few factorizations of a small block cost less than its smallest eigenvalue.
   */
  double longestStep(double[] a, double[] d, double limit) {
    double step = limit;
    int at = 0;
    for (int n : sizes) {
      if (n == 1) {
        step = a[at] + step * d[at] < 0 ? -a[at] / d[at] : step;
      } else if (!isPositive(a, step, d, at, n)) {
        step = shorten(a, d, at, n, step);
      }
      at += n * n;
    }
    return step;
  }

  /**
   * Bisects on the odds r of the fraction r / (1 + r), which resolves steps near the limit finely.
   */
  private double shorten(double[] a, double[] d, int at, int n, double limit) {
    double good = 1;
    double bad = 256;
    while (!isPositive(a, limit * good / (1 + good), d, at, n)) {
      bad = good;
      good /= 16;
      if (good < 1e-12) {
        return 0;
      }
    }
    for (int i = 0; i < STEP_HALVINGS; i++) {
      double odds = Math.sqrt(good * bad);
      if (isPositive(a, limit * odds / (1 + odds), d, at, n)) {
        good = odds;
      } else {
        bad = odds;
      }
    }
    return limit * good / (1 + good);
  }

  /** Sets out to the upper triangular T with Tᵀ A T = I; false if A is not positive definite. */
  public boolean inverseFactor(double[] a, double[] out) {
    Arrays.fill(out, 0);
    int at = 0;
    for (int n : sizes) {
      // Row j of the Cholesky factor L goes to the scratch space, and column j of T = L⁻ᵀ follows
      // from it.
      for (int j = 0; j < n; j++) {
        int row = j * n;
        double pivot = a[at + row + j];
        for (int k = 0; k < j; k++) {
          double sum = a[at + row + k];
          for (int p = 0; p < k; p++) {
            sum -= scratch[row + p] * scratch[k * n + p];
          }
          scratch[row + k] = sum * out[at + k * n + k];
          pivot -= scratch[row + k] * scratch[row + k];
        }
        if (!(pivot > 0)) {
          return false;
        }
        double inverse = 1 / Math.sqrt(pivot);
        out[at + row + j] = inverse;
        for (int i = 0; i < j; i++) {
          double sum = 0;
          for (int k = i; k < j; k++) {
            sum -= out[at + i * n + k] * scratch[row + k];
          }
          out[at + i * n + j] = sum * inverse;
        }
      }
      at += n * n;
    }
    return true;
  }

  /** Sets out to A⁻¹; false if A is not positive definite. */
  public boolean invert(double[] a, double[] out) {
    if (!inverseFactor(a, out)) {
      return false;
    }
    int at = 0;
    for (int n : sizes) {
      // T Tᵀ in place: entry (i, j) needs only entries of T at or after it.
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          double sum = 0;
          for (int k = j; k < n; k++) {
            sum += out[at + i * n + k] * out[at + j * n + k];
          }
          out[at + i * n + j] = sum;
          out[at + j * n + i] = sum;
        }
      }
      at += n * n;
    }
    return true;
  }
}
