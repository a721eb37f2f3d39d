package org.sgdiqc.core;

import java.util.Locale;

/** What a bound or a measurement says of a point z. */
public enum Measure {
  /** f(z) − f*. */
  LOSS,
  /** ‖z − z*‖². */
  DISTANCE;

  /** The name in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
