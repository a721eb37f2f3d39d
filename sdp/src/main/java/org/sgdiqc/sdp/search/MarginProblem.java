package org.sgdiqc.sdp.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Real;

/**
 * The SDP that decides feasibility: maximise t subject to Tᵀ F(x) T ⪰ t I, with the trace fixed so
 * that t ≤ 1. It always has an interior and an optimum, and the LMIs are strictly feasible exactly
 * if t &gt; 0.
 *
 * <p>The matrices are transformed and made orthonormal in double-double, and only then rounded. So
 * all the cancellation happens at 31 digits, and the solver gets a well-conditioned program.
 */
final class MarginProblem {
  /** Relative: what is left of a matrix that the earlier ones already span. */
  private static final double DEPENDENT = 1e-29;

  /**
   * The same, relative to the terms that cancelled in it, which a centred frame makes far larger.
   */
  private static final double NOISE = 1e-30;

  /** A projection that shrinks a matrix by more than this was inexact, and is repeated. */
  private static final double REPEAT_BELOW = 1e-8;

  private final Frame frame;
  private final Blocks blocks;
  private final double[] roundingBounds;

  /** Orthonormal matrices Q_i, and the unknowns x at which Tᵀ F(x) T = Q_i. */
  private final List<Wide> basis = new ArrayList<>();

  private final List<Wide> points = new ArrayList<>();
  private final double[] traces;

  /** The Q with the largest trace, whose weight the fixed trace determines. */
  private int pivot;

  MarginProblem(List<Lmi> lmis, int unknowns, Frame frame) {
    this.frame = frame;
    blocks = new Blocks(frame.sizes());
    roundingBounds = new double[unknowns];
    Wide scratch = new Wide(blocks.order());
    for (int k = 0; k < unknowns; k++) {
      Wide matrix = new Wide(blocks.length());
      roundingBounds[k] = frame.transform(lmis, k, matrix, scratch);
      Wide point = new Wide(unknowns);
      point.hi[k] = 1;
      addIfIndependent(matrix, point);
    }
    traces = new double[basis.size()];
    for (int i = 0; i < traces.length; i++) {
      traces[i] = blocks.trace(basis.get(i).hi);
      pivot = Math.abs(traces[i]) > Math.abs(traces[pivot]) ? i : pivot;
    }
  }

  private void addIfIndependent(Wide matrix, Wide point) {
    double original = norm(matrix);
    double before;
    double after = original;
    do {
      before = after;
      for (int i = 0; i < basis.size(); i++) {
        double share = Blocks.dot(matrix.hi, basis.get(i).hi);
        matrix.addScaled(-share, basis.get(i));
        point.addScaled(-share, points.get(i));
      }
      after = norm(matrix);
    } while (after < REPEAT_BELOW * before && after > DEPENDENT * original);
    double rounding = 0;
    for (int k = 0; k < roundingBounds.length; k++) {
      rounding += Math.abs(point.hi[k]) * roundingBounds[k];
    }
    if (after > Math.max(DEPENDENT * original, NOISE * rounding)) {
      matrix.scale(1 / after);
      point.scale(1 / after);
      basis.add(matrix);
      points.add(point);
    }
  }

  private static double norm(Wide matrix) {
    return Math.sqrt(Blocks.dot(matrix.hi, matrix.hi));
  }

  /** How many of the unknowns change the matrices independently, by more than rounding. */
  int directions() {
    return basis.size();
  }

  /** False if the data overflowed. */
  boolean isFinite() {
    return Double.isFinite(Blocks.dot(roundingBounds, roundingBounds));
  }

  /**
   * A positive definite matrix of unit norm has a trace of 1 or more, so far smaller traces settle
   * the matter.
   */
  boolean isHopeless() {
    return Blocks.dot(traces, traces) < 1e-4;
  }

  /** The variable at the pivot's index is t. The objective −order × t makes Z = I dual feasible. */
  Sdp sdp() {
    int m = basis.size();
    double[][] f = new double[m + 1][blocks.length()];
    double[] c = new double[m];
    c[pivot] = -blocks.order();
    f[0] = matrix(weights(new double[m]));
    for (int i = 0; i < m; i++) {
      if (i == pivot) {
        blocks.addIdentity(-1, f[i + 1]);
      } else {
        Blocks.addScaled(1, basis.get(i).hi, f[i + 1]);
        Blocks.addScaled(-traces[i] / traces[pivot], basis.get(pivot).hi, f[i + 1]);
      }
    }
    return new Sdp(frame.sizes(), c, f);
  }

  /**
   * For LMIs that end with the scalars gain and cost: the SDP that maximises the gain at a cost of
   * at most 1, and a mean eigenvalue of at most {@code reach}. Its variables are the weights of the
   * Q_i.
   */
  Sdp gainSdp(double reach) {
    int length = blocks.length();
    int[] sizes = Arrays.copyOf(frame.sizes(), frame.sizes().length + 2);
    Arrays.fill(sizes, sizes.length - 2, sizes.length, 1);
    double[] c = new double[basis.size()];
    double[][] f = new double[c.length + 1][];
    f[0] = new double[length + 2];
    Arrays.fill(f[0], length, length + 2, 1);
    for (int i = 0; i < c.length; i++) {
      double[] q = basis.get(i).hi;
      c[i] = -q[length - 2];
      f[i + 1] = Arrays.copyOf(q, length + 2);
      f[i + 1][length] = -q[length - 1];
      f[i + 1][length + 1] = -traces[i] / (reach * blocks.order());
    }
    return new Sdp(sizes, c, f);
  }

  /** Adds a share of the frame's own point, at which the LMIs are the identity. */
  double[] towardsCentre(double[] weights, double share) {
    double[] mixed = weights.clone();
    Blocks.addScaled(share, traces, mixed);
    return mixed;
  }

  double margin(double[] solution) {
    return solution[pivot];
  }

  /** The weights of the Q_i at a solution of {@link #sdp}. */
  double[] weights(double[] solution) {
    double[] weights = new double[traces.length];
    Blocks.addScaled(blocks.order() / Blocks.dot(traces, traces), traces, weights);
    for (int i = 0; i < weights.length; i++) {
      if (i != pivot) {
        weights[i] += solution[i];
        weights[pivot] -= solution[i] * traces[i] / traces[pivot];
      }
    }
    return weights;
  }

  /** Tᵀ F(x) T. */
  double[] matrix(double[] weights) {
    return Centring.combination(matrices(), weights);
  }

  /** Moves feasible weights towards the analytic centre. */
  void centre(double[] weights) {
    Centring.improve(blocks, matrices(), weights);
  }

  private double[][] matrices() {
    double[][] q = new double[basis.size()][];
    Arrays.setAll(q, i -> basis.get(i).hi);
    return q;
  }

  List<Real> unknowns(double[] weights) {
    Wide sum = new Wide(roundingBounds.length);
    for (int i = 0; i < weights.length; i++) {
      sum.addScaled(weights[i], points.get(i));
    }
    Real[] x = new Real[roundingBounds.length];
    Arrays.setAll(x, sum::get);
    return List.of(x);
  }

  /** A bound on how far the margin moves per unit of relative error in the unknowns. */
  double sensitivity(List<Real> x) {
    double sum = 0;
    for (int k = 0; k < x.size(); k++) {
      sum += Math.abs(x.get(k).doubleValue()) * roundingBounds[k];
    }
    return sum;
  }

  Blocks blocks() {
    return blocks;
  }
}
