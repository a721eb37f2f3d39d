package org.sgdiqc.iqc;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * The finite-horizon IQC E[vᵀ Π v] ≥ −σ∞² Σ μ_t on v = (z, g, w¹, w²), each stacked over time:
 * theorem (stochasticIQCFiniteHorizon) of the paper, with the (z, g) block corrected to m H + l Hᵀ.
 */
public record FiniteHorizonIqc(Matrix h, List<Real> nu, List<Real> mu) {
  /** Requires H ≤ 0 off the diagonal, 0 ≤ ν ≤ H 1, ν ≤ Hᵀ 1 and μ ≥ 0. */
  public FiniteHorizonIqc {
    nu = List.copyOf(nu);
    mu = List.copyOf(mu);
    int n = h.rows();
    if (h.columns() != n || nu.size() != n || mu.size() != n) {
      throw Refusal.of(
          "H must be square, with one nu and one mu a row, but H is {} x {} with {} and {}",
          n,
          h.columns(),
          nu.size(),
          mu.size());
    }
    for (int t = 0; t < n; t++) {
      Real row = Real.ZERO;
      Real column = Real.ZERO;
      for (int k = 0; k < n; k++) {
        if (k != t) {
          requireOrdered("H[" + t + "," + k + "] <= 0", h.get(t, k), Real.ZERO);
        }
        row = row.plus(h.get(t, k));
        column = column.plus(h.get(k, t));
      }
      requireOrdered("0 <= mu[" + t + "]", Real.ZERO, mu.get(t));
      requireOrdered("0 <= nu[" + t + "]", Real.ZERO, nu.get(t));
      requireOrdered("nu[" + t + "] <= the sum of its row of H", nu.get(t), row);
      requireOrdered("nu[" + t + "] <= the sum of its column of H", nu.get(t), column);
    }
  }

  private static void requireOrdered(String condition, Real small, Real large) {
    if (!Double.isFinite(large.minus(small).doubleValue()) || small.compareTo(large) > 0) {
      throw new InvalidInputException(
          "the IQC needs " + condition + ", but compares " + small + " with " + large);
    }
  }

  /**
   * Π for scalar signals; in d dimensions it is Π ⊗ I. With full gradients w¹ = w² = 0, and their
   * blocks are 0.
   */
  public Matrix pi(Problem problem) {
    Real m = Real.of(problem.functions().m());
    Real l = Real.of(problem.functions().l());
    Real batch = problem.sampling().effectiveBatch().map(Real::of).orElse(Real.ZERO);
    Matrix zero = Matrix.zero(h.rows(), h.rows());
    Matrix cross = h.times(m).plus(h.transpose().times(l));
    return Matrix.stack(
        Matrix.beside(h.plusTranspose().times(m.times(l).negate()), cross, zero, zero),
        Matrix.beside(cross.transpose(), h.plusTranspose().negate(), zero, zero),
        Matrix.beside(zero, zero, diagonal(nu).times(batch.times(Real.of(-2))), zero),
        Matrix.beside(zero, zero, zero, diagonal(mu).times(batch.negate())));
  }

  /** The right-hand side −σ∞² Σ μ_t. Added noise counts as a part of w². */
  public Real lowerBound(Problem problem) {
    BigFraction added =
        problem
            .gradientNoise()
            .multiply(problem.sampling().effectiveBatch().orElse(BigFraction.ZERO));
    return mu.stream()
        .reduce(Real.ZERO, Real::plus)
        .times(Real.of(problem.noise().add(added)))
        .negate();
  }

  private static Matrix diagonal(List<Real> values) {
    return Matrix.of(values.size(), values.size(), (i, j) -> i == j ? values.get(i) : Real.ZERO);
  }
}
