package org.sgdiqc.sdp;

/**
 * A base for back ends. It settles the cases that solvers refuse or get wrong (no variables,
 * dependent variables, bad scaling) and tells "unbounded" from "infeasible and unbounded".
 */
public abstract class PresolvingSolver implements SdpSolver {
  /** Relative to 1 + |c|. */
  private static final double DUAL_RESIDUAL = 1e-5;

  protected PresolvingSolver() {}

  /**
   * Solves a well-scaled program with at least one variable and linearly independent F_i. It may
   * answer {@link Solution.Unbounded} on finding an improving ray, without knowing a feasible
   * point.
   */
  protected abstract Solution solveRegular(Sdp sdp, Accuracy accuracy);

  Solution solveRegular(Sdp sdp, Accuracy accuracy, Deadline deadline) {
    return solveRegular(sdp, accuracy);
  }

  /** For the whole of one program, presolve included. Outside solvers keep their own time. */
  Deadline deadline() {
    return Deadline.NONE;
  }

  @Override
  public final Solution solve(Sdp sdp, Accuracy accuracy) {
    Deadline deadline = deadline();
    Presolve presolve = new Presolve(sdp, deadline);
    if (!presolve.isFinite()) {
      return new Solution.Failed("the data span too many orders of magnitude");
    }
    Sdp regular = presolve.reduced();
    Solution solution =
        presolve.hasFreeRay()
            ? new Solution.Unbounded()
            : solveReduced(regular, accuracy, deadline);
    if (solution instanceof Solution.Unbounded) {
      Solution point = solveReduced(regular.feasibility(), accuracy, deadline);
      if (point instanceof Solution.Unbounded) {
        return new Solution.Failed("the solver calls a zero objective unbounded");
      }
      return point instanceof Solution.Optimal
          ? solution
          : point instanceof Solution.Failed failed ? new Solution.Failed(failed.reason()) : point;
    }
    if (solution instanceof Solution.Failed failed) {
      return new Solution.Failed(
          failed.reason(),
          failed
              .best()
              .map(presolve::restore)
              .filter(Solution.Optimal.class::isInstance)
              .map(Solution.Optimal.class::cast));
    }
    return solution instanceof Solution.Optimal optimal ? presolve.restore(optimal) : solution;
  }

  /**
   * Wraps what an outside solver calls optimal. A dual that misses ⟨F_i, Z⟩ = c_i is dropped, so a
   * back end need not be sure of its layout; a good one gives the real duality gap.
   *
   * @param tolerance the error that the solver allows itself, relative to 1 + |objective|
   */
  protected static Solution assess(Sdp sdp, double[] x, double[] dual, double tolerance) {
    double objective = sdp.valueAt(x);
    if (!Double.isFinite(objective)) {
      return new Solution.Failed("the solver returned numbers that are not finite");
    }
    double[] constant = sdp.matrix(0);
    double[] c = sdp.objective();
    boolean usable = dual.length == constant.length;
    for (int i = 0; usable && i < c.length; i++) {
      usable =
          Math.abs(Blocks.dot(sdp.matrix(i + 1), dual) - c[i])
              <= DUAL_RESIDUAL * (1 + Blocks.maxAbs(c));
    }
    double gap = usable ? Math.abs(objective + Blocks.dot(constant, dual)) : 0;
    return new Solution.Optimal(
        x, usable ? dual : new double[0], objective, gap + tolerance * (1 + Math.abs(objective)));
  }

  private Solution solveReduced(Sdp sdp, Accuracy accuracy, Deadline deadline) {
    return sdp.variables() == 0 ? constant(sdp, accuracy) : solveRegular(sdp, accuracy, deadline);
  }

  private static Solution constant(Sdp sdp, Accuracy accuracy) {
    Blocks blocks = new Blocks(sdp.blockSizes());
    double[] shifted = sdp.matrix(0);
    blocks.addIdentity(accuracy.absolute(), shifted);
    return blocks.isPositive(shifted)
        ? new Solution.Optimal(new double[0], new double[shifted.length], 0, 0)
        : new Solution.Infeasible();
  }
}
