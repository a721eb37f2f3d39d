package org.sgdiqc.data;

import java.util.List;
import org.sgdiqc.core.InvalidInputException;

/**
 * Dense features with one label a row.
 *
 * @param labels the target's text, for the loss to interpret
 * @param lines each row's line in the file
 */
public record Dataset(
    List<String> names, List<double[]> features, List<String> labels, List<Long> lines) {
  /** The most features. */
  public static final int MAX_COLUMNS = 1000;

  /** The most rows × (features + 10), which allows for each row's overhead. */
  public static final long MAX_ENTRIES = 25_000_000;

  /** The largest magnitude of a value, so that sums of squares stay in range. */
  private static final double MAX_VALUE = 1e14;

  static void requireSize(long rows, long columns) {
    if (columns > MAX_COLUMNS) {
      throw new InvalidInputException(
          "the data have " + columns + " features, more than the limit of " + MAX_COLUMNS);
    }
    if (rows * (columns + 10) > MAX_ENTRIES) {
      throw new InvalidInputException(
          "the data have more than "
              + MAX_ENTRIES / (columns + 10)
              + " rows, the limit for "
              + columns
              + " features");
    }
  }

  /**
   * A plain decimal number; NaN for any other text, such as "1f" or "0x10", which Java would
   * accept.
   */
  public static double number(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".-+eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
    if (Math.abs(value) > MAX_VALUE) {
      throw new InvalidInputException(
          InvalidInputException.quote(text) + " is larger than the limit of 1e14; rescale it");
    }
    return value;
  }
}
