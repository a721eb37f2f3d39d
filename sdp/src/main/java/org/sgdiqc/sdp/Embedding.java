package org.sgdiqc.sdp;

import java.util.Arrays;

/**
 * The current iterate of the homogeneous self-dual embedding, and its residuals:
 *
 * <pre>
 * primal  τ F₀ + Σ x_i F_i − S = 0     S ⪰ 0
 * dual    τ c_i − ⟨F_i, Z⟩ = 0         Z ⪰ 0
 * gap     −cᵀx − ⟨F₀, Z⟩ − κ = 0       τ, κ ≥ 0
 * </pre>
 */
final class Embedding {
  final Blocks blocks;
  final double[] c;
  final double[] f0;
  final double[][] f;
  final Variables at;
  final double[] primalResidual;
  final double[] dualResidual;
  double gapResidual;

  /** cᵀx and −⟨F₀, Z⟩, not yet divided by τ. */
  double primalValue;

  double dualValue;
  double complementarity;

  Embedding(Sdp sdp) {
    blocks = new Blocks(sdp.blockSizes());
    c = sdp.objective();
    f0 = sdp.matrix(0);
    f = new double[c.length][];
    Arrays.setAll(f, i -> sdp.matrix(i + 1));
    primalResidual = new double[f0.length];
    dualResidual = new double[c.length];
    at = newVariables();
    blocks.addIdentity(1, at.s);
    blocks.addIdentity(1, at.z);
    at.tau = 1;
    at.kappa = 1;
  }

  Variables newVariables() {
    return new Variables(c.length, f0.length);
  }

  void updateResiduals() {
    for (int e = 0; e < f0.length; e++) {
      primalResidual[e] = at.tau * f0[e] - at.s[e];
    }
    for (int i = 0; i < c.length; i++) {
      Blocks.addScaled(at.x[i], f[i], primalResidual);
      dualResidual[i] = at.tau * c[i] - Blocks.dot(f[i], at.z);
    }
    primalValue = Blocks.dot(c, at.x);
    dualValue = -Blocks.dot(f0, at.z);
    gapResidual = dualValue - primalValue - at.kappa;
    complementarity = Blocks.dot(at.s, at.z);
  }

  double mu() {
    return (complementarity + at.tau * at.kappa) / (blocks.order() + 1);
  }

  double longestStep(Variables d, double limit) {
    double step = d.tau < 0 ? Math.min(limit, -at.tau / d.tau) : limit;
    step = d.kappa < 0 ? Math.min(step, -at.kappa / d.kappa) : step;
    return blocks.longestStep(at.z, d.z, blocks.longestStep(at.s, d.s, step));
  }

  void move(double alpha, Variables d) {
    Blocks.addScaled(alpha, d.x, at.x);
    Blocks.addScaled(alpha, d.s, at.s);
    Blocks.addScaled(alpha, d.z, at.z);
    at.tau += alpha * d.tau;
    at.kappa += alpha * d.kappa;
  }
}
