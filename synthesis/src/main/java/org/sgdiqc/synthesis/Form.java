package org.sgdiqc.synthesis;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.model.Real;

/** The methods among which tuning searches. */
public enum Form {
  /** Any (α, β, γ). */
  GENERAL,
  /** γ = 0 and β ≥ 0: {@code torch.optim.SGD(lr, momentum)}. */
  HEAVY_BALL,
  /** γ = β ≥ 0: {@code torch.optim.SGD(lr, momentum, nesterov=True)}. */
  NESTEROV,
  /** β = γ = 0: {@code torch.optim.SGD(lr)}. */
  SGD;

  /** The name in options, such as {@code heavy-ball}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  double beta(double wanted) {
    return this == GENERAL ? wanted : this == SGD ? 0 : Math.max(0, wanted);
  }

  double gamma(double beta, double wanted) {
    return switch (this) {
      case GENERAL -> wanted;
      case HEAVY_BALL, SGD -> 0;
      case NESTEROV -> beta;
    };
  }

  /** The coordinates of a search, without the last if that is a γ which this form fixes. */
  double[] free(double... coordinates) {
    return this == GENERAL ? coordinates : Arrays.copyOf(coordinates, coordinates.length - 1);
  }

  /** The method in short decimals; β keeps its digits in 1 − β. */
  Momentum method(double alpha, double beta, double gamma) {
    int digits = (int) Math.min(15, 8 - Math.min(0, StrictMath.log10(Math.abs(1 - beta))));
    BigFraction exactBeta = round(beta, digits);
    return new Momentum(
        Numbers.of(Real.approximately(alpha).toDecimal(8)),
        exactBeta,
        this == NESTEROV ? exactBeta : round(gamma, 8));
  }

  private static BigFraction round(double value, int digits) {
    return Math.abs(value) < 1e-15
        ? BigFraction.ZERO
        : Numbers.of(Real.approximately(value).toDecimal(digits));
  }
}
