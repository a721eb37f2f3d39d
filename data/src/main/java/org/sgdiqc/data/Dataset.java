package org.sgdiqc.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.model.Rows;
import org.sgdiqc.data.model.Standardized;
import org.sgdiqc.data.table.Capacity;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.Records;

/**
 * Features with one label a row, and perhaps a weight. Those of a LIBSVM file and of categories are
 * sparse. Immutable.
 */
public final class Dataset {
  /** The most features. */
  public static final int MAX_COLUMNS = Capacity.MAX_FEATURES;

  /** The most stored numbers, where each row counts as ten more. */
  public static final long MAX_ENTRIES = Capacity.MAX_NUMBERS;

  /** The most features of sparse data that are made dense to centre them. */
  private static final int MOST_FILLED = 2000;

  private final List<String> names;
  private final String target;
  final Rows rows;

  /** The rows before standardizing, whose rounding would hide that columns are dependent. */
  final Rows raw;

  /** The target's text, for the loss to interpret, and each row's line in the file. */
  final List<String> labels;

  final long[] lines;

  /** Empty if the rows have none. */
  final double[] weights;

  private final List<String> notes;
  private final boolean standardized;

  private Dataset(Dataset original, Rows rows, boolean standardized, double[] weights) {
    names = original.names;
    target = original.target;
    raw = original.raw;
    labels = original.labels;
    lines = original.lines;
    notes = original.notes;
    this.rows = rows;
    this.standardized = standardized;
    this.weights = weights;
  }

  private Dataset(Records records) {
    names = records.names;
    target = records.target;
    raw = records.rows();
    rows = raw;
    labels = records.labels;
    lines = records.lines.build().toArray();
    notes = List.copyOf(records.notes);
    standardized = false;
    weights = new double[0];
  }

  /**
   * Reads a table, a workbook, a .npy array or a LIBSVM file, which may be packed.
   *
   * @throws InvalidInputException naming the row, the column and the value that is wrong
   */
  public static Dataset read(Path file, DataFormat format) {
    return read(file, format, line -> {});
  }

  /** The same, with a line on the progress every few thousand rows. */
  public static Dataset read(Path file, DataFormat format, Consumer<String> progress) {
    try {
      Records records = new DatasetReader(file, format, progress).read();
      if (records.values.isEmpty()) {
        throw new InvalidInputException(file + " has no rows of data");
      }
      double[] weights = records.weights.build().toArray();
      return weights.length == 0 ? new Dataset(records) : new Dataset(records).weightedBy(weights);
    } catch (OutOfMemoryError textAndCategories) {
      // Numbers are counted as they come; whatever else fills the memory is released by now.
      throw Capacity.exhausted();
    }
  }

  /**
   * The same data with a weight for each row. Only their ratios matter.
   *
   * @throws InvalidInputException if one is negative or not finite, or all are 0
   */
  public Dataset weightedBy(double[] given) {
    if (given.length != samples()) {
      throw new InvalidInputException(
          "there are " + given.length + " weights for " + samples() + " rows");
    }
    for (int i = 0; i < given.length; i++) {
      if (!(given[i] >= 0 && Double.isFinite(given[i]))) {
        throw new InvalidInputException(
            "row " + lines[i] + ": a weight must be finite and not negative, but is " + given[i]);
      }
    }
    double largest = StatUtils.max(given);
    if (largest == 0) {
      throw new InvalidInputException(
          "all " + given.length + " weights are 0; at least one must be positive");
    }
    return new Dataset(
        this,
        rows,
        standardized,
        Arrays.stream(given)
            .map(weight -> Math.scalb(weight, -Math.getExponent(largest)))
            .toArray());
  }

  /**
   * The same data, where each row's weight is multiplied by that of its label, or by 1.
   *
   * @throws InvalidInputException for a label that no row has, or as {@link #weightedBy}
   */
  public Dataset weightedByClass(Map<String, Double> given) {
    UnaryOperator<String> key =
        label -> Cells.isNumber(label) ? Cells.plainNumber(label) : Cells.category(label);
    List<String> keys = labels.stream().map(key).toList();
    Map<String, Double> factors = new HashMap<>();
    given.forEach(
        (label, factor) -> {
          if (!keys.contains(key.apply(label)) || factors.put(key.apply(label), factor) != null) {
            throw Refusal.of(
                "a class weight is for {}, which must be one of the labels {}, and named once",
                InvalidInputException.quote(label),
                Cells.listed(keys.stream().distinct().sorted(Cells.NATURAL_ORDER).toList()));
          }
        });
    return weightedBy(
        IntStream.range(0, samples())
            .mapToDouble(
                i -> factors.getOrDefault(keys.get(i), 1.0) * (weights.length > 0 ? weights[i] : 1))
            .toArray());
  }

  /**
   * Copies one row of features for each target.
   *
   * @throws InvalidInputException for ragged rows, or values that are not finite or above 1e14
   */
  public static Dataset of(double[][] features, double[] targets) {
    if (features.length != targets.length || targets.length == 0) {
      throw Refusal.of(
          "a data set needs rows and a target for each, but there are {} and {}",
          features.length,
          targets.length);
    }
    int width = features[0].length;
    Capacity.requireFeatures(width, MAX_COLUMNS);
    Records records = new Records(line -> {});
    for (int i = 0; i < features.length; i++) {
      if (features[i].length != width) {
        throw new InvalidInputException(
            "row " + (i + 1) + " has " + features[i].length + " features, but row 1 has " + width);
      }
      for (int j = 0; j <= width; j++) {
        double value = j < width ? features[i][j] : targets[i];
        if (!(Math.abs(value) <= Cells.MAX_VALUE)) {
          throw Refusal.of(
              "row {} holds {}, but values must be finite and at most 1e14", i + 1, value);
        }
      }
      records.add(features[i].clone(), Double.toString(targets[i]), i + 1L);
    }
    records.names = Records.numbered("", 1, width);
    records.target = "the given array";
    return new Dataset(records);
  }

  /**
   * Each feature with mean 0 and population deviation 1, whatever the weights. A constant one
   * becomes 0.
   *
   * @throws InvalidInputException for sparse data with many features, whose zeros this would fill
   */
  public Dataset standardized() {
    if (rows.isSparse() && rows.width() > MOST_FILLED) {
      throw Refusal.of(
          "--standardize would fill in the zeros of these sparse data, and their {} features are"
              + " more than the limit of {} for that; scale the features yourself, without"
              + " centring",
          rows.width(),
          MOST_FILLED);
    }
    Capacity.require(samples(), (long) samples() * rows.width(), false);
    Capacity.requireBytes(8.0 * (rows.stored() + (double) samples() * rows.width()));
    return new Dataset(this, Standardized.of(rows), true, weights);
  }

  public boolean isStandardized() {
    return standardized;
  }

  public int samples() {
    return rows.size();
  }

  /** Which column is predicted, in words. */
  public String target() {
    return target;
  }

  /** The names of the features. */
  public List<String> names() {
    return names;
  }

  /** What was left out or assumed in reading, and what looks odd. Show these to the user. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    List<String> constant = Arrays.stream(rows.constantFeatures()).mapToObj(names::get).toList();
    if (!constant.isEmpty()) {
      all.add(
          (constant.size() == 1
                  ? "column " + Cells.listed(constant) + " is constant"
                  : constant.size()
                      + " columns are constant, such as "
                      + Cells.listed(constant.subList(0, 2)))
              + (standardized ? "; standardizing gives 0 there" : "; nothing is left out"));
    }
    return all;
  }
}
