package org.sgdiqc.core.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Refusal;

/**
 * A strictly proper transfer function with its common factors taken out exactly. Polynomials are in
 * descending powers of z.
 *
 * @param numerator one entry shorter than the denominator; all 0 if the gradient has no effect
 * @param denominator starts with 1
 * @param common the factor that was cancelled, which starts with 1
 */
public record Reduction(
    List<BigFraction> numerator, List<BigFraction> denominator, List<BigFraction> common) {
  public static Reduction of(StateSpace method) {
    Transfer<BigFraction> transfer =
        Transfer.of(Arithmetic.fractions(), method.a(), method.b(), method.c());
    return of(transfer.zeros(), transfer.poles());
  }

  /** Refuses a denominator that is 0, or of no higher degree than the numerator. */
  public static Reduction of(List<BigFraction> numerator, List<BigFraction> denominator) {
    List<BigFraction> top = stripped(numerator);
    List<BigFraction> bottom = stripped(denominator);
    if (top.size() >= bottom.size()) {
      throw Refusal.of(
          "den must have a higher degree than num, as the query point cannot depend on its own"
              + " gradient, but their degrees are {} and {}; coefficients are in descending powers"
              + " of z",
          bottom.size() - 1,
          top.size() - 1);
    }
    List<BigFraction> common = monic(bottom, bottom.get(0));
    for (List<BigFraction> rest = top; !rest.isEmpty(); ) {
      List<BigFraction> divisor = monic(rest, rest.get(0));
      List<BigFraction> divided = divide(common, divisor);
      rest = stripped(divided.subList(common.size() - divisor.size() + 1, divided.size()));
      common = divisor;
    }
    List<BigFraction> padded =
        new ArrayList<>(Collections.nCopies(bottom.size() - 1 - top.size(), BigFraction.ZERO));
    padded.addAll(top);
    int order = bottom.size() - common.size();
    return new Reduction(
        monic(divide(padded, common).subList(0, order), bottom.get(0)),
        monic(divide(bottom, common).subList(0, order + 1), bottom.get(0)),
        common);
  }

  private static List<BigFraction> stripped(List<BigFraction> polynomial) {
    return polynomial.stream().dropWhile(value -> Numbers.signum(value) == 0).toList();
  }

  private static List<BigFraction> monic(List<BigFraction> polynomial, BigFraction lead) {
    return polynomial.stream().map(value -> value.divide(lead)).toList();
  }

  /** The quotient, then the remainder, for a divisor that starts with 1. */
  private static List<BigFraction> divide(List<BigFraction> dividend, List<BigFraction> divisor) {
    List<BigFraction> rest = new ArrayList<>(dividend);
    for (int i = 0; i + divisor.size() <= rest.size(); i++) {
      for (int j = 1; j < divisor.size(); j++) {
        rest.set(i + j, rest.get(i + j).subtract(rest.get(i).multiply(divisor.get(j))));
      }
    }
    return rest;
  }

  public boolean cancels() {
    return common.size() > 1;
  }

  /** The cancelled poles to six digits, such as "0.95" or "0.3 +- 0.4i". */
  public String cancelled() {
    List<String> roots = new ArrayList<>();
    // Each root is taken once, as a multiple one would be found to a few digits only.
    List<BigFraction> derivative =
        IntStream.range(0, common.size() - 1)
            .mapToObj(k -> common.get(k).multiply(common.size() - 1 - k))
            .toList();
    List<BigFraction> simple = of(derivative, common).denominator;
    double[] rising =
        IntStream.range(0, simple.size())
            .mapToDouble(k -> Numbers.toDouble(simple.get(simple.size() - 1 - k)))
            .toArray();
    for (Complex root : new LaguerreSolver().solveAllComplex(rising, 0.123)) {
      double noise = 1e-9 * Math.max(1, root.abs());
      if (root.getImaginary() > -noise) {
        roots.add(
            (Math.abs(root.getReal()) < noise ? "0" : Numbers.format(root.getReal(), 6))
                + (root.getImaginary() < noise
                    ? ""
                    : " +- " + Numbers.format(root.getImaginary(), 6) + "i"));
      }
    }
    return roots.stream().sorted().collect(Collectors.joining(", "));
  }

  /**
   * The sign of the residue at a simple pole in 1: negative for a descent method, and 0 if there is
   * none.
   */
  public int gainSign() {
    List<BigFraction> divided =
        divide(denominator, List.of(BigFraction.ONE, BigFraction.MINUS_ONE));
    int order = numerator.size();
    return Numbers.signum(divided.get(order)) != 0
        ? 0
        : Numbers.signum(sum(numerator)) * Numbers.signum(sum(divided.subList(0, order)));
  }

  private static BigFraction sum(List<BigFraction> values) {
    return values.stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** A realization with the fewest states: (α, β, γ) where that fits, else the companion form. */
  public Method method() {
    int order = numerator.size();
    if (order == 0) {
      throw new InvalidInputException(
          "the transfer function is 0, so the method ignores the gradient");
    }
    if (order <= 2 && Numbers.signum(sum(denominator)) == 0) {
      // −α ((1 + γ) z − γ) / ((z − 1)(z − β))
      BigFraction alpha = sum(numerator).negate();
      return order == 1
          ? new Momentum(alpha, BigFraction.ZERO, BigFraction.ZERO)
          : new Momentum(alpha, denominator.get(2), numerator.get(1).divide(alpha));
    }
    IntFunction<List<BigFraction>> unit =
        i -> IntStream.range(0, order).mapToObj(j -> new BigFraction(i == j ? 1 : 0)).toList();
    return new StateSpace(
        IntStream.range(0, order)
            .mapToObj(
                i ->
                    i > 0
                        ? unit.apply(i - 1)
                        : denominator.stream().skip(1).map(BigFraction::negate).toList())
            .toList(),
        unit.apply(0),
        numerator);
  }
}
