package org.sgdiqc.synthesis;

import org.sgdiqc.analysis.Status;

/**
 * Tuning found no method that meets the target. The message gives the best value that it can reach.
 */
public final class UnreachableTargetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  UnreachableTargetException(Status status, String message) {
    super(message);
    this.status = status;
  }

  /** Solver-failed if the solver gave up even on the simplest method, else not-certified. */
  public Status status() {
    return status;
  }
}
