package org.sgdiqc.analysis.upper;

import static org.sgdiqc.sdp.model.Matrix.beside;
import static org.sgdiqc.sdp.model.Matrix.identity;
import static org.sgdiqc.sdp.model.Matrix.stack;
import static org.sgdiqc.sdp.model.Matrix.zero;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The rate and variance theorems, stated once for both the search and the exact check. The unknowns
 * are the multiplier's parameters, then P; the coordinates are χ = (x, xᵠ) and gᵐ.
 */
final class Theorems {
  private final Loop loop;
  private final Multiplier multiplier;
  private final Matrix p;

  /** (𝒜 ℬ₁), which maps (χ, gᵐ) to χ⁺. */
  private final Matrix step;

  /** Maps (χ, gᵐ) to (xᵠ, z, g). */
  private final Matrix signals;

  /** ℬ₂, by which noise enters χ⁺. */
  private final Matrix noiseInput;

  Theorems(Loop loop, Iqc iqc, Real rho, Unknowns unknowns) {
    this.loop = loop;
    multiplier = iqc.multiplier(loop.m(), loop.l(), rho, unknowns);
    Filter filter = multiplier.filter();
    int n = loop.states();
    int s = filter.states();
    Real inverse = Real.ONE.over(rho);
    p = unknowns.symmetric(n + s);
    signals =
        stack(
            beside(zero(s, n), identity(s), zero(s, 1)),
            beside(loop.c(), zero(1, s + 1)),
            beside(loop.c().times(loop.m()), zero(1, s), identity(1)));
    step =
        stack(
            beside(loop.closed(loop.m()), zero(n, s), loop.b()).times(inverse),
            beside(filter.a(), filter.b()).times(signals));
    noiseInput = stack(loop.b().times(inverse), zero(s, 1));
  }

  /** Theorem (convergenceRateDynamic): E‖z_t‖² decays like ρ²ᵗ. */
  List<Lmi> rate() {
    Real batch = loop.batch();
    return withCommon(
        Lmi.negative("the dissipation LMI", dissipation()),
        batch == null
            ? List.of(noiseWeightSign())
            : List.of(
                Lmi.negative(
                    "the noise LMI B2' P B2 < 2 b nu",
                    p.congruence(noiseInput).minus(noiseBudget(batch)))));
  }

  /**
   * Theorem (asymptoticVarianceDynamic) at ρ = 1, corrected to the output row (C 0 0). The mean of
   * E‖z_t‖² is at most μ σ∞² / (b̃ weight); a certificate has weight 1.
   */
  List<Lmi> variance(Matrix weight, Matrix mu) {
    Matrix z = signals.block(multiplier.filter().states(), 0, 1, signals.columns());
    Lmi dissipation = Lmi.negative("the dissipation LMI", dissipation().plus(weight.congruence(z)));
    Real batch = loop.batch();
    if (batch == null) {
      return withCommon(
          dissipation,
          List.of(
              noiseWeightSign(),
              Lmi.negative("the noise LMI", p.congruence(noiseInput).minus(mu))));
    }
    Matrix budgets = stack(beside(noiseBudget(batch), zero(1, 1)), beside(zero(1, 1), mu));
    return withCommon(
        dissipation,
        List.of(
            Lmi.negative(
                "the noise LMI", p.congruence(beside(noiseInput, noiseInput)).minus(budgets))));
  }

  /** χ⁺ᵀ P χ⁺ − χᵀ P χ + supply. */
  private Matrix dissipation() {
    Matrix held = stack(beside(p, zero(p.rows(), 1)), zero(1, p.rows() + 1));
    return p.congruence(step).minus(held).plus(multiplier.supply().congruence(signals));
  }

  private Matrix noiseBudget(Real batch) {
    return multiplier.noiseWeight().times(batch.plus(batch));
  }

  private Lmi noiseWeightSign() {
    return Lmi.nonNegative("the noise weight nu >= 0", multiplier.noiseWeight());
  }

  private List<Lmi> withCommon(Lmi dissipation, List<Lmi> noise) {
    List<Lmi> lmis = new ArrayList<>();
    lmis.add(dissipation);
    lmis.add(Lmi.positive("P > 0", p));
    lmis.addAll(noise);
    lmis.addAll(multiplier.conditions());
    return lmis;
  }

  /**
   * The rate LMIs with ρ taken out of the filter's states. A state that is k steps old carries a
   * factor ρᵏ, which would turn the LMIs against a search's frame as ρ moves.
   */
  List<Lmi> steadyRate(Real rho) {
    List<Lmi> lmis = rate();
    int[] delays = multiplier.filter().delays();
    for (int b = 0; b < 2; b++) {
      Real[] scale = new Real[lmis.get(b).matrix().rows()];
      Arrays.setAll(
          scale,
          i -> i >= loop.states() && i < p.rows() ? rho.pow(delays[i - loop.states()]) : Real.ONE);
      lmis.set(b, Lmi.positive(lmis.get(b).name(), lmis.get(b).matrix().scaled(scale)));
    }
    return lmis;
  }

  /**
   * Typical sizes of the coordinates of the first two LMIs: their largest response to a unit
   * impulse in gᵐ.
   */
  List<double[]> magnitudes() {
    int size = p.rows();
    double[] response = new double[size + 1];
    response[size] = 1;
    double[] largest = response.clone();
    for (int t = 0; t <= size; t++) {
      double[] next = new double[size + 1];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= size; j++) {
          next[i] += step.get(i, j).doubleValue() * response[j];
        }
        largest[i] = Math.max(largest[i], Math.abs(next[i]));
      }
      response = next;
    }
    Arrays.setAll(largest, i -> largest[i] > 0 ? largest[i] : 1);
    return List.of(largest, Arrays.copyOf(largest, size));
  }
}
