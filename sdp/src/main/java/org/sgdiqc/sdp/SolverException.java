package org.sgdiqc.sdp;

/**
 * A solver or its environment is broken, so that trying another program is pointless. The message
 * is fit to show.
 */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverException(String message) {
    super(message);
  }

  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
