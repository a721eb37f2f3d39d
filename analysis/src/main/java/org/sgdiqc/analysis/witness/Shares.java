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
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.sdp.model.Real;

/**
 * The shares p of components with curvature l that an instance can have: any, or only k / N for a
 * finite N.
 */
final class Shares {
  /** The search runs in log(p / (1 − p)), because the worst p is often within 1 / κ of an end. */
  private static final double GRID_STEP = 2;

  private static final double LOGIT_TOLERANCE = 1e-3;
  private static final int DIGITS = 4;

  /** Up to this N, every share is tried. */
  private static final int FEW = 24;

  private final long samples;
  private final int reach;

  Shares(Problem problem) {
    samples =
        problem.sampling() instanceof Sampling.WithoutReplacement subset ? subset.samples() : 0;
    reach =
        (int)
            ((StrictMath.log(samples > 0 ? samples : problem.functions().kappa()) + 5) / GRID_STEP);
  }

  /** A possible share at which the function is largest: the best of a grid, refined. */
  double maximise(DoubleUnaryOperator function) {
    if (samples > 0 && samples <= FEW) {
      return LongStream.rangeClosed(0, samples)
          .mapToObj(k -> (double) k / samples)
          .max(Comparator.comparingDouble(function::applyAsDouble))
          .orElseThrow();
    }
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = -reach; i <= reach; i++) {
      double value = function.applyAsDouble(possible(share(i * GRID_STEP)));
      if (value > highest) {
        best = i * GRID_STEP;
        highest = value;
      }
    }
    if (highest == 0 || Double.isInfinite(highest)) {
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
    double below = Math.floor(refined * samples) / samples;
    double above = Math.ceil(refined * samples) / samples;
    return function.applyAsDouble(below) > function.applyAsDouble(above) ? below : above;
  }

  private static double share(double logit) {
    return 1 / (1 + StrictMath.exp(-logit));
  }

  private double possible(double share) {
    return samples > 0 ? Math.rint(share * samples) / samples : share;
  }

  /** The share as k / N, or as a short decimal. */
  BigFraction exactly(double share) {
    if (samples > 0) {
      return new BigFraction(Math.min(samples, Math.round(share * samples)), samples);
    }
    BigDecimal fromEnd = Real.approximately(Math.min(share, 1 - share)).toDecimal(DIGITS);
    return Numbers.of(share < 0.5 ? fromEnd : BigDecimal.ONE.subtract(fromEnd));
  }
}
