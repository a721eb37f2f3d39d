package org.sgdiqc.data;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.table.Cells;

/** The words of one column of a table. A word is held as a code until the whole column is known. */
final class Categories {
  /**
   * A column with more distinct numbers than this is one of numbers, and a word in it is a slip.
   */
  private static final int MOST_NUMBERS = 12;

  private final Map<String, Integer> codes = new HashMap<>();
  private final BitSet rows = new BitSet();

  /** Where the first word stands, for a message. */
  final String firstPlace;

  Categories(String firstPlace) {
    this.firstPlace = firstPlace;
  }

  /** Notes a word in a row, and returns what to store for it. */
  double add(int row, String word) {
    rows.set(row);
    // Past the limit only the count matters, which is then refused.
    return codes.size() > Dataset.MAX_COLUMNS
        ? 0
        : codes.computeIfAbsent(Cells.category(word), key -> codes.size());
  }

  boolean looksNumeric(List<double[]> data, int column) {
    return IntStream.range(0, data.size())
            .filter(i -> !rows.get(i))
            .mapToDouble(i -> data.get(i)[column])
            .distinct()
            .limit(MOST_NUMBERS + 1)
            .count()
        > MOST_NUMBERS;
  }

  boolean areTooMany() {
    return codes.size() > Dataset.MAX_COLUMNS;
  }

  /** The category of each row. */
  List<String> of(List<double[]> data, int column) {
    String[] words = new String[codes.size()];
    codes.forEach((word, code) -> words[code] = word);
    return IntStream.range(0, data.size())
        .mapToObj(
            i ->
                rows.get(i)
                    ? words[(int) data.get(i)[column]]
                    : Numbers.format(data.get(i)[column], 15))
        .toList();
  }
}
