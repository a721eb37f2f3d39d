package org.sgdiqc.data.table;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.DecimalMark;

/**
 * Streams a table as people save it; {@link Layout} finds its shape. Blank rows are skipped, and so
 * are comment lines that start with # and hold no separator.
 */
public final class CsvTable implements Tabular {
  /**
   * The start of the file, in characters, in which the header and the decimal mark are looked for.
   */
  private static final int HEAD = 1 << 17;

  /** So that a small packed file cannot keep us reading nothing. */
  private static final int MOST_BLANK = 2_000_000;

  private final Source source;
  private final Lines reader;
  private final PlainRow plainRows;

  /** The lines that were read without the parser. */
  private long skipped;

  /** The line after the last row, where that is known; else 0. */
  private long nextLine;

  private final List<String> notes = new ArrayList<>();
  private final Layout layout;
  private final Separator.Rows rows;
  private final DecimalMark mark;

  /** A row with its line in the file, padded to the header's width. */
  public record Row(long line, List<String> cells) {}

  /**
   * Takes over a reader at the start of the file.
   *
   * @param headerLine the header's line, 0 for none, or empty to find out
   */
  public CsvTable(Source source, BufferedReader in, String keyColumn, OptionalInt headerLine) {
    this.source = source;
    reader = new Lines(in);
    try {
      layout = Layout.of(source.file(), head(in), keyColumn, headerLine);
      mark =
          source.format().decimal() == DecimalMark.UNKNOWN && !(in instanceof Workbook.Text)
              ? layout.mark()
              : source.format().decimal();
      if (in instanceof Workbook.Text sheet) {
        notes.addAll(sheet.notes);
      }
      notes.addAll(layout.notes());
      rows = layout.separator().rows(reader, false, () -> skipped);
      plainRows = new PlainRow(layout, mark);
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
    return new CsvTable(source, source.open(), keyColumn, OptionalInt.empty());
  }

  /** The whole lines at the start of the file, without using them up. */
  public static String head(BufferedReader in) throws IOException {
    String head = head(in, HEAD);
    // Very wide rows leave too few to judge by.
    return head.lines().limit(4).count() < 4 ? head(in, 3 * Lines.MAX_CHARACTERS) : head;
  }

  private static String head(BufferedReader in, int most) throws IOException {
    char[] buffer = new char[most];
    in.mark(most + 1);
    int length = 0;
    for (int count = 0;
        count >= 0 && length < most;
        count = in.read(buffer, length, most - length)) {
      length += count;
    }
    in.reset();
    String text = new String(buffer, 0, length);
    return length < most
        ? text
        : text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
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

  /** The cells up to the last that is not blank; empty for a blank row or a comment. */
  static Optional<List<String>> content(Row row) {
    List<String> cells = row.cells();
    int end = cells.size();
    while (end > 0 && trim(cells.get(end - 1)).isEmpty()) {
      end--;
    }
    return end == 0 || (end == 1 && cells.get(0).startsWith("#"))
        ? Optional.empty()
        : Optional.of(cells.subList(0, end));
  }

  @Override
  public Path file() {
    return source.file();
  }

  @Override
  public List<String> header() {
    return layout.header();
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public long nextPlain(int[] roles, double[] features, String[] texts) {
    try {
      if (nextLine == 0
          || !reader.isUntouched()
          || !reader.peek()
          || !plainRows.read(reader, roles, features, texts)) {
        return 0;
      }
    } catch (IOException e) {
      throw source.failure(e);
    }
    reader.skip();
    skipped++;
    return nextLine++;
  }

  @Override
  public Optional<Row> next() {
    for (int blank = 0; blank <= MOST_BLANK; blank++) {
      Optional<Row> next = read();
      if (next.isEmpty()) {
        return next;
      }
      Optional<List<String>> content = content(next.get());
      if (content.isPresent() && next.get().line() >= layout.firstLine()) {
        List<String> cells =
            new ArrayList<>(content.get().subList(layout.rowNames() ? 1 : 0, content.get().size()));
        cells.addAll(Collections.nCopies(Math.max(0, header().size() - cells.size()), ""));
        boolean oneLine =
            next.get().cells().stream()
                .allMatch(cell -> cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0);
        nextLine = oneLine ? next.get().line() + 1 : 0;
        return Optional.of(new Row(next.get().line(), cells));
      }
    }
    throw new InvalidInputException(
        file() + " has more than the limit of " + MOST_BLANK + " blank rows in a row");
  }

  private Optional<Row> read() {
    reader.startRow();
    try {
      return rows.next();
    } catch (Separator.RowException e) {
      throw e.getCause() instanceof CharacterCodingException || e.getCause() instanceof EOFException
          ? source.failure((IOException) e.getCause())
          : new InvalidInputException(source.file() + ", " + e.getMessage(), e);
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  @Override
  public String plain(String cell) {
    return Decimals.plain(trim(cell), mark, layout.separator() == Separator.SEMICOLON);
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
