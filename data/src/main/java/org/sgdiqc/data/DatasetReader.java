package org.sgdiqc.data;

import org.sgdiqc.data.table.CsvTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.InvalidInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that turn a CSV or LIBSVM file into a data set. */
public final class DatasetFlags {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-");

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column to predict; not needed for a LIBSVM file.")
  private @Nullable String target;

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns to leave out, by name or by number from 1.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--drop-missing",
      description = "Leave out rows with a missing value, and say how many.")
  private boolean dropMissing;

  @Mixin private TableFlags table;

  /** Reads the file, and reports anything that it leaves out. */
  public Dataset read(Path file, Consumer<String> notes) {
    Dataset data;
    try (BufferedReader in = table.open(file)) {
      String head = CsvTable.head(in);
      if (head.isBlank()) {
        throw new InvalidInputException(
            file + " has no rows, or starts with one that is far too long");
      }
      if (LibSvm.recognises(head)) {
        if (!ignored.isEmpty()) {
          throw new InvalidInputException(
              "--ignore " + ignored + " applies to CSV files, but " + file + " is LIBSVM");
        }
        data = LibSvm.read(file, in);
      } else if (target == null) {
        throw new InvalidInputException(
            "--target COLUMN is needed for " + file + ", which is not a LIBSVM file");
      } else {
        data = readCsv(file, new CsvTable(file, in, table, target), target, notes);
      }
    } catch (IOException e) {
      throw table.failure(file, e);
    }
    if (data.features().size() < 2) {
      throw new InvalidInputException(
          file + " needs at least 2 rows of data, but has " + data.features().size());
    }
    return data;
  }

  private Dataset readCsv(Path file, CsvTable csv, String targetName, Consumer<String> notes) {
    int label = csv.column(targetName);
    Set<Integer> skipped =
        ignored.stream().map(name -> ignoredColumn(csv, name)).collect(Collectors.toSet());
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
    Dataset data =
        new Dataset(
            Arrays.stream(columns).mapToObj(csv.header()::get).toList(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    List<Long> dropped = new ArrayList<>();
    for (Optional<CsvTable.Row> next = csv.next(); next.isPresent(); next = csv.next()) {
      CsvTable.Row row = next.get();
      Dataset.requireSize(data.lines().size() + dropped.size() + 1L, columns.length);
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
          data.features().add(features);
          data.labels().add(text);
        }
        (complete ? data.lines() : dropped).add(row.line());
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
      notes.accept(
          "left out "
              + dropped.size()
              + " rows with a missing value, the first of them "
              + dropped.subList(0, Math.min(5, dropped.size())));
    }
    return data;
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
    double value = Dataset.number(text);
    if (Double.isNaN(value) && isPresent(text)) {
      throw new InvalidInputException(
          InvalidInputException.quote(text)
              + " is not a number; encode the column as numbers, or leave it out with --ignore");
    }
    return value;
  }

  private boolean isPresent(String text) {
    boolean missing = MISSING.contains(text.toLowerCase(Locale.ROOT));
    if (missing && !dropMissing) {
      throw new InvalidInputException(
          "the value is missing ("
              + InvalidInputException.quote(text)
              + "); fill it in, or leave such rows out with --drop-missing");
    }
    return !missing;
  }
}
