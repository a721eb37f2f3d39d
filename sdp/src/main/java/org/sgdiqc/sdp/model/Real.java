package org.sgdiqc.sdp.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Numbers;

/**
 * A real number, either an exact rational or a double-double approximation of about 31 digits.
 *
 * <p>A result is exact if its operands are, and an approximation otherwise. So an LMI is written
 * once: given approximations it feeds the solver, and given exact numbers it is the proof.
 */
public final class Real implements Comparable<Real> {
  public static final Real ZERO = new Real(Rational.of(BigDecimal.ZERO), DD.ZERO);
  public static final Real ONE = new Real(Rational.of(BigDecimal.ONE), DD.ONE);

  private static final Real MINUS_ONE = of(-1);
  private static final Slow[] SLOW = Slow.values();

  private final @Nullable Rational exact;

  /** Filled on first use for an exact number. The race is harmless, since DD is immutable. */
  private @Nullable DD approximation;

  private Real(@Nullable Rational exact, @Nullable DD approximation) {
    this.exact = exact;
    this.approximation = approximation;
  }

  /** The operations on rationals. */
  private enum Slow {
    PLUS {
      @Override
      Real apply(Rational a, Rational b) {
        return exactly(a.plus(b));
      }
    },
    MINUS {
      @Override
      Real apply(Rational a, Rational b) {
        return exactly(a.plus(b.negate()));
      }
    },
    TIMES {
      @Override
      Real apply(Rational a, Rational b) {
        return exactly(a.times(b));
      }
    },
    OVER {
      @Override
      Real apply(Rational a, Rational b) {
        return exactly(a.times(b.reciprocal()));
      }
    },
    NEGATE {
      @Override
      Real apply(Rational a, Rational unused) {
        return exactly(a.negate());
      }
    },
    APPROXIMATE {
      @Override
      Real apply(Rational a, Rational unused) {
        return approximately(a.toDd());
      }
    };

    abstract Real apply(Rational a, Rational b);
  }

  /**
   * The detour through an array keeps this one call opaque to the JIT compiler. Otherwise it
   * inlines BigDecimal into every double-double loop, and occupies a core for the first seconds of
   * each run.
   */
  @SuppressWarnings("EnumOrdinal")
  private static Real slowly(Slow operation, Rational a, Rational b) {
    return SLOW[operation.ordinal()].apply(a, b);
  }

  public static Real of(long value) {
    if (value == 0 || value == 1) {
      return value == 0 ? ZERO : ONE;
    }
    return new Real(Rational.of(BigDecimal.valueOf(value)), DD.of(value));
  }

  public static Real of(BigDecimal value) {
    return exactly(Rational.of(value));
  }

  public static Real of(BigFraction value) {
    return value.equals(BigFraction.ONE)
        ? ONE
        : exactly(Rational.of(value.getNumerator(), value.getDenominator()));
  }

  public static Real approximately(double value) {
    return new Real(null, DD.of(value));
  }

  public static Real approximately(DD value) {
    return new Real(null, value);
  }

  private static Real exactly(Rational value) {
    return value.signum() == 0 ? ZERO : new Real(value, null);
  }

  public boolean isExact() {
    return exact != null;
  }

  /**
   * This number in double-double precision. The constants 0 and 1 stay exact, as they cost nothing.
   */
  public Real approximate() {
    return exact == null || isZero() || isOne() ? this : approximately(toDd());
  }

  public Real plus(Real other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return exact != null && other.exact != null
        ? slowly(Slow.PLUS, exact, other.exact)
        : approximately(toDd().add(other.toDd()));
  }

  public Real minus(Real other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other.negate() : this;
    }
    return exact != null && other.exact != null
        ? slowly(Slow.MINUS, exact, other.exact)
        : approximately(toDd().subtract(other.toDd()));
  }

  public Real times(Real other) {
    if (isZero() || other.isOne()) {
      return this;
    }
    if (isOne() || other.isZero()) {
      return other;
    }
    return exact != null && other.exact != null
        ? slowly(Slow.TIMES, exact, other.exact)
        : approximately(toDd().multiply(other.toDd()));
  }

  /** Throws {@link ArithmeticException} for an exact division by zero. */
  public Real over(Real other) {
    if (other.isOne()) {
      return this;
    }
    if (exact != null && other.exact != null) {
      return slowly(Slow.OVER, exact, other.exact);
    }
    return approximately(isOne() ? other.toDd().reciprocal() : toDd().divide(other.toDd()));
  }

  public Real negate() {
    if (exact == null) {
      return approximately(toDd().negate());
    }
    if (isZero() || isOne()) {
      return isZero() ? this : MINUS_ONE;
    }
    return slowly(Slow.NEGATE, exact, exact);
  }

  /** Any small integer power, also a negative one. */
  public Real pow(int exponent) {
    Real result = ONE;
    for (int i = 0; i < Math.abs(exponent); i++) {
      result = result.times(this);
    }
    return exponent < 0 ? ONE.over(result) : result;
  }

  /** The sign; 0 for an approximation that is not a number. */
  public int signum() {
    return exact != null ? exact.signum() : (int) Math.signum(doubleValue());
  }

  @Override
  public int compareTo(Real other) {
    return minus(other).signum();
  }

  public double doubleValue() {
    return toDd().hi();
  }

  public DD toDd() {
    DD value = approximation;
    if (value == null) {
      value =
          Objects.requireNonNull(slowly(Slow.APPROXIMATE, rational(), rational()).approximation);
      approximation = value;
    }
    return value;
  }

  /**
   * A decimal within about one unit of the last of that many significant digits; at most 31 are
   * meaningful.
   */
  public BigDecimal toDecimal(int digits) {
    DD value = toDd();
    if (value.hi() == 0) {
      return BigDecimal.ZERO;
    }
    int scale = digits - 1 - (int) Math.floor(StrictMath.log10(Math.abs(value.hi())));
    if (digits > 18 || Math.abs(scale) > 44) {
      return value.bigDecimalValue().round(new MathContext(digits));
    }
    DD power = DD.of(10).pow(Math.abs(scale));
    DD scaled = scale < 0 ? value.divide(power) : value.multiply(power);
    return BigDecimal.valueOf(scaled.add(0.5).floor().longValue(), scale);
  }

  /** The correctly rounded decimal. Requires an exact number. */
  public BigDecimal round(MathContext context) {
    return numerator().divide(new BigDecimal(denominator()), context);
  }

  /** The same number in lowest terms. Requires an exact number. */
  public BigFraction toFraction() {
    BigFraction top = isZero() ? BigFraction.ZERO : Numbers.of(numerator());
    return denominator().equals(BigInteger.ONE) ? top : top.divide(denominator());
  }

  /** The numerator over {@link #denominator}, not in lowest terms. Requires an exact number. */
  public BigDecimal numerator() {
    return rational().numerator();
  }

  /** A positive denominator. Requires an exact number. */
  public BigInteger denominator() {
    return rational().denominator();
  }

  private Rational rational() {
    if (exact == null) {
      throw new ArithmeticException(
          "an approximation, " + this + ", stands where an exact number is needed");
    }
    return exact;
  }

  /**
   * Whether this is known to be zero. It is an identity test, so that sparse matrices are cheap.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isZero() {
    return this == ZERO;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOne() {
    return this == ONE;
  }

  @Override
  public String toString() {
    return Double.toString(doubleValue());
  }
}
