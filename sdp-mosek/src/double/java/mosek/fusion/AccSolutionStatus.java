package mosek.fusion;

/** Test double. */
public enum AccSolutionStatus {
  Optimal,
  Feasible,
  Certificate,
  Anything
}
