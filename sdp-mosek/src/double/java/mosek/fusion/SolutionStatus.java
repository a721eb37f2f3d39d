package mosek.fusion;

/** Test double. */
public enum SolutionStatus {
  Undefined,
  Unknown,
  Optimal,
  Feasible,
  Certificate,
  IllposedCert
}
