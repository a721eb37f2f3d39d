package org.sgdiqc.data.table;

import java.util.List;
import java.util.stream.Collectors;
import org.sgdiqc.core.InvalidInputException;

/** What the text of one cell means. */
public final class Cells {
  /** The largest magnitude of a value, so that sums of squares stay in range. */
  public static final double MAX_VALUE = 1e14;

  private static final int MOST_LISTED = 20;

  private Cells() {}

  /**
   * A plain decimal number; NaN for any other text, such as "1f" or "0x10", which Java would
   * accept.
   */
  public static double number(String text) {
    double value = anyNumber(text);
    if (Math.abs(value) > MAX_VALUE) {
      throw new InvalidInputException(
          InvalidInputException.quote(text) + " is larger than the limit of 1e14; rescale it");
    }
    return value;
  }

  static double anyNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".-+eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** Quoted names for a message; of very many, the first few. */
  public static String listed(List<String> names) {
    int shown = names.size() > MOST_LISTED ? 5 : names.size();
    return names.stream()
            .limit(shown)
            .map(InvalidInputException::quote)
            .collect(Collectors.joining(", "))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
