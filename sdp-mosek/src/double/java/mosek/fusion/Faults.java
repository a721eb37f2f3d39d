package mosek.fusion;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets tests break and watch the double. Fusion has no such class. */
public final class Faults {
  public static final AtomicInteger OPEN_MODELS = new AtomicInteger();
  public static volatile Runnable onCreate;
  public static volatile Runnable onSolve;
  public static volatile ProblemStatus status;
  public static volatile double dualScale = 1;
  public static volatile Map<String, Number> lastParameters;

  private Faults() {}

  public static void reset() {
    onCreate = null;
    onSolve = null;
    status = null;
    dualScale = 1;
  }
}
