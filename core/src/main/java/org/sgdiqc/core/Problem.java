package org.sgdiqc.core;

import org.apache.commons.math3.fraction.BigFraction;

/**
 * What is known about an objective and its gradient oracle.
 *
 * @param noise the irreducible variance σ∞², the mean squared component gradient at the minimiser
 */
public record Problem(FunctionClass functions, Sampling sampling, BigFraction noise) {
  public Problem {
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
    return new Problem(functions, other, noise);
  }
}
