package org.sgdiqc.analysis;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.JsonValue;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.StateSpace;

/**
 * Reads a method from JSON: {@code {"A": …, "B": …, "C": …}} or {@code {"alpha": …, "beta": …,
 * "gamma": …}}, alone or as the field {@code method}.
 */
public final class MethodFile {
  /**
   * The most bits of the numbers over their common denominator, times the square of the number of
   * states.
   */
  private static final int MAX_WORK = 50_000;

  private MethodFile() {}

  /** Throws {@link InvalidInputException} naming the file and what is wrong in it. */
  public static Method read(Path file) {
    return JsonValue.fromFile(file, MethodFile::parse);
  }

  private static Method parse(String text) {
    JsonValue root = JsonValue.parse(text);
    JsonValue method = root.has("method") ? root.get("method") : root;
    return method.has("alpha") && !method.has("A")
        ? new Momentum(
            method.get("alpha").number(), method.get("beta").number(), method.get("gamma").number())
        : stateSpace(method);
  }

  static StateSpace stateSpace(JsonValue json) {
    StateSpace method =
        new StateSpace(json.get("A").matrix(), json.get("B").vector(), json.get("C").vector());
    requireBits("the method", entries(method), MAX_WORK / (method.states() * method.states()));
    return method;
  }

  static Stream<BigFraction> entries(StateSpace method) {
    return Stream.concat(method.a().stream(), Stream.of(method.b(), method.c()))
        .flatMap(List::stream);
  }

  /**
   * Refuses numbers whose exact arithmetic would take too long: many long fractions with unrelated
   * denominators.
   */
  static void requireBits(String what, Stream<BigFraction> numbers, int limit) {
    BigInteger common = BigInteger.ONE;
    int largest = 0;
    for (BigFraction number : numbers.toList()) {
      BigInteger denominator = number.getDenominator();
      common = common.multiply(denominator.divide(common.gcd(denominator)));
      largest = Math.max(largest, number.getNumerator().bitLength() - denominator.bitLength());
      if (common.bitLength() + largest > limit) {
        throw new InvalidInputException(
            "the numbers of "
                + what
                + " need more than "
                + limit
                + " bits over a common denominator, the limit at this size");
      }
    }
  }
}
