package org.sgdiqc.sdp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of the embedding, reduced to the Schur complement M_ij = ⟨F_i, H(F_j)⟩,
 * where H(U) = sym(S⁻¹ U Z) is the HKM scaling.
 *
 * <p>τ moves along the current ray, dx = dx′ + x dτ / τ. That puts G = F(x) / τ + F₀ in the place
 * of F₀, and avoids a cancellation that grows as 1 / μ².
 */
final class NewtonSystem {

  private final Embedding point;
  private final Blocks blocks;
  private final int m;
  private final double[] inverseS;
  private final double[][] scaledF;
  private final double[] scaledResidual;
  private final double[] g;
  private final double[] scaledG;
  private final Cholesky schur;
  private final double[] schurRow;

  /** How dx′ answers a unit dτ, and the gap equation's row and pivot. */
  private final double[] response;

  private final double[] gapRow;
  private double gapPivot;

  private final Support[] supports;
  private final Deadline deadline;

  NewtonSystem(Embedding point, Deadline deadline) {
    this.point = point;
    this.deadline = deadline;
    supports = new Support[point.f.length];
    Arrays.setAll(supports, i -> Support.of(point.f[i]));
    blocks = point.blocks;
    m = point.c.length;
    inverseS = new double[blocks.length()];
    scaledF = new double[m][];
    Arrays.setAll(scaledF, i -> new double[blocks.length()]);
    schur = new Cholesky(m);
    schurRow = new double[m];
    scaledResidual = new double[blocks.length()];
    g = new double[blocks.length()];
    scaledG = new double[blocks.length()];
    response = new double[m];
    gapRow = new double[m];
  }

  /**
   * Prepares the equations at the current point; false if rounding has pushed it out of the cone.
   */
  boolean factor() {
    Variables at = point.at;
    if (!blocks.invert(at.s, inverseS)) {
      return false;
    }
    blocks.symmetricProduct(inverseS, point.primalResidual, at.z, scaledResidual);
    for (int e = 0; e < g.length; e++) {
      g[e] = (at.s[e] + point.primalResidual[e]) / at.tau;
      scaledG[e] = (at.z[e] + scaledResidual[e]) / at.tau;
    }
    for (int i = 0; i < m; i++) {
      if (g.length >= Support.LARGE) {
        deadline.check();
      }
      supports[i].symmetricProduct(blocks, inverseS, point.f[i], at.z, scaledF[i]);
      for (int j = 0; j <= i; j++) {
        schurRow[j] = supports[j].dot(point.f[j], scaledF[i]);
      }
      schur.setRow(i, schurRow);
      double h = Blocks.dot(point.f[i], scaledG);
      response[i] = -h - point.c[i];
      gapRow[i] = h - point.c[i];
    }
    schur.solve(response);
    gapPivot = at.kappa / at.tau + Blocks.dot(g, scaledG) + Blocks.dot(gapRow, response);
    return Double.isFinite(gapPivot) && gapPivot != 0;
  }

  /** Sets d to the direction that shrinks μ and all residuals by the factor σ. */
  void solve(double sigma, @Nullable Variables predictor, Variables d) {
    Variables at = point.at;
    double target = sigma * point.mu();
    double eta = 1 - sigma;
    double scalarTarget = target - at.tau * at.kappa;
    if (predictor == null) {
      Arrays.fill(d.z, 0);
    } else {
      blocks.symmetricProduct(inverseS, predictor.s, predictor.z, d.z);
      scalarTarget -= predictor.tau * predictor.kappa;
    }
    for (int e = 0; e < g.length; e++) {
      d.z[e] = target * inverseS[e] - at.z[e] - d.z[e] - eta * scaledResidual[e];
    }
    for (int i = 0; i < m; i++) {
      d.x[i] = Blocks.dot(point.f[i], d.z) - eta * point.dualResidual[i];
    }
    schur.solve(d.x);

    double gap = point.gapResidual + Blocks.dot(at.x, point.dualResidual) / at.tau;
    d.tau =
        (scalarTarget / at.tau + Blocks.dot(g, d.z) - Blocks.dot(gapRow, d.x) - eta * gap)
            / gapPivot;
    d.kappa = (scalarTarget - at.kappa * d.tau) / at.tau;

    for (int e = 0; e < g.length; e++) {
      d.s[e] = eta * point.primalResidual[e] + d.tau * g[e];
      d.z[e] -= d.tau * scaledG[e];
    }
    for (int i = 0; i < m; i++) {
      double dx = d.x[i] + d.tau * response[i];
      Blocks.addScaled(dx, point.f[i], d.s);
      Blocks.addScaled(-dx, scaledF[i], d.z);
      d.x[i] = dx + at.x[i] * d.tau / at.tau;
    }
  }
}
