package org.sgdiqc.data;

import static org.sgdiqc.sdp.Blocks.dot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.sgdiqc.core.Composite;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;

/**
 * The composite with components loss(a_i · z, y_i) + λ/2 ‖z‖², where a_i is a row with a 1
 * appended.
 */
public final class Regression implements Composite {
  /**
   * l and σ∞² are rounded up to this many digits, after a margin for the rounding of their sums.
   */
  private static final int DIGITS = 10;

  private static final double MARGIN = 1 + 1e-12;

  private final double[][] rows;
  private final double[] targets;
  private final Loss loss;
  private final BigFraction l2;
  private final double lambda;

  /** Takes over the rows of the data set, so that a large one is not held twice. */
  public Regression(
      Dataset data, Loss loss, BigFraction l2, boolean standardize, Consumer<String> notes) {
    this.loss = loss;
    this.l2 = l2;
    lambda = Numbers.toDouble(l2);
    targets = loss.targets(data);
    int features = data.names().size();
    data.features()
        .replaceAll(
            row -> {
              double[] extended = Arrays.copyOf(row, features + 1);
              extended[features] = 1;
              return extended;
            });
    rows = data.features().toArray(double[][]::new);
    for (int j = 0; j < features; j++) {
      int column = j;
      double[] values = Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
      boolean constant = Arrays.stream(values).allMatch(value -> value == values[0]);
      if (constant) {
        notes.accept(
            "column "
                + InvalidInputException.quote(data.names().get(j))
                + " is constant ("
                + Numbers.format(values[0], 10)
                + " in every row); "
                + (standardize ? "standardizing makes it 0" : "it is kept"));
      }
      if (standardize) {
        double mean = StatUtils.mean(values);
        double deviation = Math.sqrt(StatUtils.populationVariance(values, mean));
        for (double[] row : rows) {
          row[j] = constant || deviation == 0 ? 0 : (row[j] - mean) / deviation;
        }
      }
    }
  }

  @Override
  public int samples() {
    return rows.length;
  }

  @Override
  public int dimension() {
    return rows[0].length;
  }

  @Override
  public void addGradient(int component, double[] z, double[] sum) {
    double[] row = rows[component];
    double slope = loss.slope(dot(row, z), targets[component]);
    for (int j = 0; j < row.length; j++) {
      sum[j] += slope * row[j] + lambda * z[j];
    }
  }

  /**
   * The class that holds every component: m = λ, and l adds the largest curvature of any row's
   * loss.
   */
  public FunctionClass functions() {
    double longest = Arrays.stream(rows).mapToDouble(row -> dot(row, row)).max().orElseThrow();
    return new FunctionClass(l2, roundUp(lambda + loss.curvature(0) * longest));
  }

  /** σ∞², the mean squared component gradient at the minimiser. */
  public BigFraction irreducibleVariance(double[] minimiser) {
    return roundUp(
        IntStream.range(0, rows.length)
            .mapToDouble(
                i -> {
                  double[] gradient = new double[minimiser.length];
                  addGradient(i, minimiser, gradient);
                  return dot(gradient, gradient);
                })
            .average()
            .orElseThrow());
  }

  private static BigFraction roundUp(double value) {
    return Numbers.of(
        new BigDecimal(value * MARGIN).round(new MathContext(DIGITS, RoundingMode.CEILING)));
  }

  double value(double[] z) {
    return IntStream.range(0, rows.length)
            .mapToDouble(i -> loss.value(dot(rows[i], z), targets[i]))
            .average()
            .orElseThrow()
        + lambda * dot(z, z) / 2;
  }

  RealVector gradient(double[] z) {
    double[] sum = new double[z.length];
    for (int i = 0; i < rows.length; i++) {
      addGradient(i, z, sum);
    }
    return new ArrayRealVector(sum).mapDivide(rows.length);
  }

  RealMatrix hessian(double[] z) {
    double[][] sum = new double[z.length][z.length];
    for (double[] row : rows) {
      double weight = loss.curvature(dot(row, z)) / rows.length;
      for (int j = 0; j < row.length; j++) {
        double factor = weight * row[j];
        for (int k = 0; factor != 0 && k <= j; k++) {
          sum[j][k] += factor * row[k];
        }
      }
    }
    for (int j = 0; j < z.length; j++) {
      sum[j][j] += lambda;
      for (int k = 0; k < j; k++) {
        sum[k][j] = sum[j][k];
      }
    }
    return MatrixUtils.createRealMatrix(sum);
  }
}
