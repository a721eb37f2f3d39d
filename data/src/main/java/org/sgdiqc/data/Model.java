package org.sgdiqc.data;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.Cells;

/**
 * A linear model's objective: the weighted mean loss, plus l2/2 ‖z‖² + l1 ‖z‖₁, with each weight
 * from {@code lower} to {@code upper}.
 *
 * @param l2 not negative
 * @param l1 not negative
 * @param lower under {@code upper}; both may be infinite
 * @param balanced whether each row's weight is also divided by the total weight of its class
 */
public record Model(
    Loss loss,
    BigFraction l2,
    BigFraction l1,
    double lower,
    double upper,
    Intercept intercept,
    boolean balanced) {
  public Model {
    requireWeight("l2", l2);
    requireWeight("l1", l1);
    if (!(lower < upper)) {
      throw Refusal.of(
          "the bounds are {}: the lower one, {}, must be under the upper one, {}",
          lower > upper ? "reversed" : "empty",
          bound(lower),
          bound(upper));
    }
    if (lower > Cells.MAX_VALUE || upper < -Cells.MAX_VALUE) {
      throw Refusal.of(
          "the bounds {} and {} allow no weight within the limit of 1e14",
          bound(lower),
          bound(upper));
    }
    if (balanced && !loss.hasClasses()) {
      throw new InvalidInputException(
          "--class-weight needs the loss logistic or softmax, not " + loss.label());
    }
  }

  private static void requireWeight(String name, BigFraction weight) {
    if (Numbers.signum(weight) < 0) {
      throw new InvalidInputException(
          name + " must not be negative, but is " + Numbers.format(weight));
    }
    if (Numbers.signum(weight) > 0
        && !(Math.abs(StrictMath.log10(Numbers.toDouble(weight))) <= 30)) {
      throw new InvalidInputException(
          name + " must be 0 or from 1e-30 to 1e30, but is " + Numbers.format(weight));
    }
  }

  private static String bound(double value) {
    return Double.isFinite(value)
        ? Numbers.format(value, 15)
        : value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  }

  /** With a penalised intercept, and with no other term. */
  public static Model of(Loss loss, BigFraction l2) {
    return new Model(
        loss,
        l2,
        BigFraction.ZERO,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Intercept.PENALISED,
        false);
  }

  public Model withL2(BigFraction weight) {
    return new Model(loss, weight, l1, lower, upper, intercept, balanced);
  }

  public Model withL1(BigFraction weight) {
    return new Model(loss, l2, weight, lower, upper, intercept, balanced);
  }

  public Model within(double least, double most) {
    return new Model(loss, l2, l1, least, most, intercept, balanced);
  }

  public Model with(Intercept other) {
    return new Model(loss, l2, l1, lower, upper, other, balanced);
  }

  public Model withBalancedClasses() {
    return new Model(loss, l2, l1, lower, upper, intercept, true);
  }

  /** The box as text, such as {@code [0, inf]}; empty if there is none. */
  public Optional<String> box() {
    return Double.isFinite(lower) || Double.isFinite(upper)
        ? Optional.of("[" + bound(lower) + ", " + bound(upper) + "]")
        : Optional.empty();
  }

  /** Whether there is a term that takes proximal steps. */
  public boolean needsProx() {
    return Numbers.signum(l1) > 0 || box().isPresent();
  }
}
