package org.sgdiqc.data;

import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.run.SecondMoments;

/**
 * What a method with plain batches does on these very data, from its second moments and with no
 * run. That is exact, but for rounding, for least squares. For other losses it is an estimate near
 * the minimiser. It is never a certificate. Immutable, and safe to share between threads.
 */
public final class OnData {
  private static final int MAX_WEIGHTS = 300;

  /** In multiplications for one pass, of which an answer takes about a hundred. */
  private static final double MAX_WORK = 2e9;

  private static final double QUICK_WORK = 6e6;

  private static final double LEAST_GAP = 1e-9;

  private final SecondMoments moments;
  private final boolean exact;

  /**
   * The behaviour of one method.
   *
   * @param rate 1 or more if it diverges
   * @param variance the long-run mean of the squared distance; infinite if it diverges
   * @param lossFloor the same for the excess loss
   */
  public record Behaviour(double rate, double variance, double lossFloor) {}

  private OnData(SecondMoments moments, boolean exact) {
    this.moments = moments;
    this.exact = exact;
  }

  /**
   * Takes the states of the methods that will be asked about, on which the cost depends.
   *
   * @throws InvalidInputException for an l1 term or a box, data that are too large, or a curvature
   *     that rounding hides
   */
  public static OnData of(Regression objective, Sampling sampling, int states) {
    objective.components.requireFit(sampling);
    if (objective.model().needsProx()) {
      throw new InvalidInputException("an l1 term or a box is not covered");
    }
    if (!isWithinLimits(objective, states)) {
      throw Refusal.of(
          "{} rows and {} weights are past the limits, which are {} weights and about 1e9 for rows"
              + " x weights^2",
          objective.samples(),
          objective.dimension(),
          MAX_WEIGHTS);
    }
    return new OnData(
        new SecondMoments(
            objective.components,
            objective.minimiser(),
            objective.flatDirections(),
            Numbers.toDouble(sampling.varianceFactor())),
        !objective.loss().hasClasses());
  }

  public static boolean isWithinLimits(Regression objective, int states) {
    return objective.dimension() <= MAX_WEIGHTS && work(objective, states) <= MAX_WORK;
  }

  /** Whether the data are so small that an answer takes under a second. */
  public static boolean isQuick(Regression objective, int states) {
    return work(objective, states) <= QUICK_WORK;
  }

  private static double work(Regression objective, int states) {
    double n = objective.dimension();
    return objective.samples() * (1.5 * n * n + 200)
        + 20 * n * n * n
        + 4 * n * n * states * states * states;
  }

  /** False for an estimate. */
  public boolean isExact() {
    return exact;
  }

  /**
   * The rate and the floors of a method.
   *
   * @throws InvalidInputException if the rate is so near 1 that rounding hides on which side it
   *     lies
   */
  public Behaviour behaviour(Method method) {
    double rate = moments.rate(method.stateSpace());
    if (!(Math.abs(1 - rate) > LEAST_GAP)) {
      throw new InvalidInputException(
          "the rate is within 1e-9 of 1, where rounding hides whether the method converges");
    }
    double[] floors =
        rate < 1
            ? moments.floors(method.stateSpace())
            : new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    return new Behaviour(rate, floors[0], floors[1]);
  }

  /**
   * The α up to which a method with this β and γ converges, when its gradients are that many steps
   * old; 0 if none does.
   */
  public double largestAlpha(Momentum method, int delay) {
    return moments.largestFactor(
        Methods.delayed(new Momentum(BigFraction.ONE, method.beta(), method.gamma()), delay)
            .stateSpace());
  }
}
