package org.sgdiqc.analysis.witness;

import java.util.List;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;

/**
 * The closed form for momentum methods. With the closed loop's D = z² + a₁ z + a₂ and the numerator
 * N, ‖G‖² = (N(r)² / D(r) + N(−r)² / D(−r)) / (2 (r² − a₂)), and the loop is stable if all three
 * divisors are positive. Each is expanded about r = 1, so that doubles suffice however small 1 − r
 * is.
 */
final class TwoStates implements Estimates {
  private final Shares shares;
  private final double m;
  private final double spread;
  private final double noise;

  /**
   * D(1), D′(1), D(−1), −D′(−1) and 1 − a₂, at the curvatures m and l. They are affine in between.
   */
  private final double[] low;

  private final double[] high;

  /** N(1), N(−1) and N′. */
  private final double atOne;

  private final double atMinusOne;
  private final double slope;

  TwoStates(Mixture<Real> mixture, Shares shares) {
    this.shares = shares;
    m = mixture.m().doubleValue();
    spread = mixture.spread().doubleValue();
    noise = mixture.varianceFactor().doubleValue() * spread * spread;
    low = expansion(mixture.transfer(), mixture.m());
    high = expansion(mixture.transfer(), mixture.m().plus(mixture.spread()));
    List<Real> zeros = mixture.transfer().zeros();
    atOne = entry(zeros, 2).plus(zeros.get(1)).doubleValue();
    atMinusOne = entry(zeros, 2).minus(zeros.get(1)).doubleValue();
    slope = zeros.get(1).doubleValue();
  }

  /** One state counts as two, of which one is at the origin and cancels. */
  private static Real entry(List<Real> polynomial, int k) {
    return k < polynomial.size() ? polynomial.get(k) : Real.ZERO;
  }

  private static double[] expansion(Transfer<Real> transfer, Real h) {
    Real first = transfer.poles().get(1).minus(h.times(transfer.zeros().get(1)));
    Real second = entry(transfer.poles(), 2).minus(h.times(entry(transfer.zeros(), 2)));
    Real two = Real.of(2);
    return new double[] {
      second.plus(first).plus(Real.ONE).doubleValue(),
      two.plus(first).doubleValue(),
      second.minus(first).plus(Real.ONE).doubleValue(),
      two.minus(first).doubleValue(),
      Real.ONE.minus(second).doubleValue()
    };
  }

  private double term(int index, double share) {
    return (1 - share) * low[index] + share * high[index];
  }

  private double squaredNorm(double gap, double share) {
    double right = term(0, share) - gap * (term(1, share) - gap);
    double left = term(2, share) - gap * (term(3, share) - gap);
    double inner = term(4, share) - gap * (2 - gap);
    if (!(right > 0 && left > 0 && inner > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double ahead = atOne - gap * slope;
    double behind = atMinusOne + gap * slope;
    return (ahead * ahead / right + behind * behind / left) / (2 * inner);
  }

  @Override
  public double load(double gap, double share) {
    double norm = squaredNorm(gap, share);
    return Double.isInfinite(norm) ? norm : norm * noise * shares.variance(share);
  }

  @Override
  public double floor(double share, Measure measure) {
    double load = load(0, share);
    return load < 1
        ? squaredNorm(0, share)
            / (1 - load)
            * (measure == Measure.LOSS ? (m + share * spread) / 2 : 1)
        : Double.POSITIVE_INFINITY;
  }
}
