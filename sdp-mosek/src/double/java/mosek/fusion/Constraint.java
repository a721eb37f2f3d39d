package mosek.fusion;

import java.util.Arrays;

/** Test double. */
public record Constraint(Model model, int from, int to) {
  public double[] dual() throws SolutionError {
    return Arrays.stream(model.optimal().dual(), from, to)
        .map(value -> Faults.dualScale * value)
        .toArray();
  }
}
