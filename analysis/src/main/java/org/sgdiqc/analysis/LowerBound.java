package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/**
 * A value that an instance reaches or exceeds. Unless that is a spiral, it is a scalar quadratic
 * composite, in which a share of the components has curvature l and the rest has curvature m.
 *
 * @param value rounded down
 * @param shareOfL 0 for a spiral
 * @param spiral only from the queries that say they look for one
 */
public record LowerBound(BigDecimal value, BigFraction shareOfL, Optional<Spiral> spiral) {
  /** For a quadratic. */
  public LowerBound(BigDecimal value, BigFraction shareOfL) {
    this(value, shareOfL, Optional.empty());
  }

  /** For a spiral. */
  public LowerBound(Spiral spiral) {
    this(
        Numbers.round(spiral.rate(), 30, RoundingMode.FLOOR),
        BigFraction.ZERO,
        Optional.of(spiral));
  }

  /** For a bound on a rate: whether the instance fails to converge. */
  public boolean showsInstability() {
    return value.compareTo(BigDecimal.ONE) >= 0;
  }

  /** For a bound on a rate: the most that 1 − ρ can be. */
  public double gap() {
    return BigDecimal.ONE.subtract(value).doubleValue();
  }
}
