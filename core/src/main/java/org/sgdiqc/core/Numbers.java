package org.sgdiqc.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;

/** Exact reading, rounding and printing of numbers, the same in every locale. */
public final class Numbers {
  /** The longest number that is read, in characters. */
  public static final int MAX_LENGTH = 400;

  /** The largest decimal exponent that is read, in absolute value. */
  public static final int MAX_EXPONENT = 400;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private Numbers() {}

  /**
   * Reads a decimal or {@code p/q} exactly.
   *
   * @param name what the number is, for the error message
   * @throws InvalidInputException if the text is no finite number, or exceeds the limits above
   */
  public static BigFraction parse(String name, String text) {
    if (text.length() > MAX_LENGTH) {
      throw invalid(name, "at most " + MAX_LENGTH + " characters long", text);
    }
    int slash = text.indexOf('/');
    if (slash < 0) {
      return parseDecimal(name, text, text);
    }
    BigFraction denominator = parseDecimal(name, text.substring(slash + 1), text);
    if (signum(denominator) == 0) {
      throw invalid(name, "a fraction with a nonzero denominator", text);
    }
    return parseDecimal(name, text.substring(0, slash), text).divide(denominator);
  }

  private static BigFraction parseDecimal(String name, String part, String text) {
    String digits = part.strip();
    String range = "a number whose exponent is within +-" + MAX_EXPONENT;
    try {
      BigDecimal value = new BigDecimal(digits);
      if (Math.abs((long) value.precision() - value.scale() - 1) > MAX_EXPONENT) {
        throw invalid(name, range, text);
      }
      return of(value);
    } catch (NumberFormatException e) {
      boolean overflow = digits.matches("[+-]?[\\d.]+[eE][+-]?\\d{10,}");
      throw invalid(name, overflow ? range : "a finite number such as 0.25, 1e-3 or 9/11", text);
    }
  }

  /** Reads a whole number, also when it is written like {@code 32.0} or {@code 1e3}. */
  public static long parseWhole(String name, String text) {
    BigFraction value = parse(name, text);
    if (!value.getDenominator().equals(BigInteger.ONE)) {
      throw invalid(name, "a whole number", text);
    }
    if (value.getNumerator().bitLength() > 60) {
      throw invalid(name, "at most 1e18 in size", text);
    }
    return value.getNumeratorAsLong();
  }

  private static InvalidInputException invalid(String name, String expected, String text) {
    return new InvalidInputException(
        name + " must be " + expected + ", but is " + InvalidInputException.quote(text));
  }

  /** The decimal that a double prints as, so that 0.1 means 1/10. */
  public static BigFraction of(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(name + " must be finite, but is " + value);
    }
    // Double.toString is not always the shortest form, and differs between JDKs.
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return of(rounded);
      }
    }
  }

  public static BigFraction of(BigDecimal value) {
    return value.scale() <= 0
        ? new BigFraction(value.toBigIntegerExact())
        : new BigFraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  public static int signum(BigFraction value) {
    return value.getNumerator().signum();
  }

  /** Rounds to a number of significant digits. */
  public static BigDecimal round(BigFraction value, int digits, RoundingMode mode) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), new MathContext(digits, mode));
  }

  /** The nearest double, also where numerator or denominator alone would overflow. */
  public static double toDouble(BigFraction value) {
    return value.getNumerator().bitLength() <= 53 && value.getDenominator().bitLength() <= 53
        ? value.doubleValue()
        : round(value, 25, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** The exact value: a decimal where there is one, else {@code p/q}. */
  public static String format(BigFraction value) {
    BigInteger rest = value.getDenominator().shiftRight(value.getDenominator().getLowestSetBit());
    while (rest.mod(FIVE).signum() == 0) {
      rest = rest.divide(FIVE);
    }
    return rest.equals(BigInteger.ONE)
        ? format(
            new BigDecimal(value.getNumerator()).divide(new BigDecimal(value.getDenominator())))
        : value.getNumerator() + "/" + value.getDenominator();
  }

  /** All digits, with an exponent only for very small or very large values. */
  public static String format(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent > -7 && exponent < Math.max(7, stripped.precision())
        ? stripped.toPlainString()
        : stripped.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** A finite measurement, rounded to the nearest at a number of significant digits. */
  public static String format(double value, int digits) {
    return format(new BigDecimal(value).round(new MathContext(digits)));
  }

  /**
   * Rejects a nonzero value outside 10^-exponent to 10^exponent, which floating point could not
   * square.
   */
  static void requireMagnitude(String name, BigFraction value, int exponent) {
    BigInteger top = value.getNumerator().abs();
    BigInteger bottom = value.getDenominator();
    if (top.signum() == 0 || Math.abs(top.bitLength() - bottom.bitLength()) < 3 * exponent) {
      return;
    }
    if (top.max(bottom).compareTo(top.min(bottom).multiply(BigInteger.TEN.pow(exponent))) > 0) {
      throw invalid(
          name, "between 1e-" + exponent + " and 1e" + exponent + " in size", format(value));
    }
  }
}
