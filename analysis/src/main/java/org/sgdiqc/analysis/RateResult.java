package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The worst-case rate ρ of the root mean squared error, where all components share their minimiser.
 *
 * @param longTaps the proof of a tight rate, which then has no certificate
 */
public record RateResult(
    Status status,
    Optional<BigDecimal> value,
    Optional<LowerBound> lowerBound,
    Optional<Certificate> certificate,
    boolean loose,
    Optional<LongTaps> longTaps)
    implements RateBound {
  /** Without long taps. */
  public RateResult(
      Status status,
      Optional<BigDecimal> value,
      Optional<LowerBound> lowerBound,
      Optional<Certificate> certificate,
      boolean loose) {
    this(status, value, lowerBound, certificate, loose, Optional.empty());
  }

  @Override
  public Optional<? extends Proof> proof() {
    return longTaps.isPresent() ? longTaps : certificate;
  }

  @Override
  public double gap() {
    return value.map(rho -> BigDecimal.ONE.subtract(rho).doubleValue()).orElse(0.0);
  }

  @Override
  public Optional<BigDecimal> constant() {
    return certificate.map(Certificate::constant);
  }
}
