package org.sgdiqc.sdp.model;

/** Gauss and Jordan's elimination, without pivoting. */
final class Elimination {
  private Elimination() {}

  /** Turns the columns after the first square of a flat matrix into solutions. */
  static void reduce(Real[] a, int rows, int width) {
    for (int k = 0; k < rows; k++) {
      Real inverse = Real.ONE.over(a[k * width + k]);
      for (int j = k + 1; j < width; j++) {
        Real entry = a[k * width + j].times(inverse);
        for (int i = 0; i < rows; i++) {
          a[i * width + j] = i == k ? entry : a[i * width + j].minus(a[i * width + k].times(entry));
        }
      }
    }
  }
}
