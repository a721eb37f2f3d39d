package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/**
 * The worst-case rate of a scheme, or the worst error of its last iterate after some steps.
 *
 * @param lowerBound for a rate, or where the scheme is unstable
 */
public record ReducedResult(
    Status status,
    Optional<BigDecimal> value,
    Optional<LowerBound> lowerBound,
    Optional<ReducedCertificate> proof,
    boolean loose)
    implements RateBound {
  /** Always empty; see {@link #proof}. */
  @Override
  public Optional<Certificate> certificate() {
    return Optional.empty();
  }

  @Override
  public double gap() {
    return proof.map(found -> Numbers.toDouble(BigFraction.ONE.subtract(found.rate()))).orElse(0.0);
  }

  @Override
  public Optional<BigDecimal> constant() {
    return proof.map(found -> Numbers.round(found.constant(), 40, RoundingMode.CEILING));
  }
}
