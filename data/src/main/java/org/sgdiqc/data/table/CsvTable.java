package org.sgdiqc.data.table;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.DecimalMark;

/**
 * Streams a table as people save it; {@link Layout} finds its shape. Blank rows are skipped, and so
 * are comment lines that start with # and hold no separator.
 */
public final class CsvTable implements AutoCloseable {
  /**
   * The start of the file, in characters, in which the header and the decimal mark are looked for.
   */
  private static final int HEAD = 1 << 17;

  private final Source source;
  private final RowLimit reader;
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
    reader = new RowLimit(in);
    try {
      layout = Layout.of(source.file(), head(in), keyColumn, headerLine);
      mark =
          source.format().decimal() == DecimalMark.UNKNOWN
              ? layout.mark()
              : source.format().decimal();
      rows = layout.separator().rows(reader, false);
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

  public List<String> header() {
    return layout.header();
  }

  /** What was assumed about the shape of the table. */
  public List<String> notes() {
    return layout.notes();
  }

  /** The index of a column, in any letter case; −1 if there is none. */
  public int column(String name) {
    List<String> header = header();
    int[] matches =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(trim(name)))
            .toArray();
    if (matches.length > 1) {
      throw new InvalidInputException(
          source.file()
              + " has "
              + matches.length
              + " columns named "
              + InvalidInputException.quote(name));
    }
    return matches.length == 0 ? -1 : matches[0];
  }

  /** The next row that is not blank. It is wider than the header only if it has too many cells. */
  public Optional<Row> next() {
    while (true) {
      Optional<Row> next = read();
      if (next.isEmpty()) {
        return next;
      }
      Optional<List<String>> content = content(next.get());
      if (content.isPresent() && next.get().line() >= layout.firstLine()) {
        List<String> cells =
            new ArrayList<>(content.get().subList(layout.rowNames() ? 1 : 0, content.get().size()));
        cells.addAll(Collections.nCopies(Math.max(0, header().size() - cells.size()), ""));
        return Optional.of(new Row(next.get().line(), cells));
      }
    }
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

  /** Rejects a row with more cells than the header. */
  public void requireWidth(Row row) {
    if (row.cells().size() > header().size()) {
      throw new InvalidInputException(
          "the row has "
              + row.cells().size()
              + " cells, but the header has "
              + header().size()
              + "; is there an unquoted decimal comma?");
    }
  }

  /**
   * A cell, trimmed, and with a decimal point and no grouping if it is a number. Safe to call from
   * several threads.
   */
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
