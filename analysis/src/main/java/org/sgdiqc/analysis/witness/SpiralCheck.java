package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.model.Real;

/**
 * Checks R_k ≤ a ρ⁻ᵏ + b ρᵏ for every integer k, where R_k = Re Σ c_j e^{ikθ_j}. Exact powers would
 * grow too long, so it works in fixed point, rounds each side against the claim, and stops where
 * the growing term exceeds Σ |c_j|.
 */
public final class SpiralCheck {
  private static final int BITS = 96;
  private static final BigInteger UNIT = BigInteger.ONE.shiftLeft(BITS);

  /** The most planes times lags that are checked. */
  public static final long MAX_WORK = 5_000_000;

  private final FunctionClass functions;
  private final StateSpace method;
  private final BigFraction rate;
  private final List<Pair> turns;

  private SpiralCheck(
      FunctionClass functions, StateSpace method, BigFraction rate, List<Pair> turns) {
    this.functions = functions;
    this.method = method;
    this.rate = rate;
    this.turns = turns;
  }

  /** Takes the cosine and the sine of each plane's turn. */
  public static SpiralCheck of(
      FunctionClass functions,
      StateSpace method,
      BigFraction rate,
      List<BigFraction> cos,
      List<BigFraction> sin) {
    return new SpiralCheck(
        functions,
        method,
        rate,
        IntStream.range(0, cos.size())
            .mapToObj(j -> new Pair(Real.of(cos.get(j)), Real.of(sin.get(j))))
            .toList());
  }

  /** A complex number in exact parts. */
  record Pair(Real re, Real im) {
    Pair times(Pair other) {
      return new Pair(
          re.times(other.re).minus(im.times(other.im)),
          re.times(other.im).plus(im.times(other.re)));
    }

    Pair times(Real factor) {
      return new Pair(re.times(factor), im.times(factor));
    }

    Pair plus(Real real) {
      return new Pair(re.plus(real), im);
    }

    Pair conjugate() {
      return new Pair(re, im.negate());
    }

    Real squaredNorm() {
      return re.times(re).plus(im.times(im));
    }
  }

  /** For each plane the h with g_t = h z_t; empty if the method has a zero there. */
  List<Optional<Pair>> curvatures() {
    Transfer<Real> transfer = Loop.exact(method, functions, functions, Optional.empty()).transfer();
    return turns.stream()
        .map(
            turn -> {
              Pair zeta = turn.times(Real.of(rate));
              Pair zeros = value(transfer.zeros(), zeta);
              return Optional.of(zeros.squaredNorm())
                  .filter(norm -> norm.signum() > 0)
                  .map(
                      norm ->
                          value(transfer.poles(), zeta)
                              .times(zeros.conjugate())
                              .times(Real.ONE.over(norm)));
            })
        .toList();
  }

  private static Pair value(List<Real> polynomial, Pair at) {
    Pair sum = new Pair(Real.ZERO, Real.ZERO);
    for (Real coefficient : polynomial) {
      sum = sum.times(at).plus(coefficient);
    }
    return sum;
  }

  /** The first condition that fails, given a and each plane's weight. */
  public Optional<String> failure(BigFraction valueWeight, List<BigFraction> weights) {
    Optional<String> structure = Verifier.structureFailure(method);
    if (structure.isPresent()) {
      return structure;
    }
    if (Numbers.signum(rate) <= 0 || rate.equals(BigFraction.ONE)) {
      return Optional.of("a rate that is positive and not 1");
    }
    List<Optional<Pair>> curvatures = curvatures();
    List<Pair> terms = new ArrayList<>();
    for (BigFraction weight : weights) {
      Optional<Pair> h = curvatures.get(terms.size());
      if (turns.get(terms.size()).squaredNorm().compareTo(Real.ONE) != 0
          || Numbers.signum(weight) <= 0
          || h.isEmpty()) {
        return Optional.of(
            "cos^2 + sin^2 = 1, a positive weight and a finite curvature, in spiral "
                + (terms.size() + 1));
      }
      Pair above = h.get().plus(Real.of(functions.m()).negate());
      Pair below = h.get().times(Real.of(-1)).plus(Real.of(functions.l()));
      terms.add(above.times(below.conjugate()).times(Real.of(weight)));
    }
    return lagFailure(valueWeight, terms);
  }

