package org.sgdiqc.sdp;

/**
 * A base for back ends. It settles the cases that solvers refuse or get wrong (no variables, dependent
 * variables, bad scaling) and tells "unbounded" from "infeasible and unbounded".
 */
public abstract class PresolvingSolver implements SdpSolver {
  protected PresolvingSolver() {}

  /**
   * Solves a well-scaled program with at least one variable and linearly independent F_i. It may answer
   * {@link Solution.Unbounded} on finding an improving ray, without knowing a feasible point.
   */
  protected abstract Solution solveRegular(Sdp sdp, Accuracy accuracy);

  @Override public final Solution solve(Sdp sdp, Accuracy accuracy) {
    Presolve presolve = new Presolve(sdp);
    if (!presolve.isFinite()) { return new Solution.Failed("the data span too many orders of magnitude"); }
    Sdp regular = presolve.reduced();
    Solution solution;
    if (presolve.hasFreeRay()) { solution = new Solution.Unbounded(); }
    else { solution = regular.variables() == 0 ? constant(regular, accuracy) : solveRegular(regular, accuracy); }
    if (solution instanceof Solution.Unbounded) {
      Solution point = regular.variables() == 0 ? constant(regular, accuracy) : solveRegular(regular.feasibility(), accuracy);
      if (point instanceof Solution.Unbounded) { return new Solution.Failed("the solver calls a zero objective unbounded"); }
      return point instanceof Solution.Optimal ? solution : point;
    }
    return solution instanceof Solution.Optimal optimal ? presolve.restore(optimal) : solution;
  }

  private static Solution constant(Sdp sdp, Accuracy accuracy) {
    Blocks blocks = new Blocks(sdp.blockSizes());
    double[] shifted = sdp.matrix(0);
    blocks.addIdentity(accuracy.absolute(), shifted);
    return blocks.isPositive(shifted) ? new Solution.Optimal(new double[0], new double[shifted.length], 0, 0) : new Solution.Infeasible();
  }
}
