package mosek.fusion;

/** Test double. */
public enum ObjectiveSense {
  Undefined,
  Minimize,
  Maximize
}
