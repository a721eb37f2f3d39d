package org.sgdiqc.analysis.witness;

import java.util.Optional;
import java.util.function.Function;
import org.sgdiqc.analysis.upper.Loop;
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
  boolean decaysFasterThan(T r, T p) {
    return load(r, p).map(load -> transfer.field().signum(complement(load)) > 0).orElse(false);
  }

  /** v ‖G‖² at the rate r; empty if even the mean does not decay faster. */
  Optional<T> load(T r, T p) {
    return transfer
        .squaredNorm(curvature(p), r)
        .map(norm -> transfer.field().times(norm, batchVariance(p)));
  }

  /** The limit of E z² for b̃ = σ∞²; empty if the instance is unstable. */
  Optional<T> floor(T p) {
    Arithmetic<T> field = transfer.field();
    return transfer
        .squaredNorm(curvature(p), field.of(1))
        .flatMap(
            norm -> {
              T reserve = complement(field.times(norm, batchVariance(p)));
              return field.signum(reserve) > 0
                  ? Optional.of(field.over(norm, reserve))
                  : Optional.empty();
            });
  }

  private T curvature(T p) {
    return transfer.field().plus(m, transfer.field().times(p, spread));
  }

  private T batchVariance(T p) {
    Arithmetic<T> field = transfer.field();
    return field.times(
        field.times(field.times(field.times(varianceFactor, p), complement(p)), spread), spread);
  }

  private T complement(T value) {
    return transfer.field().minus(transfer.field().of(1), value);
  }
}
