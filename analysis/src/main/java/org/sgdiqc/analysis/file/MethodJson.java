package org.sgdiqc.analysis.file;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Reduction;
import org.sgdiqc.core.text.Refusal;

/** Methods in JSON files. */
public final class MethodJson {
  /**
   * The most bits of the numbers over their common denominator, times the square of the number of
   * states.
   */
  private static final int MAX_WORK = 50_000;

  /** Fields that would describe another method than the one that is read. */
  private static final Set<String> PARTS =
      Set.of(
          "a",
          "b",
          "c",
          "d",
          "e",
          "alpha",
          "beta",
          "gamma",
          "lr",
          "momentum",
          "dampening",
          "nesterov",
          "weightdecay",
          "nu",
          "num",
          "den");

  /** MATLAB's own notation, which is no JSON. */
  private static final Pattern MATLAB =
      Pattern.compile("(?m)^\\s*\\w+\\s*=\\s*(\\[|ss\\(|tf\\(|-?\\d)");

  private MethodJson() {}

  /** Reads a method file, in which every field is used, refused or noted. */
  public static Method method(String text, Consumer<String> notes) {
    if (MATLAB.matcher(text).find()) {
      throw new InvalidInputException(
          "this looks like MATLAB text, not JSON. Save the method with: f = fopen('method.json',"
              + " 'w'); fwrite(f, jsonencode(struct('A', A, 'B', B, 'C', C))); fclose(f);");
    }
    JsonValue root = JsonValue.parse(text);
    JsonValue json = root.has("method") ? root.get("method") : root;
    boolean transfer = (json.has("num") || json.has("den")) && !json.has("A") && !json.has("alpha");
    boolean momentum = json.has("alpha") && !json.has("A");
    Method method = transfer ? transfer(json, notes) : momentum ? momentum(json) : matrices(json);
    if (!momentum
        && json.has("D")
        && json.get("D").numbers().stream().anyMatch(d -> Numbers.signum(d) != 0)) {
      throw new InvalidInputException(
          "D must be 0, as the query point cannot depend on its own gradient, but is "
              + json.get("D").numbers().stream().map(Numbers::format).toList());
    }
    List<String> rest = new ArrayList<>(json.names());
    rest.removeAll(
        transfer
            ? List.of("num", "den")
            : momentum ? List.of("alpha", "beta", "gamma", "exact") : List.of("a", "b", "c", "d"));
    for (String period : List.of("dt", "ts")) {
      if (rest.remove(period) && json.get(period).content().toString().matches("0(\\.0*)?")) {
        throw Refusal.of(
            "'{}' is 0, which means continuous time, but a method takes discrete steps", period);
      }
    }
    // Around the method of a certificate or of an answer stands what we wrote ourselves.
    if (root.has("method") && !root.has("format") && !root.has("status")) {
      root.names().stream().filter(name -> !name.equals("method")).forEach(rest::add);
    }
    for (String name : rest) {
      if (PARTS.contains(name.replaceAll("[-_ ]", ""))) {
        throw Refusal.of(
            "the field {} does not go with {}",
            InvalidInputException.quote(name),
            transfer ? "num and den" : momentum ? "alpha, beta and gamma" : "A, B and C");
      }
    }
    if (!rest.isEmpty()) {
      notes.accept(
          "these fields of the method file have no effect: "
              + rest.stream().map(InvalidInputException::quote).collect(Collectors.joining(", ")));
    }
    return method;
  }

  private static Method transfer(JsonValue json, Consumer<String> notes) {
    List<BigFraction> num = polynomial(json.get("num"));
    List<BigFraction> den = polynomial(json.get("den"));
    int most = 2 * StateSpace.MAX_STATES + 1;
    if (Math.max(num.size(), den.size()) > most) {
      throw Refusal.of(
          "num and den may have {} coefficients, but have {} and {}", most, num.size(), den.size());
    }
    requireBits(
        "the method",
        Stream.concat(num.stream(), den.stream()),
        MAX_WORK / Math.max(1, (den.size() - 1) * (den.size() - 1)));
    Reduction reduction = Reduction.of(num, den);
    Method method = reduction.method();
    if (reduction.gainSign() > 0) {
      throw new InvalidInputException(
          "this method climbs the gradient. The sign convention is that num / den leads from the"
              + " gradient to the query point, with no minus sign in the loop: gradient descent is"
              + " num = [-alpha], den = [1, -1]. Change the sign of num");
    }
    if (reduction.cancels()) {
      notes.accept(
          "the transfer function was reduced: a zero cancels the pole at " + reduction.cancelled());
    }
    return method;
  }

  /** Control toolboxes nest a polynomial in one array for the outputs and one for the inputs. */
  private static List<BigFraction> polynomial(JsonValue json) {
    if (!(json.content() instanceof List<?> items)) {
      return List.of(json.number());
    }
    return items.size() == 1 ? polynomial(json.items().get(0)) : json.vector();
  }

  /** MATLAB writes a 1 × 1 matrix as a number. */
  private static StateSpace matrices(JsonValue json) {
    List<List<BigFraction>> parts =
        Stream.of("A", "B", "C").map(name -> json.get(name).numbers()).toList();
    return parts.get(0).size() == 1
        ? new StateSpace(List.of(parts.get(0)), parts.get(1), parts.get(2))
        : stateSpace(json);
  }

  private static Momentum momentum(JsonValue json) {
    List<BigFraction> shown =
        Stream.of("alpha", "beta", "gamma").map(name -> json.get(name).number()).toList();
    List<BigFraction> exact = json.has("exact") ? json.get("exact").vector() : shown;
    if (!exact.stream()
        .map(Json::decimal)
        .toList()
        .equals(shown.stream().map(Json::decimal).toList())) {
      throw new InvalidInputException(
          "'exact' contradicts alpha, beta and gamma: "
              + exact.stream().map(Numbers::format).toList());
    }
    return new Momentum(exact.get(0), exact.get(1), exact.get(2));
  }

  public static Json of(StateSpace method) {
    return new Json().putExact("A", method.a()).putExact("B", method.b()).putExact("C", method.c());
  }

  public static StateSpace stateSpace(JsonValue json) {
    StateSpace method =
        new StateSpace(json.get("A").matrix(), json.get("B").vector(), json.get("C").vector());
    requireBits("the method", entries(method), MAX_WORK / (method.states() * method.states()));
    return method;
  }

  public static Stream<BigFraction> entries(StateSpace method) {
    return Stream.concat(method.a().stream(), Stream.of(method.b(), method.c()))
        .flatMap(List::stream);
  }

  /**
   * Refuses numbers whose exact arithmetic would take too long: many long fractions with unrelated
   * denominators.
   */
  public static void requireBits(String what, Stream<BigFraction> numbers, int limit) {
    BigInteger common = BigInteger.ONE;
    int largest = 0;
    for (BigFraction number : numbers.toList()) {
      BigInteger denominator = number.getDenominator();
      common = common.multiply(denominator.divide(common.gcd(denominator)));
      largest = Math.max(largest, number.getNumerator().bitLength() - denominator.bitLength());
      if (common.bitLength() + largest > limit) {
        throw Refusal.of(
            "the numbers of {} need more than {} bits over a common denominator, the limit at this"
                + " size",
            what,
            limit);
      }
    }
  }
}
