package org.sgdiqc.core.algebra;

/** Kernels on plain vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    // Four sums, because one would wait on its own last addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int e = 0;
    for (; e + 3 < a.length; e += 4) {
      s0 += a[e] * b[e];
      s1 += a[e + 1] * b[e + 1];
      s2 += a[e + 2] * b[e + 2];
      s3 += a[e + 3] * b[e + 3];
    }
    for (; e < a.length; e++) {
      s0 += a[e] * b[e];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
