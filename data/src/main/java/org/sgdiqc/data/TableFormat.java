package org.sgdiqc.data;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * What a table file may leave ambiguous.
 *
 * @param encoding for a file that is not Unicode
 * @param decimal the decimal mark, or {@link DecimalMark#UNKNOWN} to let the file show it
 */
public record TableFormat(Charset encoding, DecimalMark decimal) {
  /** Unicode text that shows its decimal mark. */
  public static final TableFormat DETECTED =
      new TableFormat(StandardCharsets.UTF_8, DecimalMark.UNKNOWN);
}
