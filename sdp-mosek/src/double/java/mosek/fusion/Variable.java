package mosek.fusion;

import java.util.Arrays;

/** Test double: the one vector of unknowns of a model. */
public final class Variable extends Expression {
  private final Model model;

  Variable(Model model, int size) {
    super(new double[size][size + 1], size);
    this.model = model;
    for (int i = 0; i < size; i++) {
      entries[i][i + 1] = 1;
    }
  }

  private Variable(Model model, double[][] entries) {
    super(entries, entries.length);
    this.model = model;
  }

  public Variable pick(int[] indexes) {
    return new Variable(
        model, Arrays.stream(indexes).mapToObj(i -> entries[i]).toArray(double[][]::new));
  }

  public double[] level() throws SolutionError {
    return model.optimal().x();
  }
}
