package org.sgdiqc.synthesis;

import static org.sgdiqc.sdp.model.Matrix.beside;
import static org.sgdiqc.sdp.model.Matrix.identity;
import static org.sgdiqc.sdp.model.Matrix.stack;
import static org.sgdiqc.sdp.model.Matrix.zero;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Problem;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * Theorem (synthesisConditions) of the paper: some method has a certificate at the rate ρ exactly
 * if these LMIs hold. The unknowns are the multiplier's parameters, P_ψ on (xˢ, xᵠ), and P̄₂₂.
 */
final class SynthesisLmis {
  final Plant plant;
  final Real rho;
  final Multiplier multiplier;
  final Matrix pPsi;
  final Matrix pBar;

  /** The column (q, −m / (l − m) q̄), the first of the paper's transformation T. */
  final Matrix t;

  /** The number of filter states. */
  final int s;

  /**
   * The problem in double-double numbers, with m &lt; l.
   *
   * @param batch b̃; null for full gradients
   */
  record Plant(Real m, Real l, @Nullable Real batch, Iqc iqc) {
    static Plant of(Problem problem, Iqc iqc) {
      return new Plant(
          Real.of(problem.functions().m()).approximate(),
          Real.of(problem.functions().l()).approximate(),
          problem.sampling().effectiveBatch().map(b -> Real.of(b).approximate()).orElse(null),
          iqc);
    }
  }

  SynthesisLmis(Plant plant, Real rho, Unknowns unknowns) {
    this.plant = plant;
    this.rho = rho;
    multiplier = plant.iqc().multiplier(plant.m(), plant.l(), rho, unknowns);
    List<Matrix> lambda = multiplier.causalTaps();
    s = lambda.size() - 1;
    pPsi = unknowns.symmetric(1 + s);
    pBar = unknowns.scalar();
    Real weight = plant.m().over(plant.m().minus(plant.l()));
    Matrix[] column = new Matrix[1 + s];
    Matrix q = lambda.get(s);
    for (int i = 1; i <= s; i++) {
      column[i] = q.times(weight);
      q = q.times(rho).plus(lambda.get(s - i));
    }
    column[0] = q;
    t = stack(column);
  }

  /**
   * Conditions (a) to (d), with ρ taken out of the filter's states so that they suit one frame for
   * nearby ρ.
   */
  List<Lmi> conditions() {
    Real inverse = Real.ONE.over(rho);
    Real spread = plant.l().minus(plant.m());
    Real[] onFilter = new Real[s + 1];
    Arrays.setAll(onFilter, i -> rho.pow(s - i));
    Real[] onAll = new Real[s + 2];
    Arrays.setAll(onAll, i -> i == 0 ? Real.ONE : onFilter[i - 1]);

    // With the controller eliminated, xˢ = z = 0 and the coordinates are (xᵠ, gᵐ).
    Matrix signals =
        stack(beside(identity(s), zero(s, 1)), zero(1, s + 1), beside(zero(1, s), identity(1)));
    Filter filter = multiplier.filter();
    Matrix step =
        stack(
            beside(zero(1, s), Matrix.of(inverse)), beside(filter.a(), filter.b()).times(signals));
    Matrix held = stack(beside(pPsi.block(1, 1, s, s), zero(s, 1)), zero(1, s + 1));
    Matrix a = pPsi.congruence(step).minus(held).plus(multiplier.supply().congruence(signals));
    Matrix b =
        pBar.times(rho.times(rho).minus(Real.ONE))
            .plus(
                t.block(0, 0, 1, 1)
                    .times(plant.m().plus(plant.m()).times(plant.l()).over(spread.times(spread))));
    Matrix c = stack(beside(pPsi, t), beside(t.transpose(), pBar));
    Real batch = plant.batch();
    Matrix d =
        batch == null
            ? multiplier.noiseWeight()
            : multiplier
                .noiseWeight()
                .times(batch.plus(batch))
                .minus(pPsi.block(0, 0, 1, 1).times(inverse.times(inverse)));

    List<Lmi> lmis =
        new ArrayList<>(
            List.of(
                Lmi.negative("(a)", a.scaled(onFilter)),
                Lmi.positive("(c)", c.scaled(onAll)),
                Lmi.positive("(b)", b),
                Lmi.positive("(d)", d)));
    lmis.addAll(multiplier.conditions());
    return lmis;
  }
}
