package org.sgdiqc.core;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.text.Refusal;

/**
 * Well-known methods. Tunings that involve square roots are cut to 15 digits, so that the printed
 * parameters are the analysed ones and survive a trip through a double. A tuning takes the
 * components' l and the mean's m, and throws {@link InvalidInputException} if that m is 0.
 */
public final class Methods {
  private static final MathContext WORKING = MathContext.DECIMAL128;
  private static final BigFraction ZERO = BigFraction.ZERO;
  private static final BigFraction ONE = BigFraction.ONE;
  private static final BigFraction TWO = BigFraction.TWO;

  private Methods() {}

  /**
   * The preset {@code gd}, {@code hb} (or {@code heavy-ball}), {@code nagd} (or {@code nesterov})
   * or {@code tm}, in any letter case.
   */
  public static Momentum named(String name, Problem problem) {
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "gd" -> gradientDescent(problem);
      case "hb", "heavy-ball" -> heavyBall(problem);
      case "nagd", "nesterov" -> nesterov(problem);
      case "tm" -> tripleMomentum(problem);
      default ->
          throw Refusal.of(
              "unknown method {}; the presets are gd, hb, nagd and tm",
              InvalidInputException.quote(name));
    };
  }

  /** Gradient descent with α = 2 / (m + l). */
  public static Momentum gradientDescent(Problem problem) {
    return cut(TWO.divide(convexity(problem).add(problem.functions().l())), ZERO, ZERO);
  }

  /** Polyak's heavy ball, tuned for quadratics. */
  public static Momentum heavyBall(Problem problem) {
    BigFraction root = sqrt(inverseKappa(problem));
    return cut(
        TWO.divide(root.add(1)).pow(2).divide(problem.functions().l()),
        ONE.subtract(root).divide(root.add(1)).pow(2),
        ZERO);
  }

  /** Nesterov's method with α = 4 / (3l + m), the tuning of the paper. */
  public static Momentum nesterov(Problem problem) {
    BigFraction alpha =
        new BigFraction(4).divide(problem.functions().l().multiply(3).add(convexity(problem)));
    BigFraction root = sqrt(alpha.multiply(convexity(problem)));
    BigFraction beta = ONE.subtract(root).divide(root.add(1));
    return cut(alpha, beta, beta);
  }

  /** The triple momentum method of Van Scoy, Freeman and Lynch. */
  public static Momentum tripleMomentum(Problem problem) {
    BigFraction rho = ONE.subtract(sqrt(inverseKappa(problem)));
    BigFraction beta = rho.pow(2).divide(TWO.subtract(rho));
    return cut(rho.add(1).divide(problem.functions().l()), beta, beta.divide(rho.add(1)));
  }

  /**
   * The robust momentum method of Cyrus, Hu, Van Scoy and Lessard (arXiv 1710.04753).
   *
   * @param rho its rate with full gradients, from 1 − 1/√κ (fastest) to 1 − 1/κ (most robust)
   */
  public static Momentum robustMomentum(Problem problem, BigFraction rho) {
    BigFraction q = inverseKappa(problem);
    BigFraction gap = ONE.subtract(rho);
    if (gap.compareTo(q) < 0 || gap.pow(2).compareTo(q) > 0) {
      throw Refusal.of(
          "robust momentum needs a rate from {} to {}, but it is {}",
          Numbers.format(Numbers.round(ONE.subtract(sqrt(q)), 15, RoundingMode.CEILING)),
          Numbers.format(Numbers.round(ONE.subtract(q), 15, RoundingMode.FLOOR)),
          rho);
    }
    BigFraction alpha = rho.add(1).multiply(gap.pow(2)).divide(convexity(problem));
    BigFraction beta = q.equals(ONE) ? ZERO : rho.pow(3).divide(ONE.subtract(q));
    return cut(alpha, beta, beta.divide(alpha.multiply(problem.functions().l())));
  }

  /** Quasi-hyperbolic momentum (Ma and Yarats), exactly. Requires β ≠ 1. */
  public static Momentum qhm(BigFraction lr, BigFraction beta, BigFraction nu) {
    requirePositive(lr);
    if (beta.equals(ONE)) {
      throw new InvalidInputException("the momentum of QHM must not be 1");
    }
    BigFraction rest = ONE.subtract(beta);
    return new Momentum(lr.multiply(rest), beta, beta.multiply(ONE.subtract(nu)).divide(rest));
  }

  /** {@code torch.optim.SGD}, exactly, with the arguments that PyTorch accepts. */
  public static Momentum torchSgd(
      BigFraction lr, BigFraction momentum, BigFraction dampening, boolean nesterov) {
    requirePositive(lr);
    if (Numbers.signum(momentum) < 0) {
      throw new InvalidInputException(
          "momentum must not be negative, but is " + Numbers.format(momentum));
    }
    boolean plain = Numbers.signum(momentum) == 0;
    if (nesterov && (plain || Numbers.signum(dampening) != 0)) {
      throw Refusal.of(
          "nesterov needs a positive momentum and no dampening, but momentum = {} and dampening ="
              + " {}",
          momentum,
          dampening);
    }
    // Without momentum PyTorch keeps no buffer, and so ignores the dampening.
    if (plain) {
      return new Momentum(lr, ZERO, ZERO);
    }
    if (dampening.compareTo(ONE) >= 0) {
      throw new InvalidInputException(
          "dampening must be below 1, but is " + Numbers.format(dampening));
    }
    return new Momentum(lr.multiply(ONE.subtract(dampening)), momentum, nesterov ? momentum : ZERO);
  }

  /**
   * The method whose gradients are that many steps old. Further states hold the old query points,
   * and the oldest is the new query point.
   */
  public static Method delayed(Method method, int delay) {
    if (delay == 0) {
      return method;
    }
    StateSpace system = method.stateSpace();
    int n = system.states();
    if (delay < 0 || delay > StateSpace.MAX_STATES - n) {
      throw Refusal.of(
          "for a method with {} states the delay must be from 0 to {}, but is {}",
          n,
          StateSpace.MAX_STATES - n,
          delay);
    }
    UnaryOperator<List<BigFraction>> padded =
        row -> Stream.concat(row.stream(), Collections.nCopies(delay, ZERO).stream()).toList();
    IntFunction<List<BigFraction>> unit =
        k -> IntStream.range(0, n + delay).mapToObj(j -> j == k ? ONE : ZERO).toList();
    return new StateSpace(
        IntStream.range(0, n + delay)
            .mapToObj(
                i ->
                    i > n
                        ? unit.apply(i - 1)
                        : padded.apply(i < n ? system.a().get(i) : system.c()))
            .toList(),
        padded.apply(system.b()),
        unit.apply(n + delay - 1));
  }

  private static void requirePositive(BigFraction lr) {
    if (Numbers.signum(lr) <= 0) {
      throw new InvalidInputException("lr must be positive, but is " + Numbers.format(lr));
    }
  }

  private static BigFraction convexity(Problem problem) {
    if (problem.isMerelyConvex()) {
      throw new InvalidInputException(
          "the presets are tuned for a strongly convex mean, but its m is 0; give the parameters,"
              + " or find them with tune --steps");
    }
    return problem.mean().m();
  }

  private static BigFraction inverseKappa(Problem problem) {
    return convexity(problem).divide(problem.functions().l());
  }

  private static BigFraction sqrt(BigFraction value) {
    return Numbers.of(
        Numbers.round(value, WORKING.getPrecision(), RoundingMode.HALF_EVEN).sqrt(WORKING));
  }

  /** Towards zero, because the tunings sit where a longer step is the costly side. */
  private static Momentum cut(BigFraction alpha, BigFraction beta, BigFraction gamma) {
    UnaryOperator<BigFraction> cut = v -> Numbers.of(Numbers.round(v, 15, RoundingMode.DOWN));
    return new Momentum(cut.apply(alpha), cut.apply(beta), cut.apply(gamma));
  }
}
