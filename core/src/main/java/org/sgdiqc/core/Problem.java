package org.sgdiqc.core;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.text.Refusal;

/**
 * What is known about an objective and its gradient oracle.
 *
 * @param functions the class of every component
 * @param mean the class of their mean, the objective, which lies within theirs
 * @param noise the irreducible variance σ∞², the mean squared component gradient at the minimiser
 * @param gradientNoise the mean square of independent noise with mean 0 that is added to each
 *     gradient
 * @param delay how many steps old each gradient is, from 0 to {@link #MAX_DELAY}. Bounds are then
 *     for the points at which the gradients are taken, and proofs for {@link Methods#delayed}
 */
public record Problem(
    FunctionClass functions,
    Sampling sampling,
    BigFraction noise,
    FunctionClass mean,
    BigFraction gradientNoise,
    int delay) {
  /** Each step of a delay takes a state, beside the two of a momentum method. */
  public static final int MAX_DELAY = StateSpace.MAX_STATES - 2;

  /** Without a delay. */
  public Problem(
      FunctionClass functions,
      Sampling sampling,
      BigFraction noise,
      FunctionClass mean,
      BigFraction gradientNoise) {
    this(functions, sampling, noise, mean, gradientNoise, 0);
  }

  /** Without added noise. */
  public Problem(
      FunctionClass functions, Sampling sampling, BigFraction noise, FunctionClass mean) {
    this(functions, sampling, noise, mean, BigFraction.ZERO);
  }

  /** A problem of which nothing more is known about the mean than about the components. */
  public Problem(FunctionClass functions, Sampling sampling, BigFraction noise) {
    this(functions, sampling, noise, functions);
  }

  public Problem {
    if (delay < 0 || delay > MAX_DELAY) {
      throw new InvalidInputException("delay must be from 0 to " + MAX_DELAY + ", but is " + delay);
    }
    if (!functions.contains(mean)) {
      throw Refusal.of(
          "the constants must satisfy m <= mean m <= mean l <= l, but are {}",
          Stream.of(functions.m(), mean.m(), mean.l(), functions.l())
              .map(Numbers::format)
              .collect(Collectors.joining(", ")));
    }
    if (Numbers.signum(noise) < 0) {
      throw new InvalidInputException(
          "noise must not be negative, but is " + Numbers.format(noise));
    }
    Numbers.requireMagnitude("noise", noise, 100);
    if (Numbers.signum(gradientNoise) < 0) {
      throw new InvalidInputException(
          "gradient noise must not be negative, but is " + Numbers.format(gradientNoise));
    }
    Numbers.requireMagnitude("gradient noise", gradientNoise, 100);
  }

  /** A problem with σ∞² = 1. */
  public static Problem of(FunctionClass functions, Sampling sampling) {
    return new Problem(functions, sampling, BigFraction.ONE);
  }

  public Problem withSampling(Sampling other) {
    return new Problem(functions, other, noise, mean, gradientNoise, delay);
  }

  public Problem withMean(FunctionClass other) {
    return new Problem(functions, sampling, noise, other, gradientNoise, delay);
  }

  public Problem withDelay(int steps) {
    return new Problem(functions, sampling, noise, mean, gradientNoise, steps);
  }

  /**
   * The mean square of the method's gradient at the minimiser, to which every floor is
   * proportional.
   */
  public BigFraction noisePower() {
    return noise.multiply(sampling.varianceFactor()).add(gradientNoise);
  }

  public boolean hasGradientNoise() {
    return Numbers.signum(gradientNoise) > 0;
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
