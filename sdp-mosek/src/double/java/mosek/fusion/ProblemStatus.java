package mosek.fusion;

/** Test double. */
public enum ProblemStatus {
  Unknown,
  PrimalAndDualFeasible,
  PrimalFeasible,
  DualFeasible,
  PrimalInfeasible,
  DualInfeasible,
  PrimalAndDualInfeasible,
  IllPosed,
  PrimalInfeasibleOrUnbounded
}
