package org.sgdiqc.data.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;

/** A point that Newton's method found, and that passed the check of {@link Optimality}. */
public final class Minimiser {
  /** In multiplications: a Hessian that costs less is formed at every step. */
  private static final double CHEAP_HESSIAN = 5e7;

  /**
   * Relative: a point that may be further from the minimiser is worth the Hessian, whatever it
   * costs.
   */
  private static final double GOOD_DISTANCE = 1e-7;

  /** Relative to the objective at 0: a point that may be further above the minimum is refused. */
  private static final double WORST_GAP = 1e-10;

  private final double[] point;
  private final double minimum;
  private final Optimality optimality;

  private final int flatDirections;

  private Minimiser(Evaluation at, Optimality optimality, int flatDirections) {
    this.flatDirections = flatDirections;
    point = at.z;
    minimum = at.value;
    this.optimality = optimality;
  }

  public double[] point() {
    return point.clone();
  }

  public int flatDirections() {
    return flatDirections;
  }

  public double minimum() {
    return minimum;
  }

  public Optimality optimality() {
    return optimality;
  }

  /**
   * Of several minimisers, this is about the shortest.
   *
   * @param exactRank the rank of the rows, given one that they have at least
   * @throws InvalidInputException if there is no minimiser, or rounding hides it
   */
  public static Minimiser of(
      Objective objective, Spectrum spectrum, IntUnaryOperator exactRank, Effort effort) {
    requireTractable(objective, spectrum);
    int n = objective.dimension();
    Evaluation at =
        new Evaluation(
            objective,
            IntStream.range(0, n).mapToDouble(j -> objective.penalty.proximal(j, 0, 0)).toArray());
    double first = at.value;
    if (first == 0
        && MathArrays.safeNorm(at.z) == 0
        && spectrum.least() > 0
        && IntStream.range(0, objective.rows.size())
            .allMatch(i -> objective.targets[i] == 0 || objective.factors[i] == 0)) {
      // No loss is negative, and no rounding error can be small beside a loss of 0.
      return new Minimiser(at, new Optimality(0, 0), 0);
    }
    Optimality optimality = Optimality.UNKNOWN;
    int flat = objective.outputs > 1 && objective.penalty.hasFreeIntercept() ? 1 : 0;
    // At most as many weights as rows are active, so small Hessians do what no product does in
    // time.
    if (Newton.isWideLasso(objective) && objective.rows.size() <= Gram.MAX_ORDER / 2) {
      at = Newton.descend(at, IntStream.range(0, n).toArray(), Newton.DIRECT, first, effort);
      optimality = Optimality.of(at, spectrum, IntStream.range(0, n).toArray());
    }
    if ((objective.rows.size() + (double) n) * n * n > CHEAP_HESSIAN
        && !(optimality.gap() <= WORST_GAP * first)) {
      at =
          centred(
              Newton.descend(
                  at,
                  IntStream.range(0, n).toArray(),
                  new ConjugateGradients(objective, spectrum),
                  first,
                  effort));
      optimality = Optimality.withoutHessian(at, spectrum);
    }
    if (n <= Gram.MAX_ORDER
        && !(optimality.gap() <= WORST_GAP * first
            && optimality.distance() <= GOOD_DISTANCE * MathArrays.safeNorm(at.z))) {
      int d = objective.rows.dimension();
      int[] basis =
          objective.penalty.lambda() > 0 || spectrum.least() > 0
              ? IntStream.range(0, d).toArray()
              : Basis.of(objective, exactRank).orElseThrow(() -> illConditioned(objective));
      // Softmax is flat where all classes move alike, so without a penalty the last one need not.
      int[] free =
          IntStream.range(0, objective.outputs)
              .flatMap(k -> Arrays.stream(basis).map(j -> k * d + j))
              .filter(j -> objective.outputs == 1 || j < n - d || objective.penalty.lambda(j) > 0)
              .toArray();
      at = Newton.descend(at, free, Newton.DIRECT, first, effort);
      if (basis.length > 0 && basis.length < d) {
        at =
            Newton.descend(
                new Evaluation(objective, Basis.shortest(objective, basis, at.z)),
                free,
                Newton.DIRECT,
                first,
                effort);
      }
      at = centred(at);
      flat = n - free.length;
      optimality = Optimality.of(at, spectrum, free);
    }
    if (optimality.gap() <= WORST_GAP * first) {
      return new Minimiser(at, optimality, flat);
    }
    if (objective.penalty.lambda() == 0 && objective.loss != RowLoss.SQUARED) {
      throw Refusal.of(
          "no minimiser of the {} loss was found on these data with l2 = 0: a hyperplane separates"
              + " some or all of the rows by class, or nearly so; give a positive --l2",
          objective.loss.name().toLowerCase(Locale.ROOT));
    }
    throw illConditioned(objective);
  }

  private static void requireTractable(Objective objective, Spectrum spectrum) {
    if (spectrum.least() == 0 && !objective.penalty.isSmooth()) {
      throw Refusal.of(
          "--l1 and --bounds need a strongly convex mean, but its m is 0; give a positive --l2{}",
          objective.penalty.hasFreeIntercept() && objective.loss != RowLoss.SQUARED
              ? ", and use --intercept penalised"
              : "");
    }
    if (spectrum.least() == 0
        && objective.penalty.lambda() == 0
        && objective.dimension() > Gram.MAX_ORDER) {
      throw Refusal.of(
          "the model has {} weights, more than the limit of {} for l2 = 0; give a positive --l2",
          objective.dimension(),
          Gram.MAX_ORDER);
    }
  }

  /** Of the points with the same softmax loss and penalty, the shortest. */
  private static Evaluation centred(Evaluation at) {
    Objective objective = at.objective;
    if (objective.outputs == 1 || objective.penalty.convexity() > 0) {
      return at;
    }
    int d = objective.rows.dimension();
    double[] means =
        IntStream.range(0, d)
            .mapToDouble(
                j ->
                    objective.penalty.lambda(j) > 0
                        ? 0
                        : IntStream.range(0, objective.outputs)
                            .mapToDouble(k -> at.z[k * d + j])
                            .average()
                            .orElseThrow())
            .toArray();
    return new Evaluation(
        objective,
        IntStream.range(0, at.z.length).mapToDouble(j -> at.z[j] - means[j % d]).toArray());
  }

  private static InvalidInputException illConditioned(Objective objective) {
    Rows rows = objective.rows;
    double[] largest = new double[rows.dimension()];
    for (int i = 0; i < rows.size(); i++) {
      for (int e = 0; e < rows.entries(i); e++) {
        largest[rows.index(i, e)] = Math.max(largest[rows.index(i, e)], Math.abs(rows.value(i, e)));
      }
    }
    DoubleSummaryStatistics scales =
        Arrays.stream(largest).filter(scale -> scale > 0).summaryStatistics();
    return Refusal.of(
        "rounding hides the minimiser on these data: some columns are nearly dependent, but not"
            + " exactly. Their scales run from {} to {}; try --standardize, a larger --l2, or"
            + " --ignore for a column that others determine",
        Numbers.format(scales.getMin(), 2),
        Numbers.format(scales.getMax(), 2));
  }
}
