package org.sgdiqc.data;

/** How a file writes its numbers. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** The file does not show it, so that "1,234" or, between semicolons, "1.234" could be either. */
  UNKNOWN
}
