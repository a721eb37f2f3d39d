package mosek.fusion;

/** Test double: a shape, and for each entry its constant followed by its coefficients. */
public class Expression {
  final int[] shape;
  final double[][] entries;

  Expression(double[][] entries, int... shape) {
    this.shape = shape;
    this.entries = entries;
  }
}
