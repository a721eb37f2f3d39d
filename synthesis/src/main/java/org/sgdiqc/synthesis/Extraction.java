package org.sgdiqc.synthesis;

import static org.sgdiqc.sdp.model.Matrix.beside;
import static org.sgdiqc.sdp.model.Matrix.identity;
import static org.sgdiqc.sdp.model.Matrix.stack;
import static org.sgdiqc.sdp.model.Matrix.zero;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Controller;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.algebra.MomentumForm;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Reals;

/**
 * The controller and its storage matrix P, from a strictly feasible point of the synthesis LMIs.
 *
 * <p>Lowering P̄₂₂ only helps condition (b). At the least value that (c) allows, D = P_ψ − t tᵀ /
 * P̄₂₂ loses a rank, so s controller states do instead of the paper's s + 1. With P fixed, the
 * dissipation form is concave in what the controller cannot see and convex in what it chooses, so
 * the best controller is a saddle point and takes no solver.
 */
final class Extraction {
  /** The share of its slack that P̄₂₂ keeps, so that P stays positive definite. */
  private static final Real KEPT_SLACK = Real.approximately(1e-8);

  private final int states;
  private final Matrix p;

  /** (A_c B_c; C_c D_c). */
  private final Matrix k;

  Extraction(SynthesisLmis point) {
    states = point.s;
    Real least = point.t.transpose().times(point.pPsi.solve(point.t)).get(0, 0);
    Real pBar = least.plus(KEPT_SLACK.times(point.pBar.get(0, 0).minus(least)));
    Matrix d = point.pPsi.minus(point.t.times(point.t.transpose()).times(Real.ONE.over(pBar)));
    Matrix coupling = d.block(0, 0, states, states + 1);
    p =
        stack(
            beside(d.block(0, 0, states, states), coupling),
            beside(coupling.transpose(), point.pPsi));
    k = saddlePoint(point);
  }

  private Matrix saddlePoint(SynthesisLmis point) {
    // The coordinates come in three groups of s + 1: hidden (xᵠ, gᵐ), chosen (xᶜ⁺, z) and seen (xᶜ,
    // xˢ).
    int size = states + 1;
    Matrix all = identity(3 * size);
    Matrix xPsi = all.block(0, 0, states, 3 * size);
    Matrix gm = all.block(states, 0, 1, 3 * size);
    Matrix xcNext = all.block(size, 0, states, 3 * size);
    Matrix z = all.block(size + states, 0, 1, 3 * size);
    Matrix seen = all.block(2 * size, 0, size, 3 * size);
    Matrix g = gm.plus(z.times(point.plant.m()));
    Matrix signals = stack(xPsi, z, g);
    Filter filter = point.multiplier.filter();
    Matrix next =
        stack(
            stack(xcNext, seen.block(states, 0, 1, 3 * size).plus(g))
                .times(Real.ONE.over(point.rho)),
            beside(filter.a(), filter.b()).times(signals));
    Matrix form =
        p.congruence(next)
            .minus(p.congruence(stack(seen, xPsi)))
            .plus(point.multiplier.supply().congruence(signals));
    Matrix gradient = form.block(0, 2 * size, 2 * size, size);
    return form.block(0, 0, 2 * size, 2 * size).solve(gradient).block(size, 0, size, size).negate();
  }

  boolean isFinite() {
    return Double.isFinite(k.times(k.transpose()).get(states, states).doubleValue());
  }

  /** The method, rounded to that many digits: (α, β, γ) if the controller has at most one state. */
  Method method(int digits) {
    if (states > 1) {
      return new Controller(
          IntStream.range(0, states).mapToObj(i -> row(k, i, digits)).toList(),
          row(k.transpose(), states, digits),
          row(k, states, digits),
          round(k.get(states, states), digits));
    }
    MomentumForm<Real> form = form();
    return new Momentum(
        round(form.alpha(), digits),
        round(form.beta(), digits),
        round(form.alphaGamma().over(form.alpha()), digits));
  }

  private MomentumForm<Real> form() {
    return states == 0
        ? MomentumForm.of(Reals.ARITHMETIC, Real.ZERO, Real.ZERO, Real.ZERO, k.get(0, 0))
        : MomentumForm.of(Reals.ARITHMETIC, k.get(0, 0), k.get(0, 1), k.get(1, 0), k.get(1, 1));
  }

  /** The upper triangle of P, row by row, in the coordinates of {@link #method}. */
  List<Real> storage() {
    Matrix storage = p;
    if (states <= 1) {
      // From the state (v, d) of a Momentum: xᶜ = B_c (d − v) / α and xˢ = ((β − 1) v − β d) / α.
      MomentumForm<Real> form = form();
      Real scale = Real.ONE.over(form.alpha());
      Matrix change =
          states == 0
              ? Matrix.of(scale.negate())
              : stack(
                  Matrix.row(k.get(0, 1).negate(), k.get(0, 1), Real.ZERO).times(scale),
                  Matrix.row(form.beta().minus(Real.ONE), form.beta().negate(), Real.ZERO)
                      .times(scale),
                  beside(zero(1, 2), identity(1)));
      storage = p.congruence(change);
    }
    List<Real> entries = new ArrayList<>();
    for (int i = 0; i < storage.rows(); i++) {
      for (int j = i; j < storage.rows(); j++) {
        entries.add(storage.get(i, j));
      }
    }
    return entries;
  }

  private List<BigFraction> row(Matrix matrix, int i, int digits) {
    return IntStream.range(0, states).mapToObj(j -> round(matrix.get(i, j), digits)).toList();
  }

  private static BigFraction round(Real value, int digits) {
    return Numbers.of(value.toDecimal(digits));
  }
}
