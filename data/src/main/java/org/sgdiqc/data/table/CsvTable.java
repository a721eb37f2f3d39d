package org.sgdiqc.data.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.DecimalMark;

/**
 * Streams a table as people save it. The header is the first row that names a given column; from it
 * follows the separator (comma, semicolon, tab or bar), and rows above it are titles. Blank rows
 * are skipped, and so are comment lines that start with # and hold no separator.
 */
public final class CsvTable implements AutoCloseable {
  /**
   * The start of the file, in characters, in which the header and the decimal mark are looked for.
   */
  private static final int HEAD = 1 << 17;

  private static final int MAX_TITLE_ROWS = 100;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private final Path file;
  private final Source source;
  private final RowLimit reader;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> header;
  private final boolean semicolons;
  private final DecimalMark mark;

  /** A row with its line in the file, padded to the header's width. */
  public record Row(long line, List<String> cells) {}

  private record Layout(char separator, int headerRow, List<List<String>> rows) {}

  /** Takes over a reader at the start of the file. */
  public CsvTable(Source source, BufferedReader in, String keyColumn) {
    this.source = source;
    file = source.file();
    reader = new RowLimit(in);
    try {
      Layout layout = layout(head(in), keyColumn);
      header =
          withoutTrailingBlanks(
              layout.rows().get(layout.headerRow()).stream().map(CsvTable::trim).toList());
      semicolons = layout.separator() == ';';
      mark =
          source.format().decimal() != DecimalMark.UNKNOWN
              ? source.format().decimal()
              : Decimals.shownBy(
                  layout.rows().stream()
                      .skip(layout.headerRow() + 1L)
                      .flatMap(List::stream)
                      .limit(5000)
                      .map(CsvTable::trim)
                      .toList());
      parser = format(layout.separator()).parse(reader);
      records = parser.iterator();
      for (int i = 0; i <= layout.headerRow(); i++) {
        records.next();
      }
    } catch (IOException e) {
      close();
      throw source.failure(e);
    } catch (InvalidInputException e) {
      close();
      throw e;
    }
  }

  /** Opens a file whose header has the given column, in any letter case. */
  public static CsvTable open(Source source, String keyColumn) {
    return new CsvTable(source, source.open(), keyColumn);
  }

  /** The whole lines at the start of the file, without using them up. */
  public static String head(BufferedReader in) throws IOException {
    char[] buffer = new char[HEAD];
    in.mark(HEAD + 1);
    int length = 0;
    for (int count = 0;
        count >= 0 && length < HEAD;
        count = in.read(buffer, length, HEAD - length)) {
      length += count;
    }
    in.reset();
    String text = new String(buffer, 0, length);
    return length < HEAD
        ? text
        : text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }

  private Layout layout(String head, String keyColumn) throws IOException {
    List<Layout> layouts = new ArrayList<>();
    List<String> widest = List.of();
    for (char separator : SEPARATORS) {
      List<List<String>> rows = new ArrayList<>();
      try (CSVParser sample =
          format(separator).builder().setLenientEof(true).get().parse(new StringReader(head))) {
        sample.forEach(record -> rows.add(record.toList()));
      }
      for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS); i++) {
        List<String> names =
            rows.get(i).stream().map(CsvTable::trim).filter(name -> !name.isEmpty()).toList();
        widest = names.size() > widest.size() ? names : widest;
        if (names.size() > 1 && names.stream().anyMatch(trim(keyColumn)::equalsIgnoreCase)) {
          layouts.add(new Layout(separator, i, rows));
          break;
        }
      }
    }
    String found =
        widest.isEmpty()
            ? "it has no rows"
            : "its widest row is " + InvalidInputException.quote(String.join(", ", widest));
    return layouts.stream()
        .max(Comparator.comparingInt(layout -> layout.rows().get(layout.headerRow()).size()))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    file
                        + " has no header row with the column "
                        + InvalidInputException.quote(keyColumn)
                        + "; "
                        + found));
  }

  /** Strips white space, also the no-break spaces and invisible marks that spreadsheets leave. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  private static List<String> withoutTrailingBlanks(List<String> cells) {
    int end = cells.size();
    while (end > 0 && trim(cells.get(end - 1)).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }

  public List<String> header() {
    return header;
  }

  /** The index of a column, in any letter case; −1 if there is none. */
  public int column(String name) {
    int[] matches =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(trim(name)))
            .toArray();
    if (matches.length > 1) {
      throw new InvalidInputException(
          file + " has " + matches.length + " columns named " + InvalidInputException.quote(name));
    }
    return matches.length == 0 ? -1 : matches[0];
  }

  /** The next row that is not blank. It is wider than the header only if it has too many cells. */
  public Optional<Row> next() {
    while (true) {
      long line = parser.getCurrentLineNumber() + 1;
      reader.startRow();
      try {
        if (!records.hasNext()) {
          return Optional.empty();
        }
      } catch (UncheckedIOException e) {
        throw e.getCause() instanceof CharacterCodingException coding
            ? source.failure(coding)
            : new InvalidInputException(
                file + ", line " + line + ": " + Objects.requireNonNull(e.getCause()).getMessage(),
                e);
      }
      List<String> cells =
          new ArrayList<>(withoutTrailingBlanks(Arrays.asList(records.next().values())));
      if (!cells.isEmpty() && !(cells.size() == 1 && cells.get(0).startsWith("#"))) {
        cells.addAll(Collections.nCopies(Math.max(0, header.size() - cells.size()), ""));
        return Optional.of(new Row(line, cells));
      }
    }
  }

  /** Rejects a row with more cells than the header. */
  public void requireWidth(Row row) {
    if (row.cells().size() > header.size()) {
      throw new InvalidInputException(
          "the row has "
              + row.cells().size()
              + " cells, but the header has "
              + header.size()
              + "; is there an unquoted decimal comma?");
    }
  }

  /**
   * A cell, trimmed, and with a decimal point and no grouping if it is a number. Safe to call from
   * several threads.
   */
  public String plain(String cell) {
    return Decimals.plain(trim(cell), mark, semicolons);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw source.failure(e);
    }
  }
}
