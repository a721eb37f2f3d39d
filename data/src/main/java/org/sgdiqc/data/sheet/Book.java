package org.sgdiqc.data.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** What the sheets of an .xlsx workbook share. This package is not supported API. */
public final class Book {
  private static final String MAIN = "xl/workbook.xml";

  /** The quotes, colours and escapes of a number format, outside which its letters count. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[(?!(?i)[hms]+])[^\\]]*]|[\\\\_*].");

  private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

  /** The ranges of built-in formats for dates and times, the East Asian and Thai ones too. */
  private static final int[][] BUILT_IN_DATES = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  final ZipFile zip;
  final List<String> strings = new ArrayList<>();
  final BitSet dateStyles = new BitSet();
  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Set<String> hidden = new HashSet<>();

  private Book(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    Map<String, Part.Link> links = Part.links(zip, MAIN);
    try (Part part = new Part(zip, MAIN)) {
      while (part.find("sheet")) {
        Part.Link link = links.get(part.attribute("id"));
        if (link != null && link.type().equals("worksheet")) {
          sheets.put(part.attribute("name"), link.target());
          if (part.attribute("state").matches("hidden|veryHidden")) {
            hidden.add(part.attribute("name"));
          }
        }
      }
    }
    for (String type : List.of("sharedStrings", "styles")) {
      String name =
          links.values().stream()
              .filter(link -> link.type().equals(type))
              .map(Part.Link::target)
              .findFirst()
              .orElse("xl/" + type + ".xml");
      if (zip.getEntry(name) != null) {
        try (Part part = new Part(zip, name)) {
          if (type.equals("styles")) {
            readStyles(part);
          }
          while (part.find("si")) {
            strings.add(part.richText("si"));
          }
        }
      }
    }
  }

  /**
   * Opens one sheet, which closes the archive when it is closed.
   *
   * @param named whether the user names a sheet; if not, empty and hidden ones do not count
   * @param choice picks one among the names
   */
  public static SheetBytes open(ZipFile zip, boolean named, Function<List<String>, String> choice)
      throws IOException {
    if (zip.getEntry(MAIN) == null) {
      throw new IOException("it is an office file, but no .xlsx workbook; save it as .xlsx or CSV");
    }
    try {
      Book book = new Book(zip);
      List<String> names = new ArrayList<>();
      for (Map.Entry<String, String> sheet : book.sheets.entrySet()) {
        if (named || book.hasCells(sheet.getValue())) {
          names.add(sheet.getKey());
        }
      }
      List<String> notes = new ArrayList<>();
      if (!named && !book.hidden.containsAll(names) && names.removeAll(book.hidden)) {
        notes.add("the workbook also has hidden sheets, which are read only if --sheet names one");
      }
      return new SheetBytes(
          book, Objects.requireNonNull(book.sheets.get(choice.apply(names))), notes);
    } catch (XMLStreamException | NumberFormatException e) {
      throw damaged(e);
    }
  }

  static IOException damaged(Exception cause) {
    return new IOException(
        "the workbook is damaged ("
            + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
            + ")",
        cause);
  }

  private boolean hasCells(String sheet) throws IOException, XMLStreamException {
    try (SheetRows rows = new SheetRows(this, sheet)) {
      while (rows.advance()) {
        if (rows.cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          return true;
        }
      }
      return false;
    }
  }

  private void readStyles(Part part) throws XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    for (String name = part.next("");
        !name.isEmpty() && !name.equals("cellXfs");
        name = part.next("")) {
      if (name.equals("numFmt")) {
        codes.put(part.number("numFmtId", 0), part.attribute("formatCode"));
      }
    }
    for (int style = 0; part.find("xf", "cellXfs"); style++) {
      int id = part.number("numFmtId", 0);
      dateStyles.set(
          style,
          codes.containsKey(id)
              ? DATE.matcher(LITERALS.matcher(codes.get(id)).replaceAll("")).find()
              : Stream.of(BUILT_IN_DATES).anyMatch(range -> id >= range[0] && id <= range[1]));
    }
  }
}
