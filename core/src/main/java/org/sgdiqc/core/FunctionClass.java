package org.sgdiqc.core;

import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The class S(m, l) of m-strongly convex functions with l-Lipschitz gradients. With m = 0 they are
 * merely convex. Requires 0 &le; m &le; l, with l and a positive m from 1e-30 to 1e30.
 */
public record FunctionClass(BigFraction m, BigFraction l) {
  private static final int MAX_EXPONENT = 30;

  public FunctionClass {
    if (Numbers.signum(m) < 0) {
      throw new InvalidInputException("m must not be negative, but is " + Numbers.format(m));
    }
    if (Numbers.signum(l) == 0) {
      throw new InvalidInputException("l must be positive, but is 0");
    }
    if (m.compareTo(l) > 0) {
      throw new InvalidInputException(
          "m must not exceed l, but m = " + Numbers.format(m) + " and l = " + Numbers.format(l));
    }
    Numbers.requireMagnitude("m", m, MAX_EXPONENT);
    Numbers.requireMagnitude("l", l, MAX_EXPONENT);
  }

  public static FunctionClass of(double m, double l) {
    return new FunctionClass(Numbers.of("m", m), Numbers.of("l", l));
  }

  /** The class with l = 1 and m = 1 / kappa, exactly. */
  public static FunctionClass ofKappa(BigFraction kappa) {
    if (kappa.compareTo(BigFraction.ONE) < 0) {
      throw new InvalidInputException("kappa must be at least 1, but is " + Numbers.format(kappa));
    }
    Numbers.requireMagnitude("kappa", kappa, MAX_EXPONENT);
    return new FunctionClass(kappa.reciprocal(), BigFraction.ONE);
  }

  public static FunctionClass ofKappa(double kappa) {
    return ofKappa(Numbers.of("kappa", kappa));
  }

  /** Whether every function of the other class belongs to this one. */
  public boolean contains(FunctionClass other) {
    return m.compareTo(other.m) <= 0 && other.l.compareTo(l) <= 0;
  }

  /** The condition number l / m, which is infinite for m = 0. */
  public double kappa() {
    return Numbers.toDouble(l) / Numbers.toDouble(m);
  }

  /** The class after weight decay, which adds decay / 2 |z|^2 to every component. */
  public FunctionClass withWeightDecay(BigFraction decay) {
    if (Numbers.signum(decay) < 0) {
      throw new InvalidInputException(
          "weight decay must not be negative, but is " + Numbers.format(decay));
    }
    return new FunctionClass(m.add(decay), l.add(decay));
  }

  /** Written out, as the generated one costs every cold start some 15 ms. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FunctionClass that && m.equals(that.m) && l.equals(that.l);
  }

  @Override
  public int hashCode() {
    return 31 * m.hashCode() + l.hashCode();
  }
}
