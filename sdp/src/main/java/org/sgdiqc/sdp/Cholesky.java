package org.sgdiqc.sdp;

import java.util.Arrays;

/**
 * A Cholesky factorization that is fed row by row and reused. Public for the other modules; not
 * part of the supported API.
 */
public final class Cholesky {
  /** Relative: a pivot that is lost to rounding. Its unknown is then set to 0. */
  private static final double LOST_PIVOT = 1e-16;

  /** The factor, with reciprocals on its diagonal. */
  private final double[][] factor;

  public Cholesky(int size) {
    factor = new double[size][];
    Arrays.setAll(factor, i -> new double[i + 1]);
  }

  /** Takes entries 0 to i of row i. Rows must come in order. */
  public void setRow(int i, double[] entries) {
    double[] row = factor[i];
    double pivot = entries[i];
    for (int j = 0; j < i; j++) {
      double sum = entries[j];
      double[] above = factor[j];
      for (int k = 0; k < j; k++) {
        sum -= row[k] * above[k];
      }
      row[j] = sum * above[j];
      pivot -= row[j] * row[j];
    }
    row[i] = pivot > LOST_PIVOT * Math.abs(entries[i]) ? 1 / Math.sqrt(pivot) : 0;
  }

  /** Overwrites v with M⁻¹ v. */
  public void solve(double[] v) {
    for (int i = 0; i < factor.length; i++) {
      double[] row = factor[i];
      double sum = v[i];
      for (int k = 0; k < i; k++) {
        sum -= row[k] * v[k];
      }
      v[i] = sum * row[i];
    }
    for (int i = factor.length - 1; i >= 0; i--) {
      double[] row = factor[i];
      double value = v[i] * row[i];
      v[i] = value;
      for (int k = 0; k < i; k++) {
        v[k] -= row[k] * value;
      }
    }
  }
}
