package org.sgdiqc.data;

import java.util.List;
import java.util.Optional;

/** Which columns of a file make a data set, and how to read them. Immutable. */
public final class DataFormat {
  final Optional<String> target;
  final List<String> ignored;
  final boolean dropMissing;
  final TableFormat table;

  private DataFormat(
      Optional<String> target, List<String> ignored, boolean dropMissing, TableFormat table) {
    this.target = target;
    this.ignored = List.copyOf(ignored);
    this.dropMissing = dropMissing;
    this.table = table;
  }

  /** A table, of which this column is predicted. */
  public static DataFormat target(String column) {
    return new DataFormat(Optional.of(column), List.of(), false, TableFormat.DETECTED);
  }

  /** A LIBSVM file, which names its own target. */
  public static DataFormat libsvm() {
    return new DataFormat(Optional.empty(), List.of(), false, TableFormat.DETECTED);
  }

  /** Leaves out columns, by name or by number from 1. */
  public DataFormat ignoring(List<String> columns) {
    return new DataFormat(target, columns, dropMissing, table);
  }

  /** Leaves out rows with a missing value, which are otherwise an error. */
  public DataFormat droppingMissing() {
    return new DataFormat(target, ignored, true, table);
  }

  public DataFormat writtenAs(TableFormat other) {
    return new DataFormat(target, ignored, dropMissing, other);
  }
}
