package org.sgdiqc.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.Source;

/** Turns a table or a LIBSVM file into a data set. An instance reads once. */
final class DatasetReader {
  private final Path file;
  private final DataFormat format;
  private final List<double[]> rows = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** The features that hold words, by their position. */
  private final SortedMap<Integer, Categories> words = new TreeMap<>();

  DatasetReader(Path file, DataFormat format) {
    this.file = file;
    this.format = format;
  }

  Dataset read() {
    Source source = new Source(file, format.table, false);
    try (BufferedReader in = source.open()) {
      String head = CsvTable.head(in);
      if (head.isBlank()) {
        throw new InvalidInputException(
            file + " has no rows, or starts with one that is far too long");
      }
      if (LibSvm.recognises(head)) {
        if (!format.ignored.isEmpty()
            || format.oneHot
            || format.headerLine.orElse(0) > 0
            || format.target.filter(name -> name.matches("\\d+")).isPresent()) {
          throw new InvalidInputException(
              file
                  + " is LIBSVM, whose first field is the target; --target by number, --ignore,"
                  + " --one-hot and --header apply to tables");
        }
        format.target.ifPresent(
            name ->
                notes.add(
                    file
                        + " is LIBSVM and has no column "
                        + InvalidInputException.quote(name)
                        + "; the target is each row's label"));
        return LibSvm.read(file, in, notes);
      }
      String target =
          format.target.orElseThrow(
              () ->
                  new InvalidInputException(
                      "--target COLUMN is needed for " + file + ", which is not a LIBSVM file"));
      return read(new CsvTable(source, in, target, format.headerLine), target);
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private Dataset read(CsvTable table, String target) {
    notes.addAll(table.notes());
    int label = column(table, "--target", target);
    int[] columns = features(table, label);
    List<Long> dropped = new ArrayList<>();
    for (Optional<CsvTable.Row> next = table.next(); next.isPresent(); next = table.next()) {
      Dataset.requireSize(lines.size() + dropped.size() + 1L, columns.length);
      (add(table, next.get(), label, columns) ? lines : dropped).add(next.get().line());
    }
    if (!dropped.isEmpty()) {
      notes.add(
          "left out "
              + dropped.size()
              + " rows with a missing value, the first of them "
              + dropped.subList(0, Math.min(5, dropped.size())));
    }
    List<String> names = Arrays.stream(columns).mapToObj(table.header()::get).toList();
    String name = table.header().get(label);
    String shown =
        "column "
            + (label + 1)
            + (name.equals(Integer.toString(label + 1))
                ? ""
                : " (" + InvalidInputException.quote(name) + ")");
    return new Dataset(words.isEmpty() ? names : encode(names), rows, shown, labels, lines, notes);
  }

  private int column(CsvTable table, String option, String name) {
    int column =
        table.column(name) < 0 && name.matches("\\d{1,6}")
            ? Integer.parseInt(name) - 1
            : table.column(name);
    if (column < 0 || column >= table.header().size()) {
      throw new InvalidInputException(
          option
              + " names no column: "
              + InvalidInputException.quote(name)
              + "; "
              + file
              + " has "
              + table.header().size()
              + ", counted from 1");
    }
    return column;
  }

  private int[] features(CsvTable table, int label) {
    Set<Integer> skipped =
        format.ignored.stream()
            .map(name -> column(table, "--ignore", name))
            .collect(Collectors.toCollection(HashSet::new));
    if (!skipped.add(label)) {
      throw new InvalidInputException("--ignore leaves out the target, column " + (label + 1));
    }
    if (table.header().get(0).isEmpty() && skipped.add(0)) {
      notes.add(
          "column 1 has no name, so it is taken as the names of the rows and left out, as R and"
              + " pandas write them");
    }
    int[] columns =
        IntStream.range(0, table.header().size()).filter(j -> !skipped.contains(j)).toArray();
    for (int j : columns) {
      if (table.header().get(j).isEmpty()) {
        throw new InvalidInputException(
            file
                + ": column "
                + (j + 1)
                + " has no name; name it, or leave it out with --ignore "
                + (j + 1));
      }
    }
    return columns;
  }

  /** False for a row with a missing value that may be dropped. */
  private boolean add(CsvTable table, CsvTable.Row row, int label, int[] columns) {
    int column = -1;
    try {
      table.requireWidth(row);
      column = label;
      String text = table.plain(row.cells().get(label));
      // A class may be called "none".
      if (!text.equalsIgnoreCase("none") && !isPresent(text)) {
        return false;
      }
      double[] features = new double[columns.length];
      Map<Integer, String> found = new TreeMap<>();
      for (int j = 0; j < columns.length; j++) {
        column = columns[j];
        String cell = table.plain(row.cells().get(column));
        double number = Cells.number(cell);
        features[j] = Double.isNaN(number) ? Cells.truth(cell) : number;
        if (Double.isNaN(features[j])) {
          if (!(format.oneHot && cell.equalsIgnoreCase("none")) && !isPresent(cell)) {
            return false;
          }
          found.put(j, cell);
        }
      }
      found.forEach(
          (j, word) ->
              features[j] =
                  words
                      .computeIfAbsent(
                          j,
                          key ->
                              new Categories(
                                  place(table, row, columns[j])
                                      + InvalidInputException.quote(word)))
                      .add(rows.size(), word));
      rows.add(features);
      labels.add(text);
      return true;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place(table, row, column) + e.getMessage(), e);
    }
  }

  private String place(CsvTable table, CsvTable.Row row, int column) {
    return file
        + ", row "
        + row.line()
        + (column < 0 ? "" : ", column " + InvalidInputException.quote(table.header().get(column)))
        + ": ";
  }

  private boolean isPresent(String text) {
    boolean missing = Cells.isMissing(text);
    if (missing && !format.dropMissing) {
      throw new InvalidInputException(
          "the value is missing ("
              + InvalidInputException.quote(text)
              + "); fill it in, or leave such rows out with --drop-missing");
    }
    return !missing;
  }

  /** Puts 0/1 features in the place of each column of words, and returns the new names. */
  private List<String> encode(List<String> names) {
    String listed = Cells.listed(words.keySet().stream().map(names::get).toList());
    if (!format.oneHot) {
      throw new InvalidInputException(
          words.values().iterator().next().firstPlace
              + " is not a number. Text stands in "
              + listed
              + "; encode categories with --one-hot, or leave columns out with --ignore");
    }
    List<String> encoded = new ArrayList<>();
    List<IntUnaryOperator> positions = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      int first = encoded.size();
      Categories categories = words.get(j);
      if (categories == null) {
        encoded.add(names.get(j));
        positions.add(row -> first);
        continue;
      }
      if (categories.areTooMany() || categories.looksNumeric(rows, j)) {
        throw new InvalidInputException(
            categories.firstPlace
                + (categories.areTooMany()
                    ? " starts more than " + Dataset.MAX_COLUMNS + " categories"
                    : " stands in a column of numbers")
                + "; correct that, or leave the column out with --ignore");
      }
      List<String> ofRow = categories.of(rows, j);
      List<String> sorted = ofRow.stream().distinct().sorted().toList();
      for (String category : sorted) {
        encoded.add(names.get(j) + "=" + category);
      }
      int[] at =
          ofRow.stream()
              .mapToInt(category -> first + Collections.binarySearch(sorted, category))
              .toArray();
      positions.add(row -> at[row]);
    }
    Dataset.requireSize(rows.size(), encoded.size());
    for (int i = 0; i < rows.size(); i++) {
      double[] wide = new double[encoded.size()];
      for (int j = 0; j < names.size(); j++) {
        wide[positions.get(j).applyAsInt(i)] = words.containsKey(j) ? 1 : rows.get(i)[j];
      }
      rows.set(i, wide);
    }
    notes.add(
        "encoded "
            + listed
            + " as "
            + (encoded.size() - names.size() + words.size())
            + " features of 0 and 1");
    return encoded;
  }
}
