package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The worst-case noise floor: the long-run mean of E‖z_t − z*‖², or of E f(z_t) − f*, at the
 * problem's σ∞².
 */
public record VarianceResult(
    Status status,
    Optional<BigDecimal> value,
    Optional<LowerBound> lowerBound,
    Optional<Certificate> certificate,
    boolean loose)
    implements Bound {}
