package org.sgdiqc.sdp.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.core.DD;

/**
 * A decimal over a positive integer, not in lowest terms. BigFraction takes a gcd after every
 * operation, which would cost more than the whole search; here nearly all numbers are decimals and
 * need none.
 */
record Rational(BigDecimal numerator, BigInteger denominator) {
  /** Past this many bits a common factor is worth looking for. */
  private static final int REDUCE_BITS = 3000;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  static Rational of(BigDecimal value) {
    return new Rational(value, BigInteger.ONE);
  }

  static Rational of(BigInteger top, BigInteger bottom) {
    int twos = bottom.getLowestSetBit();
    int fives = 0;
    BigInteger rest = bottom.shiftRight(twos);
    while (rest.bitLength() > 62 && rest.mod(FIVE).signum() == 0) {
      rest = rest.divide(FIVE);
      fives++;
    }
    if (rest.bitLength() <= 62) {
      long small = rest.longValue();
      for (; small % 5 == 0; small /= 5) {
        fives++;
      }
      rest = BigInteger.valueOf(small);
    }
    int scale = Math.max(twos, fives);
    return new Rational(
        new BigDecimal(top.shiftLeft(scale - twos).multiply(FIVE.pow(scale - fives)), scale), rest);
  }

  int signum() {
    return numerator.signum();
  }

  Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  Rational plus(Rational other) {
    BigInteger common = commonDenominator(denominator, other.denominator);
    return reduced(over(common).add(other.over(common)), common);
  }

  /** Usually one denominator is a multiple of the other, as both are powers of ρ's numerator. */
  private static BigInteger commonDenominator(BigInteger a, BigInteger b) {
    BigInteger larger = a.max(b);
    BigInteger smaller = a.min(b);
    return smaller.equals(larger)
            || smaller.equals(BigInteger.ONE)
            || larger.mod(smaller).signum() == 0
        ? larger
        : a.multiply(b);
  }

  /** The numerator over a multiple of the denominator. */
  private BigDecimal over(BigInteger multiple) {
    return multiple.equals(denominator)
        ? numerator
        : numerator.multiply(new BigDecimal(multiple.divide(denominator)));
  }

  Rational times(Rational other) {
    return reduced(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  Rational reciprocal() {
    if (signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigInteger top = signum() < 0 ? denominator.negate() : denominator;
    return new Rational(new BigDecimal(top, -numerator.scale()), numerator.unscaledValue().abs());
  }

  DD toDd() {
    BigInteger top = numerator.unscaledValue();
    BigInteger bottom = denominator;
    if (numerator.scale() < 0) {
      top = top.multiply(BigInteger.TEN.pow(-numerator.scale()));
    } else {
      bottom = bottom.multiply(BigInteger.TEN.pow(numerator.scale()));
    }
    int topShift = Math.max(0, top.bitLength() - 120);
    int bottomShift = Math.max(0, bottom.bitLength() - 120);
    return toDd(top.shiftRight(topShift))
        .divide(toDd(bottom.shiftRight(bottomShift)))
        .scalb(topShift - bottomShift);
  }

  private static DD toDd(BigInteger value) {
    if (value.bitLength() < 63) {
      return DD.of(value.longValue());
    }
    return DD.of(value.shiftRight(60).longValue())
        .scalb(60)
        .add(DD.of(value.longValue() & ((1L << 60) - 1)));
  }

  private static Rational reduced(BigDecimal top, BigInteger bottom) {
    if (bottom.bitLength() < REDUCE_BITS) {
      return new Rational(top, bottom);
    }
    BigInteger common = top.unscaledValue().gcd(bottom);
    return new Rational(
        new BigDecimal(top.unscaledValue().divide(common), top.scale()), bottom.divide(common));
  }
}
