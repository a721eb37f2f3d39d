package mosek.fusion;

/** Test double: unchecked, as in Fusion. */
public final class OptimizeError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OptimizeError(String message) {
    super(message);
  }
}
