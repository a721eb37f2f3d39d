package org.sgdiqc.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.RowLimit;

/**
 * The LIBSVM format: a label, then index:value for each feature that is not zero. Indices start at
 * 0 or 1.
 */
final class LibSvm {
  private static final Pattern FIRST_ROW =
      Pattern.compile("([^\\s,;]+|\\d+(,\\d+)++)\\h+(qid:\\d+\\h+)?\\d+:[-+.\\d][^\\s:;]*(\\h.*)?");
  private static final Pattern SPACE = Pattern.compile("\\h+");
  private static final Pattern PAIR = Pattern.compile("(\\d{1,9}):(.*)");

  private LibSvm() {}

  static boolean recognises(String head) {
    return head.lines()
        .map(LibSvm::content)
        .filter(line -> !line.isEmpty() && Double.isNaN(Cells.number(line)))
        .findFirst()
        .filter(FIRST_ROW.asMatchPredicate())
        .isPresent();
  }

  private static String content(String line) {
    return CsvTable.trim(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#')));
  }

  static Dataset read(Path file, Reader in, List<String> notes) throws IOException {
    RowLimit limit = new RowLimit(in);
    BufferedReader lines = new BufferedReader(limit);
    List<double[]> rows = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    int width = 1;
    long number = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      limit.startRow();
      number++;
      String[] tokens = SPACE.split(content(line), -1);
      if (tokens[0].isEmpty()) {
        continue;
      }
      try {
        double[] row = row(tokens);
        width = Math.max(width, row.length);
        Dataset.requireSize(rows.size() + 1L, width - 1L);
        rows.add(row);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(file + ", row " + number + ": " + e.getMessage(), e);
      }
      labels.add(tokens[0]);
      numbers.add(number);
    }
    int first = rows.stream().anyMatch(row -> row[0] != 0) ? 0 : 1;
    int end = width;
    rows.replaceAll(row -> Arrays.copyOfRange(row, first, end));
    return new Dataset(
        IntStream.range(first, end).mapToObj(Integer::toString).toList(),
        rows,
        "each row's label",
        labels,
        numbers,
        notes);
  }

  private static double[] row(String[] tokens) {
    if (tokens[0].contains(",")) {
      throw new InvalidInputException(
          InvalidInputException.quote(tokens[0])
              + " gives multiple labels, but a row takes one, with a decimal point");
    }
    TreeMap<Integer, Double> values = new TreeMap<>();
    for (int t = tokens.length > 1 && tokens[1].startsWith("qid:") ? 2 : 1;
        t < tokens.length;
        t++) {
      Matcher pair = PAIR.matcher(tokens[t]);
      double value = pair.matches() ? Cells.number(pair.group(2)) : Double.NaN;
      if (Double.isNaN(value)) {
        throw new InvalidInputException(
            InvalidInputException.quote(tokens[t]) + " is not index:number");
      }
      int index = Integer.parseInt(pair.group(1));
      Dataset.requireSize(1, index);
      if (values.put(index, value) != null) {
        throw new InvalidInputException("feature " + index + " is given twice");
      }
    }
    double[] row = new double[values.isEmpty() ? 1 : values.lastKey() + 1];
    values.forEach((index, value) -> row[index] = value);
    return row;
  }
}
