package org.sgdiqc.analysis.witness;

import java.util.Optional;
import java.util.function.Function;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.algebra.Arithmetic;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;

/**
 * A method on the quadratic composite whose curvature is l with probability p, else m.
 *
 * <p>With mean curvature h and batch variance v, the second moments decay faster than r² exactly if
 * (A + hBC) / r is stable and v ‖G‖² &lt; 1, where ‖G‖² = Σ_k (C (A + hBC)ᵏ⁻¹ B / rᵏ)².
 *
 * @param spread l − m
 * @param varianceFactor 1 / b̃
 */
record Mixture<T>(Transfer<T> transfer, T m, T spread, T varianceFactor) {
  /**
   * One instance. Where p N is not whole, one of N components takes a curvature in between.
   *
   * @param variance that of the curvatures, over (l − m)²
   */
  record Share<T>(T p, T variance) {
    /** Takes f (1 − f) / N for the fractional part f of p N, or 0. */
    static Share<Real> of(Real p, Real split) {
      return new Share<>(p, p.times(Real.ONE.minus(p)).minus(split));
    }

    <U> Share<U> in(Function<T, U> convert) {
      return new Share<>(convert.apply(p), convert.apply(variance));
    }
  }

  static Mixture<Real> of(Loop loop) {
    Real batch = loop.batch();
    return new Mixture<>(
        loop.transfer(),
        loop.m(),
        loop.l().minus(loop.m()),
        batch == null ? Real.ZERO : Real.ONE.over(batch));
  }

  <U> Mixture<U> in(Arithmetic<U> other, Function<T, U> convert) {
    return new Mixture<>(
        transfer.in(other, convert),
        convert.apply(m),
        convert.apply(spread),
        convert.apply(varianceFactor));
  }

  /** Whether the root mean square decays faster than r. */
  boolean decaysFasterThan(T r, Share<T> p) {
    return load(r, p).map(load -> transfer.field().signum(complement(load)) > 0).orElse(false);
  }

  /** v ‖G‖² at the rate r; empty if even the mean does not decay faster. */
  Optional<T> load(T r, Share<T> p) {
    return transfer
        .squaredNorm(curvature(p), r)
        .map(norm -> transfer.field().times(norm, batchVariance(p)));
  }

  /** The limit of E z², or of E h z² / 2, for b̃ = σ∞²; empty if the instance is unstable. */
  Optional<T> floor(Share<T> p, Measure measure) {
    Arithmetic<T> field = transfer.field();
    return transfer
        .squaredNorm(curvature(p), field.of(1))
        .flatMap(
            norm -> {
              T reserve = complement(field.times(norm, batchVariance(p)));
              T weight =
                  measure == Measure.LOSS ? field.over(curvature(p), field.of(2)) : field.of(1);
              return field.signum(reserve) > 0
                  ? Optional.of(field.times(weight, field.over(norm, reserve)))
                  : Optional.empty();
            });
  }

  private T curvature(Share<T> share) {
    return transfer.field().plus(m, transfer.field().times(share.p(), spread));
  }

  private T batchVariance(Share<T> share) {
    Arithmetic<T> field = transfer.field();
    return field.times(field.times(field.times(varianceFactor, share.variance()), spread), spread);
  }

  private T complement(T value) {
    return transfer.field().minus(transfer.field().of(1), value);
  }
}
