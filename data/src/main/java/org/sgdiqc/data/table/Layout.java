package org.sgdiqc.data.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.DecimalMark;

/**
 * Where the data of a table start, and what its columns are called.
 *
 * @param header numbers from 1, if the file has none
 * @param firstLine the first line that may hold data
 * @param rowNames whether each row starts with a name for which the header has no cell, as in R
 * @param notes what was assumed
 */
record Layout(
    Separator separator,
    List<String> header,
    long firstLine,
    boolean rowNames,
    DecimalMark mark,
    List<String> notes) {
  private static final int MAX_TITLE_ROWS = 100;

  /**
   * Finds the layout from the start of a file.
   *
   * @param key the name of a column, or its number; empty for a bare list of numbers
   * @param headerLine the header's line, 0 for none, or empty to find out
   */
  static Layout of(Path file, String head, String key, OptionalInt headerLine) throws IOException {
    return new Finder(file, head, key).find(headerLine);
  }

  /** One search, which collects its notes. */
  private static final class Finder {
    private final Path file;
    private final String head;
    private final String key;
    private final List<Sample> samples = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Finder(Path file, String head, String key) throws IOException {
      this.file = file;
      this.head = head;
      this.key = CsvTable.trim(key);
      for (Separator separator : Separator.values()) {
        samples.add(Sample.of(head, separator));
      }
    }

    Layout find(OptionalInt headerLine) {
      if (key.isEmpty() && samples.get(0).width(0) == 1 && samples.get(0).numbers(0) == 1) {
        return headless(samples.get(0), 0);
      }
      if (headerLine.isEmpty()) {
        return Sample.isNumber(key) ? byShape(likeliest()) : byName();
      }
      Sample sample = likeliest();
      if (headerLine.getAsInt() == 0) {
        return headless(sample, firstRow(sample));
      }
      return headed(
          sample,
          IntStream.range(0, sample.rows().size())
              .filter(i -> sample.rows().get(i).line() == headerLine.getAsInt())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          file + " has no header in line " + headerLine.getAsInt())));
    }

    /** The header is the first row that names the key, under the separator that splits it most. */
    private Layout byName() {
      Sample best = null;
      int at = 0;
      for (Sample sample : samples) {
        int row = naming(sample);
        boolean fits =
            row >= 0
                && (sample.separator() != Separator.SPACES
                    || (best == null
                        && Math.abs(sample.width(row + 1) - sample.cells(row).size()) <= 1));
        if (fits && (best == null || sample.cells(row).size() > best.cells(at).size())) {
          best = sample;
          at = row;
        }
      }
      if (best == null) {
        // With one column there is no separator to find.
        Sample lines = samples.get(0);
        for (int row = 0; row < Math.min(MAX_TITLE_ROWS, lines.rows().size()); row++) {
          if (lines.cells(row).size() == 1
              && lines.cells(row).get(0).equalsIgnoreCase(key)
              && lines.width(row + 1) <= 1) {
            return headed(lines, row);
          }
        }
      }
      if (best == null) {
        List<String> widest =
            samples.stream()
                .filter(sample -> sample.separator() != Separator.SPACES)
                .flatMap(sample -> sample.rows().stream().limit(MAX_TITLE_ROWS))
                .map(CsvTable.Row::cells)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        throw Refusal.of(
            "{} has no header row with the column {}; {}",
            file,
            InvalidInputException.quote(key),
            widest.isEmpty()
                ? "it has no rows"
                : "its widest row is " + InvalidInputException.quote(String.join(", ", widest)));
      }
      List<String> header = best.cells(at);
      int column =
          IntStream.range(0, header.size())
              .filter(j -> header.get(j).equalsIgnoreCase(key))
              .findFirst()
              .orElseThrow();
      if (!best.looksLikeHeader(at)
          && best.numbers(at) > 0
          && best.below(at, column).contains(header.get(column))) {
        throw Refusal.of(
            "{}: {} is a value in column {}, not its name; without a header, give the column's"
                + " number",
            file,
            InvalidInputException.quote(key),
            column + 1);
      }
      for (int row = 0; row < at; row++) {
        if (best.looksLikeData(row, header.size())) {
          throw Refusal.of(
              "{}: line {} looks like data, but stands above the header in line {}; remove it, or"
                  + " confirm the header's line with --header",
              file,
              best.rows().get(row).line(),
              best.rows().get(at).line());
        }
      }
      return noted(best, at);
    }

    private int naming(Sample sample) {
      return IntStream.range(0, Math.min(MAX_TITLE_ROWS, sample.rows().size()))
          .filter(
              i ->
                  sample.cells(i).stream().filter(cell -> !cell.isEmpty()).count() > 1
                      && sample.cells(i).stream().anyMatch(key::equalsIgnoreCase))
          .findFirst()
          .orElse(-1);
    }

    /**
     * The separator that yields most numbers. Spaces must beat commas, and never beat the others.
     */
    private Sample likeliest() {
      Sample best = null;
      for (Sample sample : samples) {
        boolean allowed =
            sample.width(0) > 1
                && (best == null
                    || sample.separator() != Separator.SPACES
                    || best.separator() == Separator.COMMA);
        if (allowed && (best == null || sample.shareOfNumbers() > best.shareOfNumbers())) {
          best = sample;
        }
      }
      if (best == null) {
        throw new InvalidInputException(file + " has no rows of two or more cells");
      }
      return best;
    }

    private static int firstRow(Sample sample) {
      int width = sample.width(0);
      return IntStream.range(0, sample.rows().size())
          .filter(
              i ->
                  sample.cells(i).size() >= width
                      || sample.looksLikeData(
                          i, Math.min(width, Math.max(3, sample.cells(i).size()))))
          .findFirst()
          .orElseThrow();
    }

    private Layout byShape(Sample sample) {
      int first = firstRow(sample);
      List<String> cells = sample.cells(first);
      if (first > 0 && sample.numbers(first - 1) == 0 && hasRowNames(sample, first - 1)) {
        return headed(sample, first - 1);
      }
      boolean isPosition = key.matches("[1-9]\\d{0,5}") && Integer.parseInt(key) <= cells.size();
      if (sample.looksLikeHeader(first)
          && sample.looksLikeData(first, cells.size())
          && !countsFromZero(cells)
          && !cells.contains(key)) {
        long line = sample.rows().get(first).line();
        throw Refusal.of(
            "{}: line {} could be a header or faulty data: {}; say which with --header {} or"
                + " --header none",
            file,
            line,
            InvalidInputException.quote(String.join(", ", cells)),
            line);
      }
      if (sample.looksLikeHeader(first)
          || countsFromZero(cells)
          || (!isPosition && cells.contains(key))) {
        return noted(sample, first);
      }
      notes.add(
          file
              + " has no header: line "
              + sample.rows().get(first).line()
              + " is read as data; if it names the columns, say so with --header "
              + sample.rows().get(first).line());
      return headless(sample, first);
    }

    /** The names that pandas gives to columns. */
    private static boolean countsFromZero(List<String> cells) {
      List<String> numbers = cells.stream().filter(Sample::isNumber).toList();
      return numbers.size() > 2
          && IntStream.range(0, numbers.size())
              .allMatch(j -> numbers.get(j).equals(Integer.toString(j)));
    }

    private Layout noted(Sample sample, int row) {
      if (sample.numbers(row) > 0) {
        notes.add(
            "line "
                + sample.rows().get(row).line()
                + " is taken as the header although it holds numbers; if it is data, say so with"
                + " --header none");
      }
      return headed(sample, row);
    }

    private Layout headed(Sample sample, int row) {
      noteTitles(sample, row);
      boolean rowNames = hasRowNames(sample, row);
      if (rowNames) {
        notes.add(
            "the first cell of each row is taken as its name and left out, as the header is one"
                + " cell shorter");
      }
      return new Layout(
          sample.separator(),
          sample.cells(row),
          sample.rows().get(row).line() + 1,
          rowNames,
          mark(sample, row + 1),
          notes);
    }

    private Layout headless(Sample sample, int row) {
      noteTitles(sample, row);
      List<String> numbers =
          IntStream.rangeClosed(1, sample.width(row)).mapToObj(Integer::toString).toList();
      return new Layout(
          sample.separator(),
          numbers,
          sample.rows().get(row).line(),
          false,
          mark(sample, row),
          notes);
    }

    private void noteTitles(Sample sample, int count) {
      if (count > 0) {
        notes.add(
            Text.of(
                "skipped {} row(s) above line {} as titles",
                count,
                sample.rows().get(count).line()));
      }
    }

    /**
     * An unquoted decimal comma also makes rows longer, so bare numbers are names only if they
     * count.
     */
    private boolean hasRowNames(Sample sample, int header) {
      List<String> names = sample.below(header, 0);
      if (names.size() < 2
          || sample.width(header + 1) != sample.cells(header).size() + 1
          || Set.copyOf(names).size() < names.size()) {
        return false;
      }
      boolean quoted =
          head.lines()
              .skip(sample.rows().get(header + 1).line() - 1)
              .findFirst()
              .orElse("")
              .startsWith("\"");
      return names.stream().noneMatch(Sample::isNumber)
          || (quoted && names.stream().allMatch(name -> name.matches("\\d+")))
          || (sample.separator() != Separator.COMMA
              && !Sample.isNumber(key)
              && IntStream.range(0, names.size())
                  .allMatch(i -> names.get(i).equals(Integer.toString(i + 1))));
    }

    private static DecimalMark mark(Sample sample, int from) {
      return Decimals.shownBy(
          sample.rows().stream()
              .skip(from)
              .flatMap(row -> row.cells().stream())
              .limit(5000)
              .toList());
    }
  }
}
