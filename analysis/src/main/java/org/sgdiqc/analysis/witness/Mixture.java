package org.sgdiqc.analysis.witness;

import java.util.Optional;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Reals;

/**
 * A method on the quadratic composite whose curvature is l with probability p, else m.
 *
 * <p>With mean curvature h and batch variance v, the second moments decay faster than r² exactly if
 * (A + hBC) / r is stable and v ‖G‖² &lt; 1, where ‖G‖² = Σ_k (C (A + hBC)ᵏ⁻¹ B / rᵏ)².
 */
final class Mixture {
  private final Transfer<Real> transfer;
  private final Real m;
  private final Real spread;
  private final Real varianceFactor;

  private Mixture(Transfer<Real> transfer, Real m, Real spread, Real varianceFactor) {
    this.transfer = transfer;
    this.m = m;
    this.spread = spread;
    this.varianceFactor = varianceFactor;
  }

  static Mixture of(Loop loop) {
    Real batch = loop.batch();
    return new Mixture(
        loop.transfer(),
        loop.m(),
        loop.l().minus(loop.m()),
        batch == null ? Real.ZERO : Real.ONE.over(batch));
  }

  Mixture approximate() {
    return new Mixture(
        transfer.in(Reals.ARITHMETIC, Real::approximate),
        m.approximate(),
        spread.approximate(),
        varianceFactor.approximate());
  }

  /** Whether the root mean square decays faster than r. */
  boolean decaysFasterThan(Real r, Real p) {
    return load(r, p).map(load -> load.compareTo(Real.ONE) < 0).orElse(false);
  }

  /** v ‖G‖² at the rate r; empty if even the mean does not decay faster. */
  Optional<Real> load(Real r, Real p) {
    return squaredNorm(r, p).map(norm -> norm.times(batchVariance(p)));
  }

  /** The limit of E z² for b̃ = σ∞²; empty if the instance is unstable. */
  Optional<Real> floor(Real p) {
    return squaredNorm(Real.ONE, p)
        .flatMap(
            norm -> {
              Real reserve = Real.ONE.minus(norm.times(batchVariance(p)));
              return reserve.signum() > 0 ? Optional.of(norm.over(reserve)) : Optional.empty();
            });
  }

  private Real batchVariance(Real p) {
    return varianceFactor.times(p).times(Real.ONE.minus(p)).times(spread).times(spread);
  }

  private Optional<Real> squaredNorm(Real r, Real p) {
    return transfer.squaredNorm(m.plus(p.times(spread)), r);
  }
}
