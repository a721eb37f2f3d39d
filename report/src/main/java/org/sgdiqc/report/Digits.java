package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/** How many digits of a bound to show. Either way it is rounded to its safe side. */
enum Digits {
  /** Three, of the value or of 1 − ρ. */
  FEW,
  ALL;

  private static final int SHOWN = 3;

  String up(BigDecimal bound) {
    return Numbers.format(rounded(bound, RoundingMode.CEILING));
  }

  String down(BigDecimal bound) {
    return Numbers.format(rounded(bound, RoundingMode.FLOOR));
  }

  String rateUp(BigDecimal rho) {
    return rate(rho, RoundingMode.FLOOR);
  }

  String rateDown(BigDecimal rho) {
    return rate(rho, RoundingMode.CEILING);
  }

  private String rate(BigDecimal rho, RoundingMode ofGap) {
    return Numbers.format(BigDecimal.ONE.subtract(rounded(BigDecimal.ONE.subtract(rho), ofGap)));
  }

  private BigDecimal rounded(BigDecimal value, RoundingMode mode) {
    return this == ALL ? value : value.round(new MathContext(SHOWN, mode));
  }

  /** A fraction as a decimal that is not below it. */
  static BigDecimal above(BigFraction bound) {
    return Numbers.round(bound, 40, RoundingMode.CEILING);
  }
}
