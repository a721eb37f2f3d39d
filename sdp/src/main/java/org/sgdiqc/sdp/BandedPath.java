package org.sgdiqc.sdp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Follows the central path of a {@link BandedSdp}, in time and memory that are linear in its
 * length, as the Schur complement is banded too. Directions are HKM, with Mehrotra's corrector.
 *
 * <p>There is no embedding, as the program is known to have a solution. So the residual can vanish
 * before the gap does, and the answer is a point well inside the cone, which survives rounding.
 */
final class BandedPath {
  private static final int MAX_ITERATIONS = 200;
  private static final int PATIENCE = 15;
  private static final double STEP_FRACTION = 0.9;
  private static final double LEAST_CENTRING = 0.05;
  private static final double FIRST_SLACK = 1e3;
  private static final double FIRST_DUAL = 10;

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
  private final double[][] schur;
  private final Cholesky factor;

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
    blocks.addIdentity(FIRST_SLACK, s);
    blocks.addIdentity(FIRST_DUAL, z);
    int[] first = IntStream.range(0, c.length).toArray();
    for (BandedSdp.Block block : sdp.blocks()) {
      Arrays.stream(block.variables())
          .forEach(i -> first[i] = Math.min(first[i], block.variables()[0]));
    }
    schur = new double[c.length][];
    Arrays.setAll(schur, i -> new double[i + 1 - first[i]]);
    factor = new Cholesky(first);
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
        idle = best == null || error < 0.9 * best.error() ? 0 : idle;
        best = new Solution.Optimal(x, z, value, error);
        if (error <= Math.max(accuracy.absolute(), accuracy.relative() * Math.abs(value))) {
          return best;
        }
      }
      if (!Double.isFinite(error) || !blocks.invert(s, inverse)) {
        break;
      }
      factor();
      direction(0, false, d);
      double primal = blocks.longestStep(s, d.s, 1);
      double dual = blocks.longestStep(z, d.z, 1);
      double predicted =
          gap
              + primal * Blocks.dot(d.s, z)
              + dual * Blocks.dot(s, d.z)
              + primal * dual * Blocks.dot(d.s, d.z);
      direction(
          Math.max(LEAST_CENTRING, Math.min(1, Math.pow(predicted / gap, 2)))
              * gap
              / blocks.order(),
          true,
          d);
      primal = STEP_FRACTION * blocks.longestStep(s, d.s, 1 / STEP_FRACTION);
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

  /** Forms M_ij = ⟨F_i, S⁻¹ F_j Z⟩ block by block, and factors it. */
  private void factor() {
    Arrays.stream(schur).forEach(row -> Arrays.fill(row, 0));
    int at = 0;
    for (BandedSdp.Block block : sdp.blocks()) {
      int[] variables = block.variables();
      for (int k = 0; k < variables.length; k++) {
        scale(block.matrices()[k], block.size(), at);
        double[] row = schur[variables[k]];
        for (int j = 0; j <= k; j++) {
          row[row.length - 1 - variables[k] + variables[j]] += dot(block.matrices()[j], work, 0);
        }
      }
      at += block.constant().length;
    }
    for (int i = 0; i < schur.length; i++) {
      factor.setRow(i, schur[i]);
    }
  }

  /** Puts S⁻¹ F Z for one block at the start of the work space. */
  private void scale(double[] matrix, int n, int at) {
    Arrays.fill(work, 0, n * n, 0);
    for (int p = 0; p < n; p++) {
      for (int j = 0; j < n; j++) {
        double entry = 0;
        for (int q = 0; q < n; q++) {
          entry += matrix[p * n + q] * z[at + q * n + j];
        }
        for (int i = 0; entry != 0 && i < n; i++) {
          work[i * n + j] += inverse[at + i * n + p] * entry;
        }
      }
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
    blocks.symmetricProduct(inverse, residual, z, work);
    for (int e = 0; e < s.length; e++) {
      work[e] = d.z[e] - work[e];
    }
    adjoint(work, d.x);
    Blocks.addScaled(-1, dualResidual, d.x);
    factor.solve(d.x);
    System.arraycopy(residual, 0, d.s, 0, s.length);
    addImage(d.x, d.s);
    blocks.symmetricProduct(inverse, d.s, z, work);
    Blocks.addScaled(-1, work, d.z);
  }
}
