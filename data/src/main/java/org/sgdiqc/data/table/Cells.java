package org.sgdiqc.data.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;

/** What the text of one cell means. */
public final class Cells {
  /** The largest magnitude of a value, so that sums of squares stay in range. */
  public static final double MAX_VALUE = 1e14;

  private static final int MOST_LISTED = 20;

  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-");

  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|∞|1\\.#inf)");

  private static final Pattern ERROR = Pattern.compile("#(N/A|NAME\\?|DIV/0!|[A-Z]{3,12}!)");
  private static final Pattern HUGE_EXPONENT = Pattern.compile("[eE][-+]?\\d{4,}");

  /** Numbers by their value, then words by the alphabet, with capitals first among equals. */
  public static final Comparator<String> NATURAL_ORDER =
      Comparator.comparing(
              (String text) -> isNumber(text) ? new BigDecimal(text) : null,
              Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(text -> text.toLowerCase(Locale.ROOT))
          .thenComparing(Comparator.naturalOrder());

  private Cells() {}

  public static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** What a spreadsheet shows for a formula that has no value, such as {@code #REF!}. */
  public static boolean isError(String text) {
    return text.startsWith("#") && ERROR.matcher(text.toUpperCase(Locale.ROOT)).matches();
  }

  /** 1 for true and 0 for false, in any letter case; else NaN. */
  public static double truth(String text) {
    return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** The text itself. An accent counts the same whether it is typed with its letter or after it. */
  public static String category(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  public static boolean isNumber(String text) {
    return text.length() <= Numbers.MAX_LENGTH
        && Double.isFinite(anyNumber(text))
        && !HUGE_EXPONENT.matcher(text).find();
  }

  /** The one spelling of a number, with all its digits: 1 for +1.0. */
  public static String plainNumber(String text) {
    return Numbers.format(new BigDecimal(text));
  }

  public static boolean isInfinite(String text) {
    return INFINITE.matcher(text).matches();
  }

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

  private static double anyNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".-+eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return JavaDoubleParser.parseDouble(text);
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

  /** The weight of a row, which is a number that is not negative. */
  public static double weight(String text) {
    double weight = Double.isNaN(truth(text)) ? number(text) : truth(text);
    if (!(weight >= 0)) {
      throw new InvalidInputException(
          "a weight must be a finite number that is not negative, but is "
              + InvalidInputException.quote(text));
    }
    return weight;
  }
}
