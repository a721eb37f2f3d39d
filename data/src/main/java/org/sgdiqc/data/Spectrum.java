package org.sgdiqc.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The eigenvalues of G = AᵀA / N, moved outward by more than their rounding error. */
record Spectrum(double least, double largest, List<double[]> flat) {
  /** Relative to the largest eigenvalue. */
  private static final double ERROR = 1e-12;

  /** {@code flat} holds the eigenvectors whose eigenvalues cannot be told from 0. */
  static Spectrum of(double[][] rows) {
    RealMatrix gram = gram(rows, i -> 1);
    // The QL iteration fails on eigenvalues near 0, so all are moved up by at most the largest.
    double shift =
        IntStream.range(0, rows[0].length)
            .mapToDouble(j -> gram.getEntry(j, j))
            .max()
            .orElseThrow();
    IntStream.range(0, rows[0].length).forEach(j -> gram.addToEntry(j, j, shift));
    EigenDecomposition eigen = new EigenDecomposition(gram);
    double[] values =
        Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - shift).toArray();
    double error = ERROR * values[0];
    return new Spectrum(
        Math.max(0, values[values.length - 1] - error),
        values[0] + error,
        IntStream.range(0, values.length)
            .filter(j -> values[j] <= error)
            .mapToObj(j -> eigen.getEigenvector(j).toArray())
            .toList());
  }

  /** The mean of weight × a aᵀ over the rows a. */
  static RealMatrix gram(double[][] rows, IntToDoubleFunction weights) {
    int n = rows[0].length;
    double[][] sum = new double[n][n];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double weight = weights.applyAsDouble(i) / rows.length;
      for (int j = 0; j < n; j++) {
        double factor = weight * row[j];
        for (int k = 0; factor != 0 && k <= j; k++) {
          sum[j][k] += factor * row[k];
        }
      }
    }
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < j; k++) {
        sum[k][j] = sum[j][k];
      }
    }
    return new Array2DRowRealMatrix(sum, false);
  }
}
