package org.sgdiqc.data.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.sgdiqc.data.table.Decimals;

/** Walks over the stored rows of a sheet, and spells each cell as a table in text would. */
final class SheetRows implements AutoCloseable {
  /** Stands for a formula that was saved without its value. */
  static final String UNCOMPUTED = "#UNCOMPUTED!";

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?:SUM\\(|AVERAGE\\(|(SUBTOTAL\\(\\d+,"
              + " ?))(\\$?[A-Z]{1,3}\\$?\\d{1,7}:\\$?[A-Z]{1,3}\\$?\\d{1,7})\\)");

  private final Book book;
  final Part part;
  final List<String> cells = new ArrayList<>();
  int number;
  boolean hidden;
  boolean hasHiddenColumns;

  /** Whether a formula of this row sums up its own column. */
  boolean isTotal;

  /** The first row so far that holds a number, or 0. */
  int firstWithNumber;

  SheetRows(Book book, String sheet) throws IOException, XMLStreamException {
    this.book = book;
    part = new Part(book.zip, sheet);
    for (String name = part.next("");
        !name.isEmpty() && !name.equals("sheetData");
        name = part.next("")) {
      hasHiddenColumns |= name.equals("col") && part.isOn("hidden");
    }
  }

  /** False after the last row, where the rest of the part can be read. */
  boolean advance() throws XMLStreamException {
    if (!part.find("row", "sheetData")) {
      return false;
    }
    number = part.number("r", number + 1);
    hidden = part.isOn("hidden");
    isTotal = false;
    cells.clear();
    while (part.find("c", "row")) {
      String place = part.attribute("r");
      int column = place.isEmpty() ? cells.size() : Range.column(place);
      if (column >= Range.MAX_COLUMNS) {
        throw new XMLStreamException("row " + number + " has too many cells");
      }
      set(column, cell(column));
    }
    return true;
  }

  void set(int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private String cell(int column) throws XMLStreamException {
    String type = part.attribute("t");
    int style = part.number("s", 0);
    String value = "";
    boolean computed = false;
    for (String name = part.next("c"); !name.isEmpty(); name = part.next("c")) {
      if (name.equals("f")) {
        computed = true;
        isTotal |= sumsUp(part.text(), column);
      } else if (name.equals("v") || name.equals("is")) {
        value = name.equals("v") ? part.text() : part.richText("is");
      }
    }
    if (value.isEmpty()) {
      return computed && !type.equals("str") ? UNCOMPUTED : "";
    }
    return switch (type) {
      case "b" -> value.equals("1") || value.equals("true") ? "True" : "False";
      case "d" -> "date " + value;
      case "s" -> oneLine(shared(Integer.parseInt(value.strip())));
      case "", "n" -> {
        firstWithNumber = firstWithNumber == 0 ? number : firstWithNumber;
        // A date is stored as a count of days, which must not pass for a measurement.
        yield style >= 0 && book.dateStyles.get(style)
            ? "date " + value
            : Decimals.unambiguous(value);
      }
      default -> oneLine(value);
    };
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  private String shared(int index) throws XMLStreamException {
    if (index < 0 || index >= book.strings.size()) {
      throw new XMLStreamException("there is no shared string " + index);
    }
    return book.strings.get(index);
  }

  private boolean sumsUp(String formula, int column) {
    Matcher total = TOTAL.matcher(formula);
    if (!total.matches()) {
      return false;
    }
    Range range = Range.of(total.group(2));
    // The mean of the last few rows may be data.
    return range.left() == column
        && range.right() == column
        && range.bottom() < number
        && (total.group(1) != null || range.top() <= firstWithNumber);
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
