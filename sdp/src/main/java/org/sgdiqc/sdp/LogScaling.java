package org.sgdiqc.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Curtis–Reid scaling: the binary exponents for rows and matrices that bring all nonzero entries
 * nearest to 1, by least squares on their logarithms. Unlike scaling by largest entries, it undoes
 * any change of units.
 */
final class LogScaling {
  private static final int SWEEPS = 60;

  /** A nonzero entry: its binary exponent, and the three unknown exponents that add to it. */
  private record Entry(int exponent, int matrix, int row, int column) {}

  private final int matrices;
  private final double[] shifts;

  LogScaling(int[] sizes, double[][] f, double[] c) {
    matrices = f.length;
    List<Entry> entries = new ArrayList<>();
    int at = 0;
    int first = matrices;
    for (int n : sizes) {
      for (int e = 0; e < n * n; e++, at++) {
        for (int k = 0; k < matrices && e / n <= e % n; k++) {
          if (f[k][at] != 0) {
            entries.add(new Entry(Math.getExponent(f[k][at]), k, first + e / n, first + e % n));
          }
        }
      }
      first += n;
    }
    // The objective counts as one more row.
    for (int i = 0; i < c.length; i++) {
      if (c[i] != 0) {
        entries.add(new Entry(Math.getExponent(c[i]), i + 1, first, first));
      }
    }
    shifts = new double[first + 1];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      relax(entries, true);
      relax(entries, false);
    }
  }

  private void relax(List<Entry> entries, boolean onMatrices) {
    double[] sums = new double[shifts.length];
    int[] counts = new int[shifts.length];
    for (Entry entry : entries) {
      double residual =
          entry.exponent() + shifts[entry.matrix()] + shifts[entry.row()] + shifts[entry.column()];
      for (int index :
          onMatrices ? new int[] {entry.matrix()} : new int[] {entry.row(), entry.column()}) {
        sums[index] += residual;
        counts[index] += onMatrices ? 1 : 2;
      }
    }
    Arrays.setAll(shifts, i -> counts[i] == 0 ? shifts[i] : shifts[i] - sums[i] / counts[i]);
  }

  int matrixShift(int k) {
    return (int) Math.round(shifts[k]);
  }

  /** For a row, counted through all blocks. */
  int rowShift(int row) {
    return (int) Math.round(shifts[matrices + row]);
  }
}
