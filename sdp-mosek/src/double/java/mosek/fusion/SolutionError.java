package mosek.fusion;

/** Test double: checked, as in Fusion. */
public final class SolutionError extends Exception {
  private static final long serialVersionUID = 1;

  SolutionError(String message) {
    super(message);
  }
}
