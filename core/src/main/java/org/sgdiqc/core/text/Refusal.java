package org.sgdiqc.core.text;

import org.sgdiqc.core.InvalidInputException;

/** Errors that name the offending value. */
public final class Refusal {
  private Refusal() {}

  /** Takes what {@link Text#of} does. */
  public static InvalidInputException of(String message, Object... values) {
    return new InvalidInputException(Text.of(message, values));
  }
}
