package org.sgdiqc.lyapunov.quadratic;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.recipe.step.Givens;

/**
 * Scalar quadratic rows of one or two kinds, without a proximal term. This package runs a recipe on
 * their second moments, and is not supported API.
 *
 * @param gossip the sign of the factor σ by which gossip shrinks a deviation
 */
public record Rows(List<Kind> kinds, int gossip) {
  /**
   * Rows that are alike.
   *
   * @param error the sign of ε in the factor 1 ± ε of an inexact call; a shared vector takes that
   *     of the first kind
   */
  public record Kind(BigFraction share, BigFraction curvature, int error) {}

  public BigFraction meanCurvature() {
    return kinds.stream()
        .map(kind -> kind.share.multiply(kind.curvature))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** The condition that keeps them from being an instance of the problem, if any. */
  public Optional<String> failure(Givens givens) {
    BigFraction total = BigFraction.ZERO;
    for (Kind kind : kinds) {
      total = total.add(kind.share);
      if (Numbers.signum(kind.share) <= 0
          || !kind.share
              .multiply(givens.rows().orElse(0))
              .getDenominator()
              .equals(BigInteger.ONE)) {
        return Optional.of("positive shares, each of a whole number of rows");
      }
      if (!isWithin(kind.curvature, givens.functions())
          || Math.abs(kind.error) != 1
          || Math.abs(gossip) != 1) {
        return Optional.of("curvatures from m to l, and signs of 1 or -1");
      }
    }
    boolean fits =
        total.equals(BigFraction.ONE)
            && Numbers.signum(meanCurvature()) > 0
            && isWithin(meanCurvature(), givens.mean());
    return fits
        ? Optional.empty()
        : Optional.of("shares that sum to 1, with a positive mean curvature in the mean's class");
  }

  private static boolean isWithin(BigFraction curvature, FunctionClass functions) {
    return curvature.compareTo(functions.m()) >= 0 && curvature.compareTo(functions.l()) <= 0;
  }
}
