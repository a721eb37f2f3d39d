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

  public Expression pick(int[] indexes) {
return new Expression(Arrays.stream(indexes).mapToObj(i -> entries[i]).toArray(double[][]::new), indexes.length);
}

public double[] level() throws SolutionError {
    return model.optimal().x();
  }
}
