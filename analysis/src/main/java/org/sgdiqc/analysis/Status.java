package org.sgdiqc.analysis;

import java.util.Locale;

/** How an analysis ended. */
public enum Status {
  /** A certificate passed the exact check. */
  CERTIFIED,
  /** An instance does not converge in mean square, which was checked exactly. */
  UNSTABLE,
  /** The search found that this multiplier has no proof. The method may still converge. */
  NOT_CERTIFIED,
  /** The solver gave up, so nothing is known. */
  SOLVER_FAILED;

  /** The name in output, such as {@code not-certified}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
