package org.sgdiqc.analysis.upper;

import static org.sgdiqc.sdp.model.Matrix.beside;
import static org.sgdiqc.sdp.model.Matrix.identity;
import static org.sgdiqc.sdp.model.Matrix.stack;
import static org.sgdiqc.sdp.model.Matrix.zero;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sgdiqc.core.Measure;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The theorems, stated once for both the search and the exact check. The unknowns are the
 * parameters of the components' multiplier, those of the mean's if it has its own class, then P.
 * The coordinates are χ = (x, xᵠ) and gᵐ. Each list of LMIs starts with the dissipation LMI and P.
 */
final class Theorems {
  private static final String DISSIPATION = "the dissipation LMI";
  private static final Real TWO = Real.of(2);

  private final Loop loop;
  private final Real rho;

  /** The components' multiplier, which alone pays for noise, then the mean's if there is one. */
  private final List<Multiplier> multipliers = new ArrayList<>();

  private final Matrix p;

  /** (𝒜 ℬ₁), which maps (χ, gᵐ) to χ⁺. */
  private final Matrix step;

  /** Maps (χ, gᵐ) to (z, g). */
  private final Matrix oracle;

  /** χ⁺ᵀ P χ⁺ − χᵀ P χ + supply. */
  private final Matrix dissipation;

  /** ℬ₂, by which noise enters χ⁺. */
  private final Matrix noiseInput;

  Theorems(Loop loop, Iqc iqc, Real rho, Unknowns unknowns) {
    this.loop = loop;
    this.rho = rho;
    multipliers.add(iqc.multiplier(loop.m(), loop.l(), rho, unknowns));
    if (loop.twoClasses()) {
      multipliers.add(iqc.multiplier(loop.meanM(), loop.meanL(), rho, unknowns));
    }
    int n = loop.states();
    int s = 0;
    for (Multiplier multiplier : multipliers) {
      s += multiplier.filter().states();
    }
    Real inverse = Real.ONE.over(rho);
    p = unknowns.symmetric(n + s);
    oracle =
        stack(
            beside(loop.c(), zero(1, s + 1)),
            beside(loop.c().times(loop.m()), zero(1, s), identity(1)));
    Matrix next = beside(loop.closed(loop.m()), zero(n, s), loop.b()).times(inverse);
    Matrix supply = zero(n + s + 1, n + s + 1);
    for (Multiplier multiplier : multipliers) {
      Filter filter = multiplier.filter();
      int first = next.rows();
      Matrix signals =
          stack(
              Matrix.of(
                  filter.states(), n + s + 1, (i, j) -> j == first + i ? Real.ONE : Real.ZERO),
              oracle);
      next = stack(next, beside(filter.a(), filter.b()).times(signals));
      supply = supply.plus(multiplier.supply().congruence(signals));
    }
    step = next;
    dissipation =
        p.congruence(step).minus(stack(beside(p, zero(n + s, 1)), zero(1, n + s + 1))).plus(supply);
    noiseInput = stack(loop.b().times(inverse), zero(s, 1));
  }

  /** Theorem (convergenceRateDynamic): E‖z_t‖² decays like ρ²ᵗ. */
  List<Lmi> rate() {
    Real batch = loop.batch();
    return withCommon(
        Lmi.negative(DISSIPATION, dissipation),
        List.of(
            batch == null
                ? noiseWeightSign()
                : Lmi.negative(
                    "the noise LMI B2' P B2 < 2 b nu",
                    p.congruence(noiseInput).minus(noiseWeight().times(batch.plus(batch))))));
  }

  /**
   * The rate's LMIs with P ≻ gain (C 0)ᵀ (C 0), so that the storage of a unit start over the gain
   * bounds the constant.
   */
  List<Lmi> rate(Matrix gain) {
    List<Lmi> lmis = rate();
    lmis.set(
        1,
        Lmi.positive(lmis.get(1).name(), p.minus(gain.congruence(oracle.block(0, 0, 1, size())))));
    return lmis;
  }

