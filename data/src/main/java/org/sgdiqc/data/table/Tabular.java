package org.sgdiqc.data.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;

/** Rows of cells under a header, from a file of any format. */
public interface Tabular extends AutoCloseable {
  /** The roles of a column that is not a feature. */
  int AS_TEXT = -1;

  int UNUSED = -2;

  Path file();

  List<String> header();

  /** What was assumed about the shape of the table. */
  List<String> notes();

  /** The next row that is not blank. It is wider than the header only if it has too many cells. */
  Optional<CsvTable.Row> next();

  /**
   * Reads the next row without making a string of each cell, if all its features are ordinary
   * numbers.
   *
   * @param roles for each column its place among the features, or another role
   * @param texts gets the cells that are wanted as text, by column
   * @return the row's line; or 0, and then {@link #next} must read it
   */
  long nextPlain(int[] roles, double[] features, String[] texts);

  /**
   * A cell, trimmed, and with a decimal point and no grouping if it is a number. Safe to call from
   * several threads.
   */
  String plain(String cell);

  /** The index of a column, in any letter case; −1 if there is none. */
  default int column(String name) {
    List<String> header = header();
    int[] matches =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(CsvTable.trim(name)))
            .toArray();
    if (matches.length > 1) {
      throw Refusal.of(
          "{} has {} columns named {}", file(), matches.length, InvalidInputException.quote(name));
    }
    return matches.length == 0 ? -1 : matches[0];
  }

  /** Rejects a row with more cells than the header. */
  default void requireWidth(CsvTable.Row row) {
    if (row.cells().size() > header().size()) {
      throw Refusal.of(
          "the row has {} cells, but the header has {}; is there an unquoted decimal comma?",
          row.cells().size(),
          header().size());
    }
  }

  @Override
  void close();
}
