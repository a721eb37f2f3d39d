package org.sgdiqc.core;

import java.util.Locale;

/** A way to estimate the gradient that remembers old ones, and so has no noise floor. */
public enum Estimator {
  /**
   * A variant of loopless SVRG. A step is by chance a refresh, which takes the full gradient and
   * makes its point the anchor. Other steps add to the anchor's gradient the change of a batch's
   * gradient since. The published method takes such a step on a refresh too, and may diverge where
   * this one does not.
   */
  SVRG,
  /**
   * The same with a table that holds the last gradient of each row. It draws without replacement.
   */
  SAGA;

  /** The name in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
