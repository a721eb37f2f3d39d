package org.sgdiqc.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.Capacity;
import org.sgdiqc.data.table.Cells;

/** The target column as a loss reads it, with the weight of each row. */
final class Targets {
  final double[] values;

  /** Their mean is 1. */
  final double[] weights;

  /** In natural order; empty for numbers. */
  final List<String> classes;

  final List<String> notes = new ArrayList<>();

  private Targets(Dataset data, Model model) {
    weights =
        data.weights.length > 0
            ? data.weights.clone()
            : DoubleStream.generate(() -> 1).limit(data.samples()).toArray();
    if (model.loss().hasClasses()) {
      Map<String, String> keys = keys(data, model.loss());
      classes = classes(data, keys, model.loss());
      Map<String, Integer> codes = new HashMap<>();
      keys.forEach(
          (label, key) ->
              codes.put(label, Collections.binarySearch(classes, key, Cells.NATURAL_ORDER)));
      int[] ofRow = data.labels.stream().mapToInt(codes::get).toArray();
      values =
          Arrays.stream(ofRow)
              .mapToDouble(code -> model.loss() == Loss.LOGISTIC ? 2 * code - 1 : code)
              .toArray();
      weigh(ofRow, model);
    } else {
      classes = List.of();
      values = IntStream.range(0, data.samples()).mapToDouble(i -> number(data, i)).toArray();
    }
    double mean = Arrays.stream(weights).average().orElseThrow();
    Arrays.setAll(weights, i -> weights[i] / mean);
  }

  static Targets of(Dataset data, Model model) {
    return new Targets(data, model);
  }

  private void weigh(int[] ofRow, Model model) {

    double[] totals = new double[classes.size()];
    for (int i = 0; i < ofRow.length; i++) {

      totals[ofRow[i]] += weights[i];
    }
    for (int k = 0; k < totals.length; k++) {
      if (totals[k] == 0) {
        throw Refusal.of(
            "all rows of the class {} have the weight 0; leave them out, or give them weight",
            InvalidInputException.quote(classes.get(k)));
      }
    }
    if (model.balanced()) {
      Arrays.setAll(weights, i -> weights[i] / totals[ofRow[i]]);
    }
  }

  private static double number(Dataset data, int row) {
    String label = data.labels.get(row);
    double number = Cells.number(label);
    double target = Double.isNaN(number) ? Cells.truth(label) : number;
    if (Double.isNaN(target)) {
      throw wrongLabel(
          data,
          row,
          Cells.isInfinite(label)
              ? "is infinite"
              : "is not a number; for two classes use --loss logistic, and for more --loss"
                  + " softmax");
    }
    return target;
  }

  /** The class of each distinct label. */
  private Map<String, String> keys(Dataset data, Loss loss) {
    Map<String, String> keys = new HashMap<>();
    Set<String> labels = new HashSet<>(data.labels);
    boolean numbers = labels.stream().allMatch(Cells::isNumber);
    labels.forEach(
        label -> keys.put(label, numbers ? Cells.plainNumber(label) : Cells.category(label)));
    Set<String> distinct = new HashSet<>(keys.values());
    if (distinct.size() > Capacity.MAX_CLASSES) {
      return keys;
    }
    List<String> spellings = distinct.stream().sorted(Cells.NATURAL_ORDER).toList();
    Map<String, String> folded = new HashMap<>();
    spellings.forEach(label -> folded.putIfAbsent(label.toLowerCase(Locale.ROOT), label));
    if (loss == Loss.LOGISTIC && spellings.size() > 2 && folded.size() == 2) {
      keys.replaceAll((label, key) -> folded.getOrDefault(key.toLowerCase(Locale.ROOT), key));
      notes.add(
          "the labels "
              + Cells.listed(spellings)
              + " are read as two classes, whatever their letter case");
    } else if (loss == Loss.SOFTMAX && folded.size() < spellings.size()) {
      notes.add(
          "some of the labels "
              + Cells.listed(spellings)
              + " differ only in letter case, and are kept apart");
    }
    return keys;
  }

  private static List<String> classes(Dataset data, Map<String, String> keys, Loss loss) {
    boolean two = loss == Loss.LOGISTIC;
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < data.samples(); i++) {
      String key = keys.get(data.labels.get(i));
      if (seen.size() == (two ? 2 : Capacity.MAX_CLASSES) && !seen.contains(key)) {
        throw wrongLabel(
            data,
            i,
            two
                ? "is a third label beside "
                    + seen.stream()
                        .sorted(Cells.NATURAL_ORDER)
                        .map(InvalidInputException::quote)
                        .collect(Collectors.joining(" and "))
                    + ", but the logistic loss takes two; for more use --loss softmax"
                : "is one class more than the limit of "
                    + Capacity.MAX_CLASSES
                    + "; for numbers use --loss squared");
      }
      seen.add(key);
    }
    if (seen.size() < 2) {
      throw wrongLabel(
          data,
          0,
          "is the only label, but the "
              + loss.label()
              + " loss takes two"
              + (two ? "" : " or more"));
    }
    return seen.stream().sorted(Cells.NATURAL_ORDER).toList();
  }

  private static InvalidInputException wrongLabel(Dataset data, int row, String complaint) {
    return Refusal.of(
        "row {}, target column: {} {}",
        data.lines[row],
        InvalidInputException.quote(data.labels.get(row)),
        complaint);
  }
}
