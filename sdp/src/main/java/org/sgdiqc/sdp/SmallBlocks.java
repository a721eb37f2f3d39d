package org.sgdiqc.sdp;

/**
 * The kernels of {@link Blocks} written out for the usual sizes, as loops this short cost more than
 * their arithmetic. Each works on the block that starts at {@code at}.
 */
final class SmallBlocks {
  private SmallBlocks() {}

  static void multiply3(double[] a, double[] b, double[] out, int at) {
    for (int j = at; j < at + 3; j++) {
      double b0 = b[j];
      double b1 = b[j + 3];
      double b2 = b[j + 6];
      out[j] = a[at] * b0 + a[at + 1] * b1 + a[at + 2] * b2;
      out[j + 3] = a[at + 3] * b0 + a[at + 4] * b1 + a[at + 5] * b2;
      out[j + 6] = a[at + 6] * b0 + a[at + 7] * b1 + a[at + 8] * b2;
    }
  }

  static void multiply4(double[] a, double[] b, double[] out, int at) {
    for (int j = at; j < at + 4; j++) {
      double b0 = b[j];
      double b1 = b[j + 4];
      double b2 = b[j + 8];
      double b3 = b[j + 12];
      out[j] = a[at] * b0 + a[at + 1] * b1 + a[at + 2] * b2 + a[at + 3] * b3;
      out[j + 4] = a[at + 4] * b0 + a[at + 5] * b1 + a[at + 6] * b2 + a[at + 7] * b3;
      out[j + 8] = a[at + 8] * b0 + a[at + 9] * b1 + a[at + 10] * b2 + a[at + 11] * b3;
      out[j + 12] = a[at + 12] * b0 + a[at + 13] * b1 + a[at + 14] * b2 + a[at + 15] * b3;
    }
  }

  /** Whether A + step D is positive definite. */
  static boolean isPositive3(double[] a, double step, double[] d, int at) {
    return isPositive(
        a[at] + step * d[at],
        a[at + 3] + step * d[at + 3],
        a[at + 4] + step * d[at + 4],
        a[at + 6] + step * d[at + 6],
        a[at + 7] + step * d[at + 7],
        a[at + 8] + step * d[at + 8]);
  }

  static boolean isPositive4(double[] a, double step, double[] d, int at) {
    double pivot = a[at] + step * d[at];
    double inverse = 1 / pivot;
    double s1 = a[at + 4] + step * d[at + 4];
    double s2 = a[at + 8] + step * d[at + 8];
    double s3 = a[at + 12] + step * d[at + 12];
    return pivot > 0
        && isPositive(
            a[at + 5] + step * d[at + 5] - s1 * inverse * s1,
            a[at + 9] + step * d[at + 9] - s2 * inverse * s1,
            a[at + 10] + step * d[at + 10] - s2 * inverse * s2,
            a[at + 13] + step * d[at + 13] - s3 * inverse * s1,
            a[at + 14] + step * d[at + 14] - s3 * inverse * s2,
            a[at + 15] + step * d[at + 15] - s3 * inverse * s3);
  }

  /** Takes the lower triangle of a 3 × 3 matrix, row by row. */
  private static boolean isPositive(
      double s00, double s10, double s11, double s20, double s21, double s22) {
    double inverse = 1 / s00;
    double pivot = s11 - s10 * inverse * s10;
    double below = s21 - s20 * inverse * s10;
    return s00 > 0 && pivot > 0 && s22 - s20 * inverse * s20 - below * (1 / pivot) * below > 0;
  }
}
