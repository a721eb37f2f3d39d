package org.sgdiqc.core;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * What is known about an objective and its gradient oracle.
 *
 * @param functions the class of every component
 * @param mean the class of their mean, the objective, which lies within theirs
 * @param noise the irreducible variance σ∞², the mean squared component gradient at the minimiser
 */
public record Problem(
    FunctionClass functions, Sampling sampling, BigFraction noise, FunctionClass mean) {
  /** A problem of which nothing more is known about the mean than about the components. */
  public Problem(FunctionClass functions, Sampling sampling, BigFraction noise) {
    this(functions, sampling, noise, functions);
  }

  public Problem {
    if (!functions.contains(mean)) {
      throw new InvalidInputException(
          "the constants must satisfy m <= mean m <= mean l <= l, but are "
              + Stream.of(functions.m(), mean.m(), mean.l(), functions.l())
                  .map(Numbers::format)
                  .collect(Collectors.joining(", ")));
    }
    if (Numbers.signum(noise) < 0) {
      throw new InvalidInputException(
          "noise must not be negative, but is " + Numbers.format(noise));
    }
    Numbers.requireMagnitude("noise", noise, 100);
  }

  /** A problem with σ∞² = 1. */
  public static Problem of(FunctionClass functions, Sampling sampling) {
    return new Problem(functions, sampling, BigFraction.ONE);
  }

  public Problem withSampling(Sampling other) {
    return new Problem(functions, other, noise, mean);
  }

  public Problem withMean(FunctionClass other) {
    return new Problem(functions, sampling, noise, other);
  }

  /** Whether the mean's class is narrower than the components'. */
  public boolean hasTwoClasses() {
    return !mean.equals(functions);
  }

  /** Whether the objective may lack strong convexity, so that there is no linear rate. */
  public boolean isMerelyConvex() {
    return Numbers.signum(mean.m()) == 0;
  }

  /** The components' l over the mean's m. */
  public double kappa() {
    return Numbers.toDouble(functions.l()) / Numbers.toDouble(mean.m());
  }
}
