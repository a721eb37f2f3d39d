package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import org.sgdiqc.core.algebra.Arithmetic;
import org.sgdiqc.sdp.model.Real;

/** A closed interval that holds a real number whose exact digits would be too many. */
record Interval(BigDecimal low, BigDecimal high) {
  /** The sign of a number whose interval holds 0 is not known. */
  static final class UndecidedException extends ArithmeticException {
    private static final long serialVersionUID = 1;
  }

  /** Arithmetic that rounds outward, to that many digits. */
  record Outward(MathContext down, MathContext up) implements Arithmetic<Interval> {
    Outward(int digits) {
      this(
          new MathContext(digits, RoundingMode.FLOOR),
          new MathContext(digits, RoundingMode.CEILING));
    }

    Interval enclose(Real exact) {
      return new Interval(exact.round(down), exact.round(up));
    }

    @Override
    public Interval of(int value) {
      return new Interval(BigDecimal.valueOf(value), BigDecimal.valueOf(value));
    }

    @Override
    public Interval plus(Interval a, Interval b) {
      return new Interval(a.low.add(b.low, down), a.high.add(b.high, up));
    }

    @Override
    public Interval minus(Interval a, Interval b) {
      return plus(a, new Interval(b.high.negate(), b.low.negate()));
    }

    @Override
    public Interval times(Interval a, Interval b) {
      List<BigDecimal> corners =
          List.of(
              a.low.multiply(b.low),
              a.low.multiply(b.high),
              a.high.multiply(b.low),
              a.high.multiply(b.high));
      return new Interval(Collections.min(corners).round(down), Collections.max(corners).round(up));
    }

    @Override
    public Interval over(Interval a, Interval b) {
      if (signum(b) == 0) {
        throw new UndecidedException();
      }
      return times(
          a, new Interval(BigDecimal.ONE.divide(b.high, down), BigDecimal.ONE.divide(b.low, up)));
    }

    @Override
    public int signum(Interval a) {
      if (a.low.signum() != a.high.signum()) {
        throw new UndecidedException();
      }
      return a.low.signum();
    }
  }
}
