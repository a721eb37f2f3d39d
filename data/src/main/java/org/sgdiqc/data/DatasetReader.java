package org.sgdiqc.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.ArrayTable;
import org.sgdiqc.data.table.Bundle;
import org.sgdiqc.data.table.Capacity;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.LibSvm;
import org.sgdiqc.data.table.Records;
import org.sgdiqc.data.table.Source;
import org.sgdiqc.data.table.Tabular;

/** Turns a file of any format into a data set. An instance reads once. */
final class DatasetReader {
  private static final int[] NO_COLUMNS = {};

  private final Path file;
  private final DataFormat format;
  private final Records records;
  private final List<String> notes;
  private final List<Integer> unnamed = new ArrayList<>();
  private int label;

  /** The column of weights, or −1. */
  private int weight = -1;

  DatasetReader(Path file, DataFormat format, Consumer<String> progress) {
    this.file = file;
    this.format = format;
    records = new Records(progress);
    notes = records.notes;
  }

  Records read() {
    Source source = new Source(file, format.table, false, format.sheet);
    try {
      Optional<Bundle> arrays = Bundle.of(source);
      if (arrays.isPresent()) {
        try (Bundle bundle = arrays.get()) {
          if (bundle.isSparse()) {
            bundle.read(records);
          } else {
            read(bundle.table());
          }
        }
      } else {
        try (InputStream in = source.bytes()) {
          read(source, in);
        }
      }
      return records;
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private void read(Source source, InputStream bytes) throws IOException {
    Optional<Tabular> array = ArrayTable.of(source, bytes);
    if (array.isPresent()) {
      if (format.headerLine.orElse(0) > 0) {
        throw new InvalidInputException(
            "--header does not go with " + file + ", an array, whose columns have numbers");
      }
      read(array.get());
      return;
    }
    BufferedReader in = source.text(bytes);
    String head = CsvTable.head(in);
    if (head.isBlank()) {
      throw new InvalidInputException(
          file + " has no rows, or starts with one that is far too long");
    }
    if (!LibSvm.recognises(head)) {
      Tabular table = new CsvTable(source, in, target(), format.headerLine);
      Capacity.requireFeatures(table.header().size() - 1L, Capacity.MAX_TABLE_COLUMNS);
      read(table);
      return;
    }
    if (!format.ignored.isEmpty()
        || format.oneHot
        || !format.categorical.isEmpty()
        || format.missing.isPresent()
        || format.weights.isPresent()
        || format.headerLine.orElse(0) > 0
        || format.target.filter(name -> name.matches("\\d+")).isPresent()) {
      throw Refusal.of(
          "{} is LIBSVM, whose first field is the target; --target by number, --ignore, --one-hot,"
              + " --categorical, --missing, --weights and --header apply to tables",
          file);
    }
    format.target.ifPresent(
        name ->
            notes.add(
                file
                    + " is LIBSVM and has no column "
                    + InvalidInputException.quote(name)
                    + "; the target is each row's label"));
    LibSvm.read(file, in, records);
  }

  private String target() {
    return format.target.orElseThrow(
        () ->
            new InvalidInputException(
                "--target COLUMN is needed for " + file + ", which is not a LIBSVM file"));
  }

  private void read(Tabular table) {
    notes.addAll(table.notes());
    label = column(table, "--target", target());
    weight = format.weights.map(name -> column(table, "--weights", name)).orElse(-1);
    int[] columns = features(table);
    OneHot coder =
        new OneHot(
            Arrays.stream(columns).mapToObj(table.header()::get).toList(),
            format.oneHot,
            format.categorical.stream()
                .map(name -> feature(table, columns, name))
                .collect(Collectors.toSet()));
    readRows(table, columns, coder);
    String name = table.header().get(label);
    records.target =
        "column "
            + (label + 1)
            + (name.equals(Integer.toString(label + 1))
                ? ""
                : " (" + InvalidInputException.quote(name) + ")");
    coder.encode(records);
  }

  private void readRows(Tabular table, int[] columns, OneHot coder) {
    int[] roles = new int[table.header().size()];
    Arrays.setAll(
        roles,
        j -> j == label || j == weight || unnamed.contains(j) ? Tabular.AS_TEXT : Tabular.UNUSED);
    IntStream.range(0, columns.length).forEach(j -> roles[columns[j]] = j);
    // Only text shows a category, or a number that stands for a missing value.
    boolean quick =
        columns.length > 0
            && IntStream.range(0, columns.length).noneMatch(coder::mayEncode)
            && format.missing.orElse(List.of()).stream().noneMatch(Cells::isNumber);
    String[] texts = new String[roles.length];
    List<String> cells = Arrays.asList(texts);
    List<Long> firstDropped = new ArrayList<>();
    long dropped = 0;
    while (true) {
      double[] features = new double[columns.length];
      long line = quick ? table.nextPlain(roles, features, texts) : 0;
      Optional<CsvTable.Row> next =
          line > 0 ? Optional.of(new CsvTable.Row(line, cells)) : table.next();
      if (next.isEmpty()) {
        break;
      }
      requireNamed(next.get());
      if (!add(table, next.get(), features, line > 0 ? NO_COLUMNS : columns, coder)
          && dropped++ < 5) {
        firstDropped.add(next.get().line());
      }
    }
    if (dropped > 0) {
      notes.add(
          "left out " + dropped + " rows with a missing value, the first of them " + firstDropped);
    }
  }

  private int feature(Tabular table, int[] columns, String name) {
    int feature = Arrays.binarySearch(columns, column(table, "--categorical", name));
    if (feature < 0) {
      throw new InvalidInputException(
          "--categorical names " + InvalidInputException.quote(name) + ", which is not a feature");
    }
    return feature;
  }

  private int column(Tabular table, String option, String name) {
    int column =
        table.column(name) < 0 && name.matches("\\d{1,6}")
            ? Integer.parseInt(name) - 1
            : table.column(name);
    if (column < 0 || column >= table.header().size()) {
      throw Refusal.of(
          "{} names no column: {}; {} has {}, counted from 1",
          option,
          InvalidInputException.quote(name),
          file,
          table.header().size());
    }
    return column;
  }

  private int[] features(Tabular table) {
    Set<Integer> skipped =
        format.ignored.stream()
            .map(name -> column(table, "--ignore", name))
            .collect(Collectors.toCollection(HashSet::new));
    if (!skipped.add(label)) {
      throw new InvalidInputException("--ignore leaves out the target, column " + (label + 1));
    }
    if (weight >= 0 && !skipped.add(weight)) {
      throw Refusal.of(
          "--weights names column {}, which is {}",
          weight + 1,
          weight == label ? "the target" : "left out by --ignore");
    }
    IntStream.range(0, table.header().size())
        .filter(j -> table.header().get(j).isEmpty() && skipped.add(j))
        .forEach(unnamed::add);
    return IntStream.range(0, table.header().size()).filter(j -> !skipped.contains(j)).toArray();
  }

  /** A column without a name is left out as long as it is empty, or if it is the first. */
  private void requireNamed(CsvTable.Row row) {
    for (int k = unnamed.size() - 1; k >= 0; k--) {
      int j = unnamed.get(k);
      if (CsvTable.trim(row.cells().get(j)).isEmpty()) {
        continue;
      }
      if (j > 0) {
        throw Refusal.of(
            "{}: column {} has no name; name it, or leave it out with --ignore {}",
            file,
            j + 1,
            j + 1);
      }
      notes.add(
          "column 1 has no name, so it is taken as the names of the rows and left out, as R and"
              + " pandas write them");
      unnamed.remove(k);
    }
  }

  /**
   * Takes the columns whose features are still to be read. False for a row with a missing value
   * that may be dropped.
   */
  private boolean add(
      Tabular table, CsvTable.Row row, double[] features, int[] columns, OneHot coder) {
    String text;
    int column = -1;
    try {
      table.requireWidth(row);
      column = label;
      text = table.plain(row.cells().get(label));
      if (!isPresent(text, true)) {
        return false;
      }
      String[] cells = new String[columns.length];
      for (int j = 0; j < columns.length; j++) {
        column = columns[j];
        cells[j] = table.plain(row.cells().get(column));
        double number = Cells.number(cells[j]);
        features[j] = Double.isNaN(number) ? Cells.truth(cells[j]) : number;
        if ((Double.isNaN(features[j]) || format.missing.isPresent())
            && !isPresent(cells[j], coder.mayEncode(j))) {
          return false;
        }
      }
      if (weight >= 0) {
        column = weight;
        String cell = table.plain(row.cells().get(weight));
        if (!isPresent(cell, false)) {
          return false;
        }
        records.weights.add(Cells.weight(cell));
      }
      IntFunction<String> place = j -> place(table, row, columns[j]);
      for (int j = 0; j < columns.length; j++) {
        coder.add(j, cells[j], features[j], place);
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place(table, row, column) + e.getMessage(), e);
    }
    records.add(features, text, row.line());
    return true;
  }

  private String place(Tabular table, CsvTable.Row row, int column) {
    return file
        + ", row "
        + row.line()
        + (column < 0 ? "" : ", column " + InvalidInputException.quote(table.header().get(column)))
        + ": ";
  }

  private boolean isPresent(String text, boolean mayBeCategory) {
    // A category may be called "none".
    boolean missing =
        Cells.isError(text)
            || (format.missing.isPresent()
                ? isListed(text, format.missing.get())
                : Cells.isMissing(text) && !(mayBeCategory && text.equalsIgnoreCase("none")));
    if (missing && !format.dropMissing) {
      throw Refusal.of(
          "the value is missing ({}); fill it in, or leave such rows out with --drop-missing{}",
          InvalidInputException.quote(text),
          mayBeCategory && !text.isEmpty() && !Cells.isError(text) && format.missing.isEmpty()
              ? ". If it is a category, --missing \"\" counts only empty cells as missing"
              : "");
    }
    return !missing;
  }

  private static boolean isListed(String text, List<String> words) {
    for (String word : words) {
      if (word.equals(text)
          || (Cells.isNumber(word)
              && Cells.isNumber(text)
              && Double.parseDouble(word) == Double.parseDouble(text))) {
        return true;
      }
    }
    return text.isEmpty();
  }
}
