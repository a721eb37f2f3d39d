package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Follows the central path of a {@link BandedSdp}, in time and memory that are linear in its
 * length, as the Schur complement is banded too. Directions are HKM, with Mehrotra's corrector.
 *
 * <p>There is no embedding, as the program is known to have a solution. So the residual can vanish
 * before the gap does, and the answer is a point well inside the cone, which survives rounding.
 */
final class BandedPath {
  private static final int MAX_ITERATIONS = 200;
  private static final int PATIENCE = 8;
  private static final double STEP_FRACTION = 0.9;
  private static final double LEAST_CENTRING = 0.05;
  private static final double FIRST_SLACK = 1e3;
  private static final double FIRST_DUAL = 10;

  /** A direction may miss the dual's equations by this share of the gap. */
  private static final double MISS = 3e-3;

  private static final int REFINEMENTS = 4;

  private final BandedSdp sdp;
  private final Blocks blocks;
  private final double[] c;
  private final double[] x;
  private final double[] s;
  private final double[] z;
  private final double[] inverse;
  private final double[] residual;
  private final double[] dualResidual;
  private final double[] work;
  private final double[] change;
  private final BandedSchur schur;

  BandedPath(BandedSdp sdp) {
    this.sdp = sdp;
    blocks = new Blocks(sdp.sizes());
    c = sdp.objective();
    x = new double[c.length];
    dualResidual = new double[c.length];
    s = new double[blocks.length()];
    z = new double[s.length];
    inverse = new double[s.length];
    residual = new double[s.length];
    work = new double[s.length];
    change = new double[s.length];
    blocks.addIdentity(FIRST_SLACK, s);
    blocks.addIdentity(FIRST_DUAL, z);
    schur = new BandedSchur(sdp, blocks);
  }

  Solution solve(Accuracy accuracy, Deadline deadline, DoubleConsumer progress) {
    Variables d = new Variables(c.length, s.length);
    Solution.Optimal best = null;
    for (int iteration = 0, idle = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
      deadline.check();
      boolean inside = updateResiduals();
      double value = Blocks.dot(c, x);
      double gap = Blocks.dot(s, z);
      double error = gap + Math.abs(Blocks.dot(dualResidual, x));
      progress.accept(error / Math.abs(value));
      idle += best == null ? 0 : 1;
      if (inside && (best == null || value < best.objective() || error < best.error())) {
        idle =
            best == null || error < 0.9 * best.error() || value < 0.99 * best.objective()
                ? 0
                : idle;
        best = new Solution.Optimal(x, z, value, error);
        if (error <= Math.max(accuracy.absolute(), accuracy.relative() * Math.abs(value))) {
          return best;
        }
      }
      if (!Double.isFinite(error) || !blocks.invert(s, inverse)) {
        break;
      }
      boolean accurate = aim(gap, d);
      if (!accurate && !schur.isFine()) {
        schur.refine();
        accurate = aim(gap, d);
      }
      if (!accurate) {
        break;
      }
      double primal = STEP_FRACTION * blocks.longestStep(s, d.s, 1 / STEP_FRACTION);
      Blocks.addScaled(primal, d.x, x);
      Blocks.addScaled(primal, d.s, s);
      Blocks.addScaled(STEP_FRACTION * blocks.longestStep(z, d.z, 1 / STEP_FRACTION), d.z, z);
    }
    return new Solution.Failed(
        "no further progress in double precision", Optional.ofNullable(best));
  }

  /** Whether x itself is well inside the cone. */
  private boolean updateResiduals() {
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      System.arraycopy(block.constant(), 0, residual, at, block.constant().length);
      at += block.constant().length;
    }
    addImage(x, residual);
    Blocks.addScaled(-1, s, residual);
    adjoint(z, dualResidual);
    Arrays.setAll(dualResidual, i -> c[i] - dualResidual[i]);
    Arrays.setAll(work, e -> s[e] / 2 + residual[e]);
    return blocks.isPositive(work);
  }

  /** Adds Σ v_i F_i. */
  private void addImage(double[] v, double[] sum) {
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      int[] variables = block.variables();
      for (int k = 0; k < variables.length; k++) {
        double[] matrix = block.matrices()[k];
        double weight = v[variables[k]];
        for (int e = 0; e < matrix.length; e++) {
          sum[at + e] += weight * matrix[e];
        }
      }
      at += block.constant().length;
    }
  }

  /** Sets out to the ⟨F_i, U⟩. */
  private void adjoint(double[] u, double[] out) {
    Arrays.fill(out, 0);
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      int[] variables = block.variables();
      for (int k = 0; k < variables.length; k++) {
        out[variables[k]] += dot(block.matrices()[k], u, at);
      }
      at += block.constant().length;
    }
  }

  private static double dot(double[] matrix, double[] u, int at) {
    double sum = 0;
    for (int e = 0; e < matrix.length; e++) {
      sum += matrix[e] * u[at + e];
    }
    return sum;
  }

  /** Sets d to the corrected direction, and tells whether it is accurate. */
  private boolean aim(double gap, Variables d) {
    schur.factor(s, inverse, z);
    direction(0, false, d);
    double primal = blocks.longestStep(s, d.s, 1);
    double dual = blocks.longestStep(z, d.z, 1);
    double predicted =
        gap
            + primal * Blocks.dot(d.s, z)
            + dual * Blocks.dot(s, d.z)
            + primal * dual * Blocks.dot(d.s, d.z);
    direction(
        Math.max(LEAST_CENTRING, Math.min(1, Math.pow(predicted / gap, 2))) * gap / blocks.order(),
        true,
        d);
    double[] miss = new double[c.length];
    for (int round = 0; ; round++) {
      adjoint(d.z, miss);
      Blocks.addScaled(-1, dualResidual, miss);
      if (Math.abs(Blocks.dot(miss, x)) <= MISS * gap) {
        return true;
      }
      if (round == REFINEMENTS) {
        return false;
      }
      move(miss, d);
    }
  }

  /** Aims at S Z = target I and no residual. To correct, d must hold the predictor. */
  private void direction(double target, boolean correct, Variables d) {
    if (correct) {
      blocks.symmetricProduct(inverse, d.s, d.z, work);
    }
    for (int e = 0; e < s.length; e++) {
      d.z[e] = target * inverse[e] - z[e] - (correct ? work[e] : 0);
    }
    System.arraycopy(residual, 0, d.s, 0, s.length);
    blocks.symmetricProduct(inverse, residual, z, work);
    Blocks.addScaled(-1, work, d.z);
    double[] miss = new double[c.length];
    adjoint(d.z, miss);
    Blocks.addScaled(-1, dualResidual, miss);
    Arrays.fill(d.x, 0);
    move(miss, d);
  }

  /** Changes a direction so that it no longer misses the dual's equations by this much. */
  private void move(double[] miss, Variables d) {
    schur.solve(miss);
    Blocks.addScaled(1, miss, d.x);
    Arrays.fill(change, 0);
    addImage(miss, change);
    Blocks.addScaled(1, change, d.s);
    blocks.symmetricProduct(inverse, change, z, work);
    Blocks.addScaled(-1, work, d.z);
  }
}