  /**
   * Theorem (asymptoticVarianceDynamic), corrected to the output row (C 0 0), for either measure e
   * and any ρ ≤ 1: weight Σ ρ⁻²ᵗ E e(z_t) ≤ χ₀ᵀ P χ₀ + μ σ∞² / b̃ Σ ρ⁻²ᵗ. A certificate has weight
   * 1.
   *
   * @param theta the part of the weight that bounds the loss through the components, if any
   */
  List<Lmi> sum(Measure measure, Matrix weight, Optional<Matrix> theta, Matrix mu) {
    List<Lmi> noise = new ArrayList<>();
    Matrix cost =
        measure == Measure.DISTANCE
            ? weight.congruence(oracle.block(0, 0, 1, oracle.columns()))
            : loss(loop.meanM(), loop.meanL(), theta.map(weight::minus).orElse(weight));
    Matrix budget = noiseWeight().times(TWO);
    if (theta.isPresent()) {
      cost = cost.plus(loss(loop.m(), loop.l(), theta.get()));
      budget = budget.plus(theta.get().times(Real.ONE.over(TWO.times(loop.l().minus(loop.m())))));
      noise.add(Lmi.nonNegative("theta >= 0", theta.get()));
      noise.add(Lmi.nonNegative("theta <= 1", weight.minus(theta.get())));
    }
    Real batch = loop.batch();
    if (batch == null) {
      noise.add(noiseWeightSign());
      noise.add(Lmi.negative("the noise LMI", p.congruence(noiseInput).minus(mu)));
    } else {
      Matrix budgets = stack(beside(budget.times(batch), zero(1, 1)), beside(zero(1, 1), mu));
      noise.add(
          Lmi.negative(
              "the noise LMI", p.congruence(beside(noiseInput, noiseInput)).minus(budgets)));
    }
    // Without strong convexity nothing dissipates at a rest point.
    return withCommon(
        new Lmi(DISSIPATION, dissipation.plus(cost).negate(), loop.meanM().signum() > 0), noise);
  }

  /**
   * A multiple of m/2 ‖z‖² + (⟨p, q⟩ + ‖p‖²/2) / (l − m), which is at least f(z) − f* in S(m, l).
   */
  private Matrix loss(Real m, Real l, Matrix multiple) {
    Matrix form = multiple.times(m.over(TWO)).congruence(oracle.block(0, 0, 1, oracle.columns()));
    if (l.compareTo(m) == 0) {
      return form;
    }
    Matrix above = Matrix.row(m.negate(), Real.ONE).times(oracle);
    Matrix below = Matrix.row(l, Real.ONE.negate()).times(oracle);
    Matrix half = multiple.times(Real.ONE.over(TWO.times(l.minus(m))));
    return form.plus(above.transpose().times(half).times(below).plusTranspose())
        .plus(half.congruence(above));
  }

  private Matrix noiseWeight() {
    return multipliers.get(0).noiseWeight();
  }

  private Lmi noiseWeightSign() {
    return Lmi.nonNegative("the noise weight nu >= 0", noiseWeight());
  }

  private List<Lmi> withCommon(Lmi first, List<Lmi> noise) {
    List<Lmi> lmis = new ArrayList<>(List.of(first, Lmi.positive("P > 0", p)));
    lmis.addAll(noise);
    multipliers.forEach(multiplier -> lmis.addAll(multiplier.conditions()));
    return lmis;
  }

  /** The rows of P. */
  int size() {
    return p.rows();
  }

  /** χ₀ᵀ P χ₀, where the method's state is this column and the filters are empty. */
  Matrix storage(Matrix state) {
    return p.congruence(stack(state, zero(size() - state.rows(), 1)));
  }

  /** The (χ, gᵐ) that a step leaves unchanged at g = 0 and this state of the method, for m = 0. */
  Matrix restPoint(Matrix state) {
    int n = loop.states();
    int s = size() - n;
    Matrix filter =
        identity(s).minus(step.block(n, n, s, s)).solve(step.block(n, 0, s, n).times(state));
    return stack(state, filter, zero(1, 1));
  }

  /**
   * The rate LMIs with ρ taken out of the filter's states. A state that is k steps old carries a
   * factor ρᵏ, which would turn the LMIs against a search's frame as ρ moves.
   */
  List<Lmi> steadyRate() {
    List<Lmi> lmis = rate();
    Real[] scale = new Real[size() + 1];
    Arrays.fill(scale, Real.ONE);
    int at = loop.states();
    for (Multiplier multiplier : multipliers) {
      for (int delay : multiplier.filter().delays()) {
        scale[at++] = rho.pow(delay);
      }
    }
    for (int b = 0; b < 2; b++) {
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
