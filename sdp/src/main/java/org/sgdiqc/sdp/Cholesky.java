package org.sgdiqc.sdp;

import java.util.Arrays;

/**
 * A Cholesky factorization that is fed row by row and reused. Public for the other modules; not
 * part of the supported API.
 */
public final class Cholesky {
  /** Relative: a pivot that is lost to rounding. Its unknown is then set to 0. */
  private static final double LOST_PIVOT = 1e-16;

  /**
   * The factor, with reciprocals on its diagonal. Each row ends there, and leaves out its leading
   * zeros.
   */
  private final double[][] factor;

  public Cholesky(int size) {
    this(new int[size]);
  }

  /** Takes the first column in which each row can differ from 0. */
  Cholesky(int[] first) {
    factor = new double[first.length][];
    Arrays.setAll(factor, i -> new double[i + 1 - first[i]]);
  }

  /** Takes the entries of row i from its first column to i. Rows must come in order. */
  public void setRow(int i, double[] entries) {
    double[] row = factor[i];
    int last = row.length - 1;
    double pivot = entries[last];
    for (int j = 0; j < last; j++) {
      double sum = entries[j];
      double[] above = factor[i - last + j];
      int shift = above.length - 1 - j;
      for (int k = Math.max(0, -shift); k < j; k++) {
        sum -= row[k] * above[k + shift];
      }
      row[j] = sum * above[j + shift];
      pivot -= row[j] * row[j];
    }
    row[last] = pivot > LOST_PIVOT * Math.abs(entries[last]) ? 1 / Math.sqrt(pivot) : 0;
  }

  /** Overwrites v with M⁻¹ v. */
  public void solve(double[] v) {
    for (int i = 0; i < factor.length; i++) {
      double[] row = factor[i];
      int last = row.length - 1;
      double sum = v[i];
      for (int k = 0; k < last; k++) {
        sum -= row[k] * v[i - last + k];
      }
      v[i] = sum * row[last];
    }
    for (int i = factor.length - 1; i >= 0; i--) {
      double[] row = factor[i];
      int last = row.length - 1;
      double value = v[i] * row[last];
      v[i] = value;
      for (int k = 0; k < last; k++) {
        v[i - last + k] -= row[k] * value;
      }
    }
  }
}
