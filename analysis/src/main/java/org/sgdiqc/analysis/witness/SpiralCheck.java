package org.sgdiqc.analysis.witness;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;

/**
 * Checks R_k ≤ a ρ⁻ᵏ + b ρᵏ for every integer k, where R_k = Re Σ c_j e^{ikθ_j}. Exact powers would
 * grow too long, so it works in fixed point, rounds each side against the claim, and stops where
 * the growing term exceeds Σ |c_j|.
 */
public final class SpiralCheck {
  private static final int BITS = 96;
  private static final BigInteger UNIT = BigInteger.ONE.shiftLeft(BITS);

  private SpiralCheck() {}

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
  static List<Optional<Pair>> curvatures(Spiral spiral) {
    Transfer<Real> transfer =
        Loop.exact(spiral.method(), spiral.functions(), spiral.functions(), Optional.empty())
            .transfer();
    return spiral.planes().stream()
        .map(
            plane -> {
              Pair zeta = turn(plane).times(Real.of(spiral.rate()));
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

  private static Pair turn(Spiral.Plane plane) {
    return new Pair(Real.of(plane.cos()), Real.of(plane.sin()));
  }

  private static Pair value(List<Real> polynomial, Pair at) {
    Pair sum = new Pair(Real.ZERO, Real.ZERO);
    for (Real coefficient : polynomial) {
      sum = sum.times(at).plus(coefficient);
    }
    return sum;
  }

  public static Optional<String> failure(Spiral spiral) {
    Optional<String> structure = Verifier.structureFailure(spiral.method());
    if (structure.isPresent()) {
      return structure;
    }
    if (Numbers.signum(spiral.rate()) <= 0 || spiral.rate().equals(BigFraction.ONE)) {
      return Optional.of("a rate that is positive and not 1");
    }
    List<Optional<Pair>> curvatures = curvatures(spiral);
    List<Pair> terms = new ArrayList<>();
    for (Spiral.Plane plane : spiral.planes()) {
      Optional<Pair> h = curvatures.get(terms.size());
      if (turn(plane).squaredNorm().compareTo(Real.ONE) != 0
          || Numbers.signum(plane.weight()) <= 0
          || h.isEmpty()) {
        return Optional.of(
            "cos^2 + sin^2 = 1, a positive weight and a finite curvature, in spiral "
                + (terms.size() + 1));
      }
      Pair above = h.get().plus(Real.of(spiral.functions().m()).negate());
      Pair below = h.get().times(Real.of(-1)).plus(Real.of(spiral.functions().l()));
      terms.add(above.times(below.conjugate()).times(Real.of(plane.weight())));
    }
    return lagFailure(spiral, terms);
  }

  private static Optional<String> lagFailure(Spiral spiral, List<Pair> terms) {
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
    BigInteger a = fixed(Real.of(spiral.a()).over(scale));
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
            / Math.abs(StrictMath.log1p(Numbers.toDouble(spiral.rate().subtract(1))));
    if (!(n * lags <= Spiral.MAX_WORK)) {
      throw new InvalidInputException(
          "the witness needs more than the limit of "
              + Spiral.MAX_WORK
              + " spirals times lags; its rate is too near 1");
    }
    BigInteger[] cos =
        spiral.planes().stream()
            .map(plane -> fixed(Real.of(plane.cos())))
            .toArray(BigInteger[]::new);
    BigInteger[] sin =
        spiral.planes().stream()
            .map(plane -> fixed(Real.of(plane.sin())))
            .toArray(BigInteger[]::new);
    BigInteger[] x = cos.clone();
    BigInteger[] y = sin.clone();
    BigInteger rho = fixed(Real.of(spiral.rate()));
    BigInteger inverse = fixed(Real.of(spiral.rate().reciprocal()));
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
