package org.sgdiqc.analysis.witness;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sgdiqc.core.Measure;
import org.sgdiqc.sdp.model.Real;

/**
 * Rigorous statements on a {@link Mixture}. The rationals of a Schur–Cohn table grow with the
 * square of the states, so larger methods try intervals first.
 */
final class ProvedMixture {
  private static final int FEW_STATES = 3;
  private static final Interval.Outward INTERVALS = new Interval.Outward(150);

  private final Mixture<Real> exact;
  private final Optional<Mixture<Interval>> enclosed;

  ProvedMixture(Mixture<Real> exact) {
    this.exact = exact;
    enclosed =
        exact.transfer().poles().size() - 1 <= FEW_STATES
            ? Optional.empty()
            : Optional.of(exact.in(INTERVALS, INTERVALS::enclose));
  }

  boolean decaysFasterThan(Real r, Mixture.Share<Real> p) {
    return decide(
        mixture -> mixture.decaysFasterThan(INTERVALS.enclose(r), p.in(INTERVALS::enclose)),
        () -> exact.decaysFasterThan(r, p));
  }

  /** At most the floor for b̃ = σ∞²; empty if the instance is unstable. */
  Optional<Real> floor(Mixture.Share<Real> p, Measure measure) {
    return decide(
        mixture ->
            mixture.floor(p.in(INTERVALS::enclose), measure).map(floor -> Real.of(floor.low())),
        () -> exact.floor(p, measure));
  }

  private <R> R decide(Function<Mixture<Interval>, R> quickly, Supplier<R> exactly) {
    try {
      return enclosed.map(quickly).orElseGet(exactly);
    } catch (Interval.UndecidedException tie) {
      return exactly.get();
    }
  }
}
