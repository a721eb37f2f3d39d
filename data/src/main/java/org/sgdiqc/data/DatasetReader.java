package org.sgdiqc.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.Source;

/** Turns a table or a LIBSVM file into a data set. */
final class DatasetReader {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-");

  private final Path file;
  private final DataFormat format;

  DatasetReader(Path file, DataFormat format) {
    this.file = file;
    this.format = format;
  }

  Dataset read() {
    Source source = new Source(file, format.table);
    try (BufferedReader in = source.open()) {
      String head = CsvTable.head(in);
      if (head.isBlank()) {
        throw new InvalidInputException(
            file + " has no rows, or starts with one that is far too long");
      }
      if (LibSvm.recognises(head)) {
        if (!format.ignored.isEmpty()) {
          throw new InvalidInputException(
              "--ignore " + format.ignored + " applies to CSV files, but " + file + " is LIBSVM");
        }
        return LibSvm.read(file, in);
      }
      if (format.target.isEmpty()) {
        throw new InvalidInputException(
            "--target COLUMN is needed for " + file + ", which is not a LIBSVM file");
      }
      return readCsv(new CsvTable(source, in, format.target.get()), format.target.get());
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private Dataset readCsv(CsvTable csv, String targetName) {
    int label = csv.column(targetName);
    Set<Integer> skipped =
        format.ignored.stream().map(name -> ignoredColumn(csv, name)).collect(Collectors.toSet());
    int[] columns =
        IntStream.range(0, csv.header().size())
            .filter(j -> j != label && !skipped.contains(j))
            .toArray();
    for (int j : columns) {
      if (csv.header().get(j).isEmpty()) {
        throw new InvalidInputException(
            file
                + ": column "
                + (j + 1)
                + " has no name; if it numbers the rows, leave it out with --ignore "
                + (j + 1));
      }
    }
    List<double[]> rows = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Long> dropped = new ArrayList<>();
    for (Optional<CsvTable.Row> next = csv.next(); next.isPresent(); next = csv.next()) {
      CsvTable.Row row = next.get();
      Dataset.requireSize(lines.size() + dropped.size() + 1L, columns.length);
      int column = -1;
      try {
        csv.requireWidth(row);
        column = label;
        String text = csv.plain(row.cells().get(label));
        // A class may be called "none".
        boolean complete = text.equalsIgnoreCase("none") || isPresent(text);
        double[] features = new double[columns.length];
        for (int j = 0; j < columns.length && complete; j++) {
          column = columns[j];
          features[j] = feature(csv.plain(row.cells().get(column)));
          complete = !Double.isNaN(features[j]);
        }
        if (complete) {
          rows.add(features);
          labels.add(text);
        }
        (complete ? lines : dropped).add(row.line());
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            file
                + ", row "
                + row.line()
                + (column < 0
                    ? ""
                    : ", column " + InvalidInputException.quote(csv.header().get(column)))
                + ": "
                + e.getMessage(),
            e);
      }
    }
    if (!dropped.isEmpty()) {
      notes.add(
          "left out "
              + dropped.size()
              + " rows with a missing value, the first of them "
              + dropped.subList(0, Math.min(5, dropped.size())));
    }
    return new Dataset(
        Arrays.stream(columns).mapToObj(csv.header()::get).toList(), rows, labels, lines, notes);
  }

  private static int ignoredColumn(CsvTable csv, String name) {
    int column =
        csv.column(name) < 0 && name.matches("\\d{1,6}")
            ? Integer.parseInt(name) - 1
            : csv.column(name);
    if (column < 0 || column >= csv.header().size()) {
      throw new InvalidInputException(
          "--ignore names no column: " + InvalidInputException.quote(name));
    }
    return column;
  }

  /** NaN for a missing value that may be dropped. */
  private double feature(String text) {
    double value = Cells.number(text);
    if (Double.isNaN(value) && isPresent(text)) {
      throw new InvalidInputException(
          InvalidInputException.quote(text)
              + " is not a number; encode the column as numbers, or leave it out with --ignore");
    }
    return value;
  }

  private boolean isPresent(String text) {
    boolean missing = MISSING.contains(text.toLowerCase(Locale.ROOT));
    if (missing && !format.dropMissing) {
      throw new InvalidInputException(
          "the value is missing ("
              + InvalidInputException.quote(text)
              + "); fill it in, or leave such rows out with --drop-missing");
    }
    return !missing;
  }
}
