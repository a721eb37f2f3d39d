package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nonzero entries of a large flat matrix that has few of them. */
final class Support {
  /** Under this length, plain loops are faster. */
  static final int LARGE = 1000;

  private static final Support DENSE = new Support(null);

  private final int @Nullable [] entries;

  private Support(int @Nullable [] entries) {
    this.entries = entries;
  }

  static Support of(double[] matrix) {
    if (matrix.length < LARGE) {
      return DENSE;
    }
    int[] nonzero = IntStream.range(0, matrix.length).filter(e -> matrix[e] != 0).toArray();
    return (long) nonzero.length * nonzero.length <= matrix.length ? new Support(nonzero) : DENSE;
  }

  /** ⟨matrix, other⟩, for the matrix of this support. */
  double dot(double[] matrix, double[] other) {
    if (entries == null) {
      return Blocks.dot(matrix, other);
    }
    double sum = 0;
    for (int e : entries) {
      sum += matrix[e] * other[e];
    }
    return sum;
  }

  /** As {@link Blocks#symmetricProduct}, for symmetric A and C and the matrix B of this support. */
  void symmetricProduct(Blocks blocks, double[] a, double[] b, double[] c, double[] out) {
    if (entries == null) {
      blocks.symmetricProduct(a, b, c, out);
      return;
    }
    Arrays.fill(out, 0);
    int at = 0;
    int next = 0;
    for (int n : blocks.sizes()) {
      for (; next < entries.length && entries[next] < at + n * n; next++) {
        int left = at + (entries[next] - at) / n * n;
        int right = at + (entries[next] - at) % n * n;
        double half = b[entries[next]] / 2;
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < n; j++) {
            out[at + i * n + j] += half * (a[left + i] * c[right + j] + a[left + j] * c[right + i]);
          }
        }
      }
      at += n * n;
    }
  }
}
