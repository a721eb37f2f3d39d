package org.sgdiqc.data;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.table.Cells;

/** The loss of one row, as a function of its prediction a · z and its target y. */
public enum Loss {
  /** (a · z − y)² / 2. */
  SQUARED,
  /** log(1 + exp(−y a · z)) with y = ±1. */
  LOGISTIC;

  double value(double prediction, double target) {
    if (this == SQUARED) {
      return (prediction - target) * (prediction - target) / 2;
    }
    double margin = target * prediction;
    return Math.max(-margin, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(margin)));
  }

  double slope(double prediction, double target) {
    return this == SQUARED
        ? prediction - target
        : -target / (1 + FastMath.exp(target * prediction));
  }

  double curvature(double prediction) {
    return this == SQUARED ? 1 : 1 / (2 + 2 * FastMath.cosh(prediction));
  }

  /**
   * The targets of a data set. Of two classes, the one that sorts first is −1; swapping them only
   * mirrors the minimiser.
   */
  double[] targets(Dataset data) {
    List<String> labels = data.labels;
    if (this == SQUARED) {
      return IntStream.range(0, labels.size())
          .mapToDouble(
              i -> {
                double number = Cells.number(labels.get(i));
                double target = Double.isNaN(number) ? Cells.truth(labels.get(i)) : number;
                if (Double.isNaN(target)) {
                  throw wrongLabel(data, i, "is not a number; for two classes use --loss logistic");
                }
                return target;
              })
          .toArray();
    }
    List<String> keys = labels.stream().map(Cells::category).toList();
    TreeSet<String> classes = new TreeSet<>();
    for (int i = 0; i < keys.size(); i++) {
      if (classes.size() == 2 && !classes.contains(keys.get(i))) {
        throw wrongLabel(
            data,
            i,
            "is a third label beside "
                + InvalidInputException.quote(classes.first())
                + " and "
                + InvalidInputException.quote(classes.last())
                + ", but the logistic loss takes two");
      }
      classes.add(keys.get(i));
    }
    if (classes.size() < 2) {
      throw wrongLabel(data, 0, "is the only label, but the logistic loss takes two");
    }
    return keys.stream().mapToDouble(key -> key.equals(classes.first()) ? -1 : 1).toArray();
  }

  private static InvalidInputException wrongLabel(Dataset data, int row, String complaint) {
    return new InvalidInputException(
        "row "
            + data.lines.get(row)
            + ", target column: "
            + InvalidInputException.quote(data.labels.get(row))
            + " "
            + complaint);
  }
}
