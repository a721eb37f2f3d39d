package org.sgdiqc.sdp.search;

import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.Cholesky;

/**
 * Moves a feasible point towards the analytic centre, by Newton's method on tr S − log det S. The
 * point of largest margin hugs the boundary wherever that is cheap, so a frame on it would hide
 * most of the feasible set.
 */
final class Centring {
  private static final int MAX_STEPS = 12;

  /** The squared Newton decrement at which a point is central enough. */
  private static final double CENTRAL = 0.1;

  /** From this squared decrement one step suffices, which saves the Hessian that would show it. */
  private static final double NEAR = 1;

  private static final double STRETCH = 4;

  private Centring() {}

  /** Improves the weights of S = Σ weights_i Q_i ≻ 0 in place. */
  static void improve(Blocks blocks, double[][] q, double[] weights) {
    int m = q.length;
    double[] s = combination(q, weights);
    double[] inverse = new double[s.length];
    double[] scaled = new double[s.length];
    Cholesky hessian = new Cholesky(m);
    double[] row = new double[m];
    for (int step = 0; step < MAX_STEPS && blocks.invert(s, inverse); step++) {
      double[] descent = new double[m];
      for (int i = 0; i < m; i++) {
        blocks.symmetricProduct(inverse, q[i], inverse, scaled);
        for (int j = 0; j <= i; j++) {
          row[j] = Blocks.dot(scaled, q[j]);
        }
        hessian.setRow(i, row);
        descent[i] = Blocks.dot(inverse, q[i]) - blocks.trace(q[i]);
      }
      double[] direction = descent.clone();
      hessian.solve(direction);
      double decrement = Blocks.dot(descent, direction);
      if (!(decrement > CENTRAL)) {
        return;
      }
      double[] change = combination(q, direction);
      double length = 1 / (1 + Math.sqrt(decrement));
      double value = barrier(blocks, s, length, change);
      for (double longer = STRETCH * length; ; longer *= STRETCH) {
        double next = barrier(blocks, s, longer, change);
        if (!(next < value)) {
          break;
        }
        value = next;
        length = longer;
      }
      if (!Double.isFinite(value)) {
        return;
      }
      Blocks.addScaled(length, change, s);
      Blocks.addScaled(length, direction, weights);
      if (decrement < NEAR) {
        return;
      }
    }
  }

  private static double barrier(Blocks blocks, double[] s, double length, double[] change) {
    double[] moved = s.clone();
    Blocks.addScaled(length, change, moved);
    return blocks.trace(moved) - blocks.logDeterminant(moved);
  }

  static double[] combination(double[][] q, double[] weights) {
    double[] sum = new double[q[0].length];
    for (int i = 0; i < weights.length; i++) {
      Blocks.addScaled(weights[i], q[i], sum);
    }
    return sum;
  }
}
