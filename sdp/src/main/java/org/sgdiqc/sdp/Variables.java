package org.sgdiqc.sdp;

/** A point of the embedding, or a direction in it. */
final class Variables {
  final double[] x;
  final double[] s;
  final double[] z;
  double tau;
  double kappa;

  Variables(int variables, int length) {
    x = new double[variables];
    s = new double[length];
    z = new double[length];
  }
}
