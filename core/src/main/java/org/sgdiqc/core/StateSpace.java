package org.sgdiqc.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The Lur'e system x⁺ = A x + B w, z = C x, where w is the mini-batch gradient at z. In d
 * dimensions each matrix acts on every coordinate alike. The constructor checks shapes; {@link
 * Structure} checks the rest.
 */
public record StateSpace(List<List<BigFraction>> a, List<BigFraction> b, List<BigFraction> c)
    implements Method {
  /** The most states that a method may have. */
  public static final int MAX_STATES = 12;

  static final int MAX_EXPONENT = 60;

  public StateSpace {
    int n = a.size();
    if (n < 1 || n > MAX_STATES) {
      throw new InvalidInputException("A must have 1 to " + MAX_STATES + " rows, but has " + n);
    }
    List<List<BigFraction>> rows = new ArrayList<>();
    for (List<BigFraction> row : a) {
      rows.add(checked("row " + (rows.size() + 1) + " of A", row, n));
    }
    a = List.copyOf(rows);
    b = checked("B", b, n);
    c = checked("C", c, n);
  }

  public static StateSpace of(double[][] a, double[] b, double[] c) {
    return new StateSpace(
        Arrays.stream(a).map(row -> exact("A", row)).toList(), exact("B", b), exact("C", c));
  }

  private static List<BigFraction> exact(String name, double[] values) {
    return Arrays.stream(values).mapToObj(v -> Numbers.of("an entry of " + name, v)).toList();
  }

  private static List<BigFraction> checked(String name, List<BigFraction> values, int n) {
    if (values.size() != n) {
      throw new InvalidInputException(
          name + " must have " + n + " entries, one for each row of A, but has " + values.size());
    }
    for (BigFraction value : values) {
      Numbers.requireMagnitude(name, value, MAX_EXPONENT);
    }
    return List.copyOf(values);
  }

  public int states() {
    return b.size();
  }

  @Override
  public StateSpace stateSpace() {
    return this;
  }

  RealMatrix realA() {
    return MatrixUtils.createRealMatrix(
        a.stream().map(StateSpace::doubles).toArray(double[][]::new));
  }

  static double[] doubles(List<BigFraction> values) {
    return values.stream().mapToDouble(Numbers::toDouble).toArray();
  }
}
