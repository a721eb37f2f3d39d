package org.sgdiqc.report.plot;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.core.Numbers;

/**
 * The data of a figure, as the text that goes into its CSV file. This package serves the cli module
 * too, but is not supported API.
 */
public record Table(List<String> columns, List<List<String>> rows) {
  public static final String MISSING = "nan";

  public static Table of(String columns, List<List<String>> rows) {
    return new Table(List.of(columns.split(",", -1)), rows);
  }

  /** A measurement, or {@code nan} if it is not finite. */
  public static String cell(double value) {
    return Double.isFinite(value) ? Numbers.format(value, 10) : MISSING;
  }

  /** A certified bound with all its digits, or {@code nan}. */
  public static String cell(Bound bound) {
    return bound.value().map(Numbers::format).orElse(MISSING);
  }

  /** The same with one more column. */
  Table with(String name, List<String> cells) {
    return new Table(
        Stream.concat(columns.stream(), Stream.of(name)).toList(),
        IntStream.range(0, rows.size())
            .mapToObj(i -> Stream.concat(rows.get(i).stream(), Stream.of(cells.get(i))).toList())
            .toList());
  }

  public double[] column(String name) {
    int index = columns.indexOf(name);
    return rows.stream()
        .map(row -> row.get(index))
        .mapToDouble(cell -> cell.equals(MISSING) ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  /** A column's value in the row whose first cell is the key. */
  public double at(double key, String name) {
    double[] keys = column(columns.get(0));
    return column(name)[
        IntStream.range(0, keys.length).filter(i -> keys[i] == key).findFirst().orElseThrow()];
  }

  public String csv() {
    return Stream.concat(Stream.of(columns), rows.stream())
        .map(row -> CSVFormat.DEFAULT.format(row.toArray()) + "\n")
        .collect(Collectors.joining());
  }
}
