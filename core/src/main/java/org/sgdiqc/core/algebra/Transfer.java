package org.sgdiqc.core.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The transfer function C (zI − A)⁻¹ B as two polynomials, whose entry k multiplies zⁿ⁻ᵏ.
 *
 * @param poles det(zI − A)
 * @param zeros the numerator, whose entry 0 is 0
 */
public record Transfer<T>(Arithmetic<T> field, List<T> poles, List<T> zeros) {
  /** Finds both polynomials by the Faddeev–LeVerrier recursion. */
  public static <T> Transfer<T> of(Arithmetic<T> field, List<List<T>> a, List<T> b, List<T> c) {
    int n = a.size();
    List<T> poles = new ArrayList<>(List.of(field.of(1)));
    List<T> zeros = new ArrayList<>(List.of(field.of(0)));
    // The columns of one coefficient of the adjugate of zI − A.
    List<List<T>> columns = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      columns.add(new ArrayList<>(Collections.nCopies(n, field.of(0))));
    }
    for (int k = 1; k <= n; k++) {
      T zero = field.of(0);
      T trace = field.of(0);
      for (int j = 0; j < n; j++) {
        List<T> column = columns.get(j);
        column.set(j, field.plus(column.get(j), poles.get(k - 1)));
        zero = field.plus(zero, field.times(dot(field, c, column), b.get(j)));
        List<T> product = new ArrayList<>(n);
        for (List<T> row : a) {
          product.add(dot(field, row, column));
        }
        trace = field.plus(trace, product.get(j));
        columns.set(j, product);
      }
      zeros.add(zero);
      poles.add(field.over(trace, field.of(-k)));
    }
    return new Transfer<>(field, poles, zeros);
  }

  private static <T> T dot(Arithmetic<T> field, List<T> u, List<T> v) {
    T sum = field.of(0);
    for (int i = 0; i < u.size(); i++) {
      sum = field.plus(sum, field.times(u.get(i), v.get(i)));
    }
    return sum;
  }

  /** The same polynomials in other numbers. */
  public <U> Transfer<U> in(Arithmetic<U> other, Function<T, U> convert) {
    return new Transfer<>(
        other, poles.stream().map(convert).toList(), zeros.stream().map(convert).toList());
  }

  /**
   * Σ_k (C (A + hBC)ᵏ⁻¹ B / rᵏ)²; empty unless (A + hBC) / r is stable. One Schur–Cohn table gives
   * both (Åström, Introduction to Stochastic Control Theory, chapter 5).
   */
  public Optional<T> squaredNorm(T h, T r) {
    int n = poles.size() - 1;
    List<T> a = new ArrayList<>(poles);
    List<T> b = new ArrayList<>(zeros);
    T power = field.of(1);
    for (int k = n; k >= 0; k--) {
      a.set(k, field.times(field.minus(a.get(k), field.times(h, b.get(k))), power));
      b.set(k, field.times(b.get(k), power));
      power = field.times(power, r);
    }
    T leading = a.get(0);
    T sum = field.of(0);
    for (int k = n; k > 0; k--) {
      T inverse = field.over(field.of(1), a.get(0));
      T reflection = field.times(a.get(k), inverse);
      T weight = field.times(b.get(k), inverse);
      sum = field.plus(sum, field.times(weight, b.get(k)));
      List<T> before = new ArrayList<>(a);
      for (int i = 0; i < k; i++) {
        a.set(i, field.minus(before.get(i), field.times(reflection, before.get(k - i))));
        b.set(i, field.minus(b.get(i), field.times(weight, before.get(k - i))));
      }
      if (field.signum(a.get(0)) <= 0) {
        return Optional.empty();
      }
    }
    T total = field.plus(field.times(sum, a.get(0)), field.times(b.get(0), b.get(0)));
    return Optional.of(field.over(total, field.times(a.get(0), leading)));
  }
}
