package org.sgdiqc.data;

import static org.sgdiqc.core.algebra.Vectors.dot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Composite;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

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

  private final Dataset data;

  /** Found on first use, since it takes longer than all the rest. */
  private double @Nullable [] minimiser;

  private Regression(Dataset data, Loss loss, BigFraction l2) {
    if (Numbers.signum(l2) <= 0) {
      throw new InvalidInputException(
          "l2 must be positive, as it makes the components strongly convex, but is "
              + Numbers.format(l2));
    }
    this.data = data;
    this.loss = loss;
    this.l2 = l2;
    lambda = Numbers.toDouble(l2);
    targets = loss.targets(data);
    rows = data.rows;
  }

  /** Takes the weight λ of the penalty. Throws {@link InvalidInputException} for unfit labels. */
  public static Regression of(Dataset data, Loss loss, BigFraction l2) {
    return new Regression(data, loss, l2);
  }

  public static Regression of(Dataset data, Loss loss, double l2) {
    return of(data, loss, Numbers.of("l2", l2));
  }

  public Dataset data() {
    return data;
  }

  /** The constants of this objective, each rounded to the safe side. */
  public Problem problem(Sampling sampling) {
    return new Problem(functions(), sampling, irreducibleVariance(minimiser()));
  }

  /** The weights of the features, then the constant's. */
  public synchronized double[] minimiser() {
    if (minimiser == null) {
      minimiser = Minimiser.of(this);
    }
    return minimiser.clone();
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
  private BigFraction irreducibleVariance(double[] minimiser) {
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
