package org.sgdiqc.core.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The exact null space of a matrix. Basis vector i is 1 at {@code free[i]} and 0 at the other free
 * entries.
 */
public record Kernel(List<List<BigFraction>> basis, List<Integer> free) {
  /** Earlier columns are preferred as pivots. */
  public static Kernel of(List<List<BigFraction>> rows) {
    int n = rows.get(0).size();
    BigInteger[][] r = rows.stream().map(Kernel::integers).toArray(BigInteger[][]::new);
    List<Integer> pivots = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    for (int column = 0; column < n; column++) {
      (eliminate(r, pivots, column) ? pivots : free).add(column);
    }
    List<List<BigFraction>> basis = new ArrayList<>();
    for (int column : free) {
      List<BigFraction> vector = new ArrayList<>(Collections.nCopies(n, BigFraction.ZERO));
      vector.set(column, BigFraction.ONE);
      for (int i = 0; i < pivots.size(); i++) {
        vector.set(pivots.get(i), new BigFraction(r[i][column].negate(), r[i][pivots.get(i)]));
      }
      basis.add(vector);
    }
    return new Kernel(basis, free);
  }

  private static BigInteger[] integers(List<BigFraction> row) {
    BigInteger common =
        row.stream()
            .map(BigFraction::getDenominator)
            .reduce(BigInteger.ONE, (a, b) -> a.multiply(b.divide(a.gcd(b))));
    return row.stream()
        .map(v -> v.getNumerator().multiply(common.divide(v.getDenominator())))
        .toArray(BigInteger[]::new);
  }

  /**
   * One fraction-free Gauss–Jordan step; false if the column has no pivot in the rows that are
   * left. Each entry is then a minor, so that the last pivot divides out without a remainder.
   */
  private static boolean eliminate(BigInteger[][] r, List<Integer> pivots, int column) {
    int row = pivots.size();
    int found = row;
    while (found < r.length && r[found][column].signum() == 0) {
      found++;
    }
    if (found == r.length) {
      return false;
    }
    BigInteger previous = row == 0 ? BigInteger.ONE : r[0][pivots.get(0)];
    BigInteger[] pivot = r[found];
    r[found] = r[row];
    r[row] = pivot;
    for (int i = 0; i < r.length; i++) {
      BigInteger factor = r[i][column];
      for (int j = 0; i != row && j < pivot.length; j++) {
        r[i][j] =
            r[i][j].multiply(pivot[column]).subtract(factor.multiply(pivot[j])).divide(previous);
      }
    }
    return true;
  }
}
