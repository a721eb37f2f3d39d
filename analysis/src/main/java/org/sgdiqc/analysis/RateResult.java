package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The worst-case rate ρ of the root mean squared error, where all components share their minimiser.
 */
public record RateResult(
    Status status,
    Optional<BigDecimal> value,
    Optional<LowerBound> lowerBound,
    Optional<Certificate> certificate,
    boolean loose)
    implements Bound {
  /** 1 − ρ, to full relative precision; 0 without a certificate. */
  public double gap() {
    return value.map(rho -> BigDecimal.ONE.subtract(rho).doubleValue()).orElse(0.0);
  }

  /**
   * The iterations in which the bound on the root mean squared error falls tenfold; infinite
   * without a certificate.
   */
  public double iterationsPerDecade() {
    return StrictMath.log(10) / Math.abs(StrictMath.log1p(-gap()));
  }
}