  private Optional<String> lagFailure(BigFraction valueWeight, List<Pair> terms) {
    int n = terms.size();
    Real scale =
        terms.stream()
            .map(c -> abs(c.re()).plus(abs(c.im())))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (scale.signum() == 0) {
      return Optional.of("a > 0 and b > 0");
    }
    BigInteger[] re = terms.stream().map(c -> fixed(c.re().over(scale))).toArray(BigInteger[]::new);
    BigInteger[] im = terms.stream().map(c -> fixed(c.im().over(scale))).toArray(BigInteger[]::new);
    BigInteger a = fixed(Real.of(valueWeight).over(scale));
    BigInteger b = Stream.of(re).reduce(a.not(), BigInteger::add);
    if (a.signum() <= 0 || b.signum() <= 0) {
      return Optional.of("a > 0 and b > 0");
    }
    BigInteger total =
        Stream.concat(Stream.of(re), Stream.of(im))
            .map(BigInteger::abs)
            .reduce(BigInteger.valueOf(2L * n), BigInteger::add);
    double lags =
        StrictMath.log(total.doubleValue() / a.min(b).doubleValue())
            / Math.abs(StrictMath.log1p(Numbers.toDouble(rate.subtract(1))));
    if (!(n * lags <= MAX_WORK)) {
      throw Refusal.of(
          "the witness needs more than the limit of {} spirals times lags; its rate is too near 1",
          MAX_WORK);
    }
    BigInteger[] cos = turns.stream().map(turn -> fixed(turn.re())).toArray(BigInteger[]::new);
    BigInteger[] sin = turns.stream().map(turn -> fixed(turn.im())).toArray(BigInteger[]::new);
    BigInteger[] x = cos.clone();
    BigInteger[] y = sin.clone();
    BigInteger rho = fixed(Real.of(rate));
    BigInteger inverse = fixed(Real.of(rate.reciprocal()));
    BigInteger up = rho;
    BigInteger down = inverse;
    for (long k = 1; a.min(b).multiply(up.max(down)).compareTo(total.shiftLeft(BITS)) < 0; k++) {
      // A turn loses at most 4 units a step, and each c at most 2.
      BigInteger even = BigInteger.valueOf(8 * (k + 1) * n).shiftLeft(BITS);
      BigInteger odd = BigInteger.ZERO;
      for (int j = 0; j < n; j++) {
        even = even.add(re[j].multiply(x[j]));
        odd = odd.add(im[j].multiply(y[j]));
        BigInteger next = x[j].multiply(cos[j]).subtract(y[j].multiply(sin[j])).shiftRight(BITS);
        y[j] = x[j].multiply(sin[j]).add(y[j].multiply(cos[j])).shiftRight(BITS);
        x[j] = next;
      }
      boolean ahead = even.subtract(odd).compareTo(a.multiply(down).add(b.multiply(up))) > 0;
      if (ahead || even.add(odd).compareTo(a.multiply(up).add(b.multiply(down))) > 0) {
        return Optional.of("the interpolation inequality at lag " + (ahead ? k : -k));
      }
      up = up.multiply(rho).shiftRight(BITS);
      down = down.multiply(inverse).shiftRight(BITS);
    }
    return Optional.empty();
  }

  private static Real abs(Real value) {
    return value.signum() < 0 ? value.negate() : value;
  }

  /** In units of 2⁻⁹⁶, rounded down. */
  private static BigInteger fixed(Real value) {
    return value
        .numerator()
        .multiply(new BigDecimal(UNIT))
        .divide(new BigDecimal(value.denominator()), 0, RoundingMode.FLOOR)
        .toBigInteger();
  }
}
