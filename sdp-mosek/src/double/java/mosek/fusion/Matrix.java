package mosek.fusion;

/** Test double. */
public record Matrix(double[][] rows) {
  public static Matrix dense(double[][] rows) {
    for (double[] row : rows) {
      Expr.require(row.length == rows[0].length, "ragged matrix");
    }
    return new Matrix(rows);
  }
}
