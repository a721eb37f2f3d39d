package org.sgdiqc.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.table.Capacity;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.Records;

/** Finds the columns of a table that hold categories, and gives each category a feature. */
final class OneHot {
  private final List<String> names;
  private final boolean allowed;
  private final Set<Integer> declared;
  private final Map<Integer, Categories> categories = new HashMap<>();

  /** Where the first word of a column stands, and its first infinite value, for a message. */
  private final SortedMap<Integer, String> firstWords = new TreeMap<>();

  private final SortedMap<Integer, String> firstInfinite = new TreeMap<>();

  /**
   * Takes the names of the features.
   *
   * @param allowed whether any column with words is encoded
   * @param declared the features that are encoded whatever they hold
   */
  OneHot(List<String> names, boolean allowed, Set<Integer> declared) {
    this.names = names;
    this.allowed = allowed;
    this.declared = declared;
  }

  boolean mayEncode(int feature) {
    return allowed || declared.contains(feature);
  }

  /** Takes each cell of each row that is kept, with its number or NaN. */
  void add(int feature, String cell, double number, IntFunction<String> place) {
    if (mayEncode(feature)) {
      categories
          .computeIfAbsent(
              feature, j -> new Categories(declared.contains(j), Capacity.MAX_CATEGORIES))
          .add(cell, number);
    }
    if (Double.isNaN(number) || declared.contains(feature)) {
      (Cells.isInfinite(cell) && !declared.contains(feature) ? firstInfinite : firstWords)
          .computeIfAbsent(feature, j -> place.apply(j) + InvalidInputException.quote(cell));
    }
  }

  /** Puts 0/1 features in the place of each column of categories, which makes the rows sparse. */
  void encode(Records records) {
    requireEncodable();
    records.names = names;
    if (firstWords.isEmpty()) {
      return;
    }
    List<String> encoded = new ArrayList<>();
    List<IntUnaryOperator> positions = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      int first = encoded.size();
      if (!firstWords.containsKey(j)) {
        encoded.add(names.get(j));
        positions.add(row -> first);
        continue;
      }
      Categories.Coding coding = Objects.requireNonNull(categories.get(j)).coding();
      for (String category : coding.names) {
        encoded.add(names.get(j) + "=" + category);
      }
      positions.add(row -> first + coding.ofRow[row]);
      records.notes.add(note(names.get(j), coding.names));
    }
    Capacity.requireFeatures(encoded.size(), Capacity.MAX_FEATURES);
    Capacity.require(records.values.size(), (long) records.values.size() * names.size(), true);
    for (int i = 0; i < records.values.size(); i++) {
      int row = i;
      records.indices.add(
          positions.stream().mapToInt(position -> position.applyAsInt(row)).toArray());
      firstWords.keySet().forEach(j -> records.values.get(row)[j] = 1);
    }
    records.names = Collections.unmodifiableList(encoded);
  }

  private static String note(String column, List<String> categories) {
    List<String> alike =
        categories.stream()
            .collect(
                Collectors.groupingBy(
                    name -> name.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .flatMap(List::stream)
            .toList();
    return Text.of(
        "encoded {} as {} features of 0 and 1, for {}{}",
        InvalidInputException.quote(column),
        categories.size(),
        Cells.listed(categories),
        alike.isEmpty()
            ? ""
            : "; " + Cells.listed(alike) + " differ only in letter case, and are kept apart");
  }

  private void requireEncodable() {
    firstInfinite.forEach(
        (feature, place) -> {
          if (!firstWords.containsKey(feature)) {
            throw new InvalidInputException(
                place + " is infinite; correct it, or mark it as missing with --missing");
          }
        });
    List<Integer> refused = firstWords.keySet().stream().filter(j -> !mayEncode(j)).toList();
    if (!refused.isEmpty()) {
      throw Refusal.of(
          "{} is not a number. Text stands in {}; encode categories with --one-hot, or leave"
              + " columns out with --ignore",
          String.valueOf(firstWords.get(refused.get(0))),
          Cells.listed(refused.stream().map(names::get).toList()));
    }
    firstWords.forEach(
        (feature, place) -> {
          Categories column = Objects.requireNonNull(categories.get(feature));
          if (column.areTooMany() || column.looksNumeric()) {
            throw new InvalidInputException(
                place
                    + (column.areTooMany()
                        ? " starts more than "
                            + Capacity.MAX_CATEGORIES
                            + " categories; leave the column out with --ignore"
                        : " stands in a column of numbers; correct that, or name the column in"
                            + " --categorical or --ignore"));
          }
        });
  }
}
