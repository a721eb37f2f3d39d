package org.sgdiqc.data.sheet;

/** A rectangle of cells. Rows count from 1 and columns from 0, and both ends belong to it. */
record Range(int top, int left, int bottom, int right) {
  static final int MAX_COLUMNS = 16_384;

  /** From a reference such as {@code B2:D14} or {@code $B$2}. */
  static Range of(String reference) {
    String[] ends = reference.replace("$", "").split(":", -1);
    String last = ends[ends.length - 1];
    return new Range(row(ends[0]), column(ends[0]), row(last), column(last));
  }

  private static int row(String cell) {
    return Integer.parseInt(cell.replaceFirst("^[A-Z]*", ""));
  }

  static int column(String cell) {
    int column = 0;
    for (int i = 0; i < Math.min(4, cell.length()) && cell.charAt(i) >= 'A'; i++) {
      column = 26 * column + cell.charAt(i) - 'A' + 1;
    }
    if (column < 1 || column > MAX_COLUMNS) {
      throw new NumberFormatException("there is no cell " + cell);
    }
    return column - 1;
  }
}
