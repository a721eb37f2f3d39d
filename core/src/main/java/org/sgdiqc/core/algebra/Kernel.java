package org.sgdiqc.core.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/**
 * The exact null space of a matrix. Basis vector i is 1 at {@code free[i]} and 0 at the other free
 * entries.
 */
public record Kernel(List<List<BigFraction>> basis, List<Integer> free) {
  /** Earlier columns are preferred as pivots. */
  public static Kernel of(List<List<BigFraction>> rows) {
    int n = rows.get(0).size();
    BigFraction[][] r =
        rows.stream().map(row -> row.toArray(BigFraction[]::new)).toArray(BigFraction[][]::new);
    List<Integer> pivots = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    for (int column = 0; column < n; column++) {
      if (eliminate(r, pivots.size(), column)) {
        pivots.add(column);
      } else {
        free.add(column);
      }
    }
    List<List<BigFraction>> basis = new ArrayList<>();
    for (int column : free) {
      List<BigFraction> vector = new ArrayList<>(Collections.nCopies(n, BigFraction.ZERO));
      vector.set(column, BigFraction.ONE);
      for (int i = 0; i < pivots.size(); i++) {
        vector.set(pivots.get(i), r[i][column].negate());
      }
      basis.add(vector);
    }
    return new Kernel(basis, free);
  }

  /** One Gauss–Jordan step; false if the column has no pivot at or below the row. */
  private static boolean eliminate(BigFraction[][] r, int row, int column) {
    int found = row;
    while (found < r.length && Numbers.signum(r[found][column]) == 0) {
      found++;
    }
    if (found == r.length) {
      return false;
    }
    BigFraction divisor = r[found][column];
    BigFraction[] pivot =
        Arrays.stream(r[found]).map(v -> v.divide(divisor)).toArray(BigFraction[]::new);
    r[found] = r[row];
    r[row] = pivot;
    for (int i = 0; i < r.length; i++) {
      BigFraction factor = r[i][column];
      for (int j = 0; i != row && Numbers.signum(factor) != 0 && j < pivot.length; j++) {
        r[i][j] = r[i][j].subtract(factor.multiply(pivot[j]));
      }
    }
    return true;
  }
}
