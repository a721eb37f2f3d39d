package org.sgdiqc.data.table;

import java.util.List;
import java.util.regex.Pattern;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.DecimalMark;

/** Decimal marks and thousands separators. */
public final class Decimals {

  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}(,\\d{3})+)\\.\\d+([eE][+-]?\\d+)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+),\\d+([eE][+-]?\\d+)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
  private static final Pattern GROUPED_BY_SPACES =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([\\h'’]\\d{3})+([.,]\\d+)?");
  private static final Pattern SPACES = Pattern.compile("[\\h'’]");
  static final int LONGEST_NUMBER = 60;

  private Decimals() {}

  /** The mark that some cells show beyond doubt. */
  static DecimalMark shownBy(List<String> cells) {
    boolean point = shows(cells, '.', WITH_POINT);
    boolean comma = shows(cells, ',', WITH_COMMA);
    return point == comma ? DecimalMark.UNKNOWN : point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static boolean shows(List<String> cells, char mark, Pattern number) {
    return cells.stream()
        .anyMatch(
            cell ->
                cell.indexOf(mark) >= 0
                    && cell.length() < LONGEST_NUMBER
                    && number.matcher(cell).matches()
                    && !EITHER.matcher(cell).matches());
  }

  /** A number with a decimal point and no grouping; other text comes back as it is. */
  static String plain(String cell, DecimalMark mark, boolean semicolons) {
    String text = cell.replace('−', '-');
    boolean pointIsDecimal =
        mark == DecimalMark.POINT || (mark == DecimalMark.UNKNOWN && !semicolons);
    if (text.isEmpty()
        || Character.isLetter(text.charAt(0))
        || text.length() >= LONGEST_NUMBER
        || (pointIsDecimal && isSimple(text))) {
      return text;
    }
    if (GROUPED_BY_SPACES.matcher(text).matches()) {
      return SPACES.matcher(text).replaceAll("").replace(',', '.');
    }
    if (EITHER.matcher(text).matches()) {
      if (mark == DecimalMark.UNKNOWN) {
        throw Refusal.of(
            "{} could have a decimal mark or a thousands separator; say which with --decimal point"
                + " or --decimal comma",
            InvalidInputException.quote(cell));
      }
      return mark == DecimalMark.POINT
          ? text.replace(",", "")
          : text.replace(".", "").replace(',', '.');
    }
    if (GROUPED_BY_COMMAS.matcher(text).matches()) {
      return text.replace(",", "");
    }
    return GROUPED_BY_POINTS.matcher(text).matches() || WITH_COMMA.matcher(text).matches()
        ? text.replace(".", "").replace(',', '.')
        : text;
  }

  /** The quick test for the millions of ordinary cells. */
  private static boolean isSimple(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '.' && c != '-' && (c < '0' || c > '9')) {
        return false;
      }
    }
    return text.indexOf('.') == text.lastIndexOf('.');
  }

  /**
   * A number with a decimal point, spelt so that no one could take that for a thousands separator.
   */
  public static String unambiguous(String number) {
    return EITHER.matcher(number).matches() ? number + "0" : number;
  }
}
