package org.sgdiqc.analysis;

import java.math.BigDecimal;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A value that a scalar quadratic composite reaches or exceeds. In that instance a share of the
 * components has curvature l and the rest has curvature m.
 *
 * @param value rounded down
 */
public record LowerBound(BigDecimal value, BigFraction shareOfL) {
  /** For a bound on a rate: whether the instance fails to converge. */
  public boolean showsInstability() {
    return value.compareTo(BigDecimal.ONE) >= 0;
  }
}
