package org.sgdiqc.sdp.model;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Decides definiteness by fraction-free (Bareiss) elimination on integers. It shares no code with
 * any solver.
 */
final class Definiteness {
  private Definiteness() {}

  static boolean holds(Matrix matrix, boolean strict) {
    int n = matrix.rows();
    BigInteger[][] a = integers(matrix);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (!a[i][j].equals(a[j][i])) {
          return false;
        }
      }
    }
    // Each pivot is a principal minor, which the next step divides out without remainder.
    BigInteger previous = BigInteger.ONE;
    for (int k = 0; k < n; k++) {
      BigInteger pivot = a[k][k];
      if (pivot.signum() < 0 || (strict && pivot.signum() == 0)) {
        return false;
      }
      if (pivot.signum() == 0) {
        if (Arrays.stream(a[k], k, n).anyMatch(entry -> entry.signum() != 0)) {
          return false;
        }
        continue;
      }
      for (int i = k + 1; i < n; i++) {
        for (int j = i; j < n; j++) {
          BigInteger minor = pivot.multiply(a[i][j]).subtract(a[k][i].multiply(a[k][j]));
          // Only the sign of the last pivot matters.
          a[i][j] = k == n - 2 ? minor : minor.divide(previous);
        }
      }
      previous = pivot;
    }
    return true;
  }

  /** A positive multiple of the matrix with integer entries. */
  private static BigInteger[][] integers(Matrix matrix) {
    int n = matrix.rows();
    BigInteger common = BigInteger.ONE;
    int scale = Integer.MIN_VALUE;
    for (int e = 0; e < n * n; e++) {
      Real entry = matrix.get(e / n, e % n);
      BigInteger denominator = entry.denominator();
      if (common.mod(denominator).signum() != 0) {
        common =
            denominator.mod(common).signum() == 0
                ? denominator
                : common.multiply(denominator.divide(common.gcd(denominator)));
      }
      scale = Math.max(scale, entry.numerator().scale());
    }
    BigInteger[][] result = new BigInteger[n][n];
    for (int e = 0; e < n * n; e++) {
      Real entry = matrix.get(e / n, e % n);
      result[e / n][e % n] =
          entry
              .numerator()
              .setScale(scale)
              .unscaledValue()
              .multiply(common.divide(entry.denominator()));
    }
    return result;
  }
}
