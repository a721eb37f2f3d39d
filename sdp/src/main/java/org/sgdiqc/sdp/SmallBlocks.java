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
}
