package org.sgdiqc.sdp;

/**
 * When a solver may stop: once its error is below either tolerance.
 *
 * @param relative relative to the objective
 * @param absolute for data scaled to about 1
 */
public record Accuracy(double relative, double absolute) {
  public static final Accuracy DEFAULT = new Accuracy(1e-8, 1e-8);

  public Accuracy {
    if (!(relative > 0 && absolute > 0)) {
      throw new IllegalArgumentException(
          "tolerances must be positive, but are " + relative + " and " + absolute);
    }
  }
}
