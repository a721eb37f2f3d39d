package mosek.fusion;

import java.util.Arrays;

/** Test double. Shapes are as strict as in version 11: (n) is not (n, 1). */
public final class Expr {
  private Expr() {}

  public static Expression mul(Matrix matrix, Variable x) {
    return new Expression(
        Arrays.stream(matrix.rows()).map(row -> dot(row, x).entries[0]).toArray(double[][]::new),
        matrix.rows().length);
  }

  public static Expression dot(double[] weights, Expression vector) {
    require(Arrays.equals(vector.shape, new int[] {weights.length}), "dot of unequal shapes");
    double[] sum = new double[vector.entries[0].length];
    for (int i = 0; i < weights.length; i++) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += weights[i] * vector.entries[i][k];
      }
    }
    return new Expression(new double[][] {sum});
  }

  public static Expression add(Expression vector, double[] constants) {
    require(Arrays.equals(vector.shape, new int[] {constants.length}), "sum of unequal shapes");
    double[][] sum = Arrays.stream(vector.entries).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < sum.length; i++) {
      sum[i][0] += constants[i];
    }
    return new Expression(sum, sum.length);
  }

  public static Expression reshape(Expression expression, int rows, int columns) {
    require(expression.entries.length == rows * columns, "reshape to another size");
    return new Expression(expression.entries, rows, columns);
  }

  static void require(boolean condition, String problem) {
    if (!condition) {
      throw new AssertionError("Fusion would reject this: " + problem);
    }
  }
}
