package org.sgdiqc.recipe.step;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.recipe.syntax.Source;

/** Evaluates the numbers of a recipe, exactly wherever their results are rational. */
final class Calculator {
  private static final MathContext DIGITS = new MathContext(15);

  /** Of a numerator or a denominator: about 1200 digits. */
  private static final int MAX_BITS = 4000;

  /** The results that were rounded, by what they stand for. */
  final Map<String, BigFraction> rounded = new LinkedHashMap<>();

  private final Source source;

  Calculator(Source source) {
    this.source = source;
  }

  static BigFraction round(BigFraction value) {
    return Numbers.of(Numbers.round(value, DIGITS.getPrecision(), RoundingMode.HALF_EVEN));
  }

  BigFraction literal(Node node) {
    try {
      return Numbers.parse("a number", node.text());
    } catch (InvalidInputException e) {
      throw source.error(node, "{}", String.valueOf(e.getMessage()));
    }
  }

  static boolean holds(String comparison, BigFraction left, BigFraction right) {
    int order = left.compareTo(right);
    return comparison.equals("!=")
        ? order != 0
        : comparison.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
  }

  BigFraction limited(Node node, BigFraction value) {
    if (Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength()) > MAX_BITS) {
      throw tooLong(node);
    }
    return value;
  }

  private InvalidInputException tooLong(Node node) {
    return source.error(
        node,
        "this number has more than the limit of 1200 digits; for a high power, write exp(n *"
            + " log(a))");
  }

  BigFraction reciprocal(Node node, BigFraction value) {
    if (Numbers.signum(value) == 0) {
      throw source.error(node, "this divides by 0");
    }
    return value.reciprocal();
  }

  /** For an operator or a function. */
  BigFraction apply(Node node, List<BigFraction> values) {
    BigFraction a = values.get(0);
    BigFraction c = values.get(values.size() - 1);
    return limited(
        node,
        switch (node.text()) {
          case "+" -> a.add(c);
          case "-" -> a.subtract(c);
          case "*" -> a.multiply(c);
          case "/" -> a.multiply(reciprocal(node, c));
          case "^" -> power(node, a, c);
          case "min" -> Collections.min(values);
          case "max" -> Collections.max(values);
          case "floor" ->
              new BigFraction(
                  a.getNumerator()
                      .subtract(a.getNumerator().mod(a.getDenominator()))
                      .divide(a.getDenominator()));
          case "sqrt" -> power(node, a, BigFraction.ONE_HALF);
          case "exp" -> irrational(node, "exp", values, StrictMath.exp(Numbers.toDouble(a)));
          case "cos" -> irrational(node, "cos", values, StrictMath.cos(Numbers.toDouble(a)));
          default -> {
            double less = Numbers.toDouble(a.subtract(1));
            yield irrational(
                node,
                "log",
                values,
                Math.abs(less) < 0.5
                    ? StrictMath.log1p(less)
                    : StrictMath.log(Numbers.toDouble(a)));
          }
        });
  }

  private BigFraction power(Node node, BigFraction base, BigFraction exponent) {
    if (exponent.getDenominator().equals(BigInteger.ONE)) {
      int bits =
          Math.max(base.getNumerator().abs().bitLength(), base.getDenominator().bitLength()) - 1;
      if (exponent.getNumerator().bitLength() > 30
          || (long) bits * Math.abs(exponent.getNumeratorAsInt()) > MAX_BITS) {
        throw tooLong(node);
      }
      return (Numbers.signum(exponent) < 0 ? reciprocal(node, base) : base)
          .pow(Math.abs(exponent.getNumeratorAsInt()));
    }
    if (exponent.equals(BigFraction.ONE_HALF) && Numbers.signum(base) >= 0) {
      BigFraction root = new BigFraction(base.getNumerator().sqrt(), base.getDenominator().sqrt());
      return root.pow(2).equals(base)
          ? root
          : irrational(node, "sqrt", List.of(base), Math.sqrt(Numbers.toDouble(base)));
    }
    return irrational(
        node,
        "pow",
        List.of(base, exponent),
        StrictMath.pow(Numbers.toDouble(base), Numbers.toDouble(exponent)));
  }

  /** StrictMath gives the same bits on every machine. */
  private BigFraction irrational(
      Node node, String function, List<BigFraction> arguments, double value) {
    if (!Double.isFinite(value)) {
      throw source.error(
          node,
          "this has no finite, real value at {}",
          Numbers.round(arguments.get(0), 6, RoundingMode.HALF_EVEN));
    }
    BigFraction result = Numbers.of(new BigDecimal(value).round(DIGITS));
    rounded.put(
        function
            + arguments.stream().map(Numbers::format).collect(Collectors.joining(", ", "(", ")")),
        result);
    return result;
  }
}
