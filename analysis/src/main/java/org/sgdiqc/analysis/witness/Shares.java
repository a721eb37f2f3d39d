package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.sdp.model.Real;

/**
 * The shares p of components with curvature l that an instance can have: those that put the mean
 * curvature in the mean's class, and for a finite N only k / N and the two ends.
 */
final class Shares {
  /** The search runs in log(p / (1 − p)), because the worst p is often within 1 / κ of an end. */
  private static final double GRID_STEP = 2;

  private static final double LOGIT_TOLERANCE = 1e-3;
  private static final int DIGITS = 4;

  /** Up to this N, every share is tried. */
  private static final int FEW = 24;

  /** Where the mean's m is 0, instances keep a curvature of this share of its l. */
  private static final BigFraction FLATTEST = new BigFraction(1, 1_000_000_000);

  private final BigFraction lowest;
  private final BigFraction highest;
  final double least;
  final double most;
  private final long samples;
  private final int reach;

  Shares(Problem problem) {
    samples =
        problem.sampling() instanceof Sampling.WithoutReplacement subset ? subset.samples() : 0;
    FunctionClass all = problem.functions();
    FunctionClass mean = problem.mean();
    boolean whole = !problem.hasTwoClasses() && !problem.isMerelyConvex();
    BigFraction flattest = problem.isMerelyConvex() ? mean.l().multiply(FLATTEST) : mean.m();
    lowest =
        whole ? BigFraction.ZERO : flattest.subtract(all.m()).divide(all.l().subtract(all.m()));
    highest =
        whole ? BigFraction.ONE : mean.l().subtract(all.m()).divide(all.l().subtract(all.m()));
    least = Numbers.toDouble(lowest);
    most = Numbers.toDouble(highest);
    reach =
        (int)
            ((StrictMath.log(
                        samples > 0
                            ? samples
                            : Numbers.toDouble(mean.l()) / Numbers.toDouble(flattest))
                    + 5)
                / GRID_STEP);
  }

  /** A possible share at which the function is largest: the best of a grid, refined. */
  double maximise(DoubleUnaryOperator function) {
    if (samples > 0 && samples <= FEW) {
      return LongStream.rangeClosed(0, samples)
          .mapToObj(k -> clamped((double) k / samples))
          .max(Comparator.comparingDouble(function::applyAsDouble))
          .orElseThrow();
    }
    double best = 0;
    double top = Double.NEGATIVE_INFINITY;
    for (int i = -reach; i <= reach; i++) {
      double value = function.applyAsDouble(possible(share(i * GRID_STEP)));
      if (value > top) {
        best = i * GRID_STEP;
        top = value;
      }
    }
    if (top == 0 || Double.isInfinite(top)) {
      return possible(share(best));
    }
    double refined =
        share(
            new BrentOptimizer(1e-9, LOGIT_TOLERANCE)
                .optimize(
                    new MaxEval(200),
                    GoalType.MAXIMIZE,
                    new UnivariateObjectiveFunction(
                        x -> Math.min(function.applyAsDouble(share(x)), 1e300)),
                    new SearchInterval(best - GRID_STEP, best + GRID_STEP, best))
                .getPoint());
    if (samples == 0) {
      return possible(refined);
    }
    double below = clamped(Math.floor(refined * samples) / samples);
    double above = clamped(Math.ceil(refined * samples) / samples);
    return function.applyAsDouble(below) > function.applyAsDouble(above) ? below : above;
  }

  private double share(double logit) {
    return least + (most - least) / (1 + StrictMath.exp(-logit));
  }

  private double possible(double share) {
    return samples > 0 ? clamped(Math.rint(share * samples) / samples) : share;
  }

  private double clamped(double share) {
    return Math.max(least, Math.min(most, share));
  }

  /** Between the ends, a share that is not possible gives a smooth stand-in for the search. */
  Mixture.Share<Real> instance(double share) {
    return samples > 0 && (share == least || share == most)
        ? instance(exactly(share), samples).in(Real::approximate)
        : Mixture.Share.of(Real.approximately(share), Real.ZERO);
  }

  /** The variance of {@link #instance(double)}. */
  double variance(double share) {
    return samples > 0 && (share == least || share == most)
        ? instance(share).variance().doubleValue()
        : share * (1 - share);
  }

  Mixture.Share<Real> instance(BigFraction share) {
    return instance(share, samples);
  }

  /** Takes N, or 0 for any number of components. */
  static Mixture.Share<Real> instance(BigFraction share, long samples) {
    if (samples == 0) {
      return Mixture.Share.of(Real.of(share), Real.ZERO);
    }
    BigFraction count = share.multiply(samples);
    BigFraction part =
        new BigFraction(count.getNumerator().mod(count.getDenominator()), count.getDenominator());
    return Mixture.Share.of(
        Real.of(share), Real.of(part.multiply(BigFraction.ONE.subtract(part)).divide(samples)));
  }

  /** The share as k / N, or as a short decimal. */
  BigFraction exactly(double share) {
    if (share <= least || share >= most) {
      return share <= least ? lowest : highest;
    }
    BigFraction near = rounded(share);
    return near.compareTo(lowest) < 0 ? lowest : near.compareTo(highest) > 0 ? highest : near;
  }

  private BigFraction rounded(double share) {
    if (samples > 0) {
      return new BigFraction(Math.min(samples, Math.round(share * samples)), samples);
    }
    BigDecimal fromEnd = Real.approximately(Math.min(share, 1 - share)).toDecimal(DIGITS);
    return Numbers.of(share < 0.5 ? fromEnd : BigDecimal.ONE.subtract(fromEnd));
  }
}
