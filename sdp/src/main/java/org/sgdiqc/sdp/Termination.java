package org.sgdiqc.sdp;

import java.util.Optional;

/** Decides when the iteration is over, and remembers its best point for the case that it stalls. */
final class Termination {
  /** Relative: the residual of a ray over its gain in the objective. */
  private static final double RAY_TOLERANCE = 1e-8;

  /**
   * Relative to 1 + |objective|: the largest error at which a stalled run still reports its best
   * point.
   */
  private static final double STALLED_TOLERANCE = 1e-5;

  /** Likewise: up to this error a failure comes with its best point. */
  private static final double WORTH_SHOWING = 0.1;

  /** Iterations without a better point or ray before the run counts as stalled. */
  private static final int PATIENCE = 12;

  private final Embedding point;
  private final Accuracy accuracy;
  private final Variables best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestObjective;

  /** The error, and how far the best point's residuals can move the objective. */
  private double bestDoubt;

  private double bestRay = Double.POSITIVE_INFINITY;
  private int idle;

  Termination(Embedding point, Accuracy accuracy) {
    this.point = point;
    this.accuracy = accuracy;
    best = point.newVariables();
  }

  Optional<Solution> check() {
    Variables at = point.at;
    double objective = point.primalValue / at.tau;
    double primal = Blocks.maxAbs(point.primalResidual);
    double dual = Blocks.maxAbs(point.dualResidual);
    double gap =
        Math.max(Math.abs(point.primalValue - point.dualValue), point.complementarity / at.tau);
    double error =
        Math.max(gap, Math.max(primal, dual) * Math.max(1, Math.abs(objective))) / at.tau;
    idle++;
    if (error / (1 + Math.abs(objective)) < bestError / (1 + Math.abs(bestObjective))) {
      remember(objective, error);
      if (error <= Math.max(accuracy.absolute(), accuracy.relative() * Math.abs(objective))) {
        return Optional.of(bestPoint());
      }
    }
    if (at.tau < at.kappa) {
      // As τ vanishes, Z with ⟨F_i, Z⟩ = 0 and ⟨F₀, Z⟩ < 0 rules out every x, and x with F(x) ⪰ 0
      // and cᵀx < 0 is a ray.
      double infeasible = ratio(dual + at.tau * Blocks.maxAbs(point.c), point.dualValue);
      double unbounded = ratio(primal + at.tau * Blocks.maxAbs(point.f0), -point.primalValue);
      double ray = Math.min(infeasible, unbounded);
      if (ray < RAY_TOLERANCE) {
        return Optional.of(
            infeasible < RAY_TOLERANCE ? new Solution.Infeasible() : new Solution.Unbounded());
      }
      if (ray < bestRay) {
        bestRay = ray;
        idle = 0;
      }
    }
    return Optional.empty();
  }

  private static double ratio(double residual, double gain) {
    return gain > 0 ? residual / gain : Double.POSITIVE_INFINITY;
  }

  private void remember(double objective, double error) {
    bestObjective = objective;
    bestError = error;
    double residuals =
        Math.abs(Blocks.dot(point.primalResidual, point.at.z))
            + Math.abs(Blocks.dot(point.dualResidual, point.at.x));
    bestDoubt = error + 4 * residuals / (point.at.tau * point.at.tau);
    idle = 0;
    System.arraycopy(point.at.x, 0, best.x, 0, best.x.length);
    System.arraycopy(point.at.z, 0, best.z, 0, best.z.length);
    best.tau = point.at.tau;
  }

  boolean hasStalled() {
    return idle > PATIENCE;
  }

  /** The best point with its real error, if that is small; else a failure that carries it. */
  Solution giveUp(String reason) {
    Solution.Optimal stalled =
        new Solution.Optimal(unscaled(best.x), unscaled(best.z), bestObjective, bestDoubt);
    double scale = 1 + Math.abs(bestObjective);
    return bestError <= STALLED_TOLERANCE * scale
        ? stalled
        : new Solution.Failed(
            reason, Optional.of(stalled).filter(point -> bestDoubt <= WORTH_SHOWING * scale));
  }

  private Solution bestPoint() {
    return new Solution.Optimal(unscaled(best.x), unscaled(best.z), bestObjective, bestError);
  }

  private double[] unscaled(double[] values) {
    double[] result = new double[values.length];
    Blocks.addScaled(1 / best.tau, values, result);
    return result;
  }
}
