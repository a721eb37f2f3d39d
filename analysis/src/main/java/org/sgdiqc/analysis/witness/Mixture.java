package org.sgdiqc.analysis.witness;

import java.util.Arrays;
import java.util.Optional;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * A method on the quadratic composite whose curvature is l with probability p, else m.
 *
 * <p>With mean curvature h and batch variance v, the second moments decay faster than r² exactly if
 * (A + hBC) / r is stable and v ‖G‖² &lt; 1, where ‖G‖² = Σ_k (C (A + hBC)ᵏ⁻¹ B / rᵏ)². One
 * Schur–Cohn table gives both (Åström, Introduction to Stochastic Control Theory, chapter 5), in
 * rationals as well as in floating point.
 */
final class Mixture {
  /** det(zI − A), and the numerator of C (zI − A)⁻¹ B; entry k multiplies zⁿ⁻ᵏ. */
  private final Real[] poles;

  private final Real[] zeros;
  private final Real m;
  private final Real spread;
  private final Real varianceFactor;

  private Mixture(Real[] poles, Real[] zeros, Real m, Real spread, Real varianceFactor) {
    this.poles = poles;
    this.zeros = zeros;
    this.m = m;
    this.spread = spread;
    this.varianceFactor = varianceFactor;
  }

  /** Finds both polynomials by the Faddeev–LeVerrier recursion. */
  static Mixture of(Loop loop) {
    int n = loop.states();
    Real[] poles = new Real[n + 1];
    Real[] zeros = new Real[n + 1];
    poles[0] = Real.ONE;
    zeros[0] = Real.ZERO;
    Matrix adjugate = Matrix.identity(n);
    for (int k = 1; k <= n; k++) {
      zeros[k] = loop.c().times(adjugate).times(loop.b()).get(0, 0);
      Matrix product = loop.a().times(adjugate);
      Real trace = Real.ZERO;
      for (int i = 0; i < n; i++) {
        trace = trace.plus(product.get(i, i));
      }
      poles[k] = trace.over(Real.of(-k));
      adjugate = product.plus(Matrix.identity(n).times(poles[k]));
    }
    Real batch = loop.batch();
    return new Mixture(
        poles,
        zeros,
        loop.m(),
        loop.l().minus(loop.m()),
        batch == null ? Real.ZERO : Real.ONE.over(batch));
  }

  Mixture approximate() {
    return new Mixture(
        approximate(poles),
        approximate(zeros),
        m.approximate(),
        spread.approximate(),
        varianceFactor.approximate());
  }

  private static Real[] approximate(Real[] values) {
    return Arrays.stream(values).map(Real::approximate).toArray(Real[]::new);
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
    int n = poles.length - 1;
    Real h = m.plus(p.times(spread));
    Real[] a = new Real[n + 1];
    Real[] b = new Real[n + 1];
    Real power = Real.ONE;
    for (int k = n; k >= 0; k--) {
      a[k] = poles[k].minus(h.times(zeros[k])).times(power);
      b[k] = zeros[k].times(power);
      power = power.times(r);
    }
    Real leading = a[0];
    Real sum = Real.ZERO;
    for (int k = n; k > 0; k--) {
      Real inverse = Real.ONE.over(a[0]);
      Real reflection = a[k].times(inverse);
      Real weight = b[k].times(inverse);
      sum = sum.plus(weight.times(b[k]));
      Real[] before = a.clone();
      for (int i = 0; i < k; i++) {
        a[i] = before[i].minus(reflection.times(before[k - i]));
        b[i] = b[i].minus(weight.times(before[k - i]));
      }
      if (a[0].signum() <= 0) {
        return Optional.empty();
      }
    }
    return Optional.of(sum.times(a[0]).plus(b[0].times(b[0])).over(a[0].times(leading)));
  }
}
