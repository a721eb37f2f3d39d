package org.sgdiqc.sdp.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the unknowns of a model in order, as symbols or as given values. Code that states its
 * LMIs through this class can therefore both pose a problem and evaluate a candidate.
 */
public final class Unknowns {
  private final @Nullable List<Real> values;
  private final @Nullable List<Matrix> expressions;
  private int count;

  private Unknowns(@Nullable List<Real> values, @Nullable List<Matrix> expressions) {
    this.expressions = expressions;
    this.values = values;
  }

  public static Unknowns symbolic() {
    return new Unknowns(null, null);
  }

  /** Unknowns that take these values; a symmetric matrix takes its upper triangle row by row. */
  public static Unknowns at(List<Real> values) {
    return new Unknowns(List.copyOf(values), null);
  }

  /** Unknowns that stand for these 1 × 1 expressions in other unknowns. */
  public static Unknowns standingFor(List<Matrix> expressions) {
    return new Unknowns(null, List.copyOf(expressions));
  }

  public Matrix scalar() {
    if (expressions != null) {
      return expressions.get(count++);
    }
    return values == null ? Matrix.unknown(count++) : Matrix.of(values.get(count++));
  }

  public List<Matrix> scalars(int number) {
    Matrix[] scalars = new Matrix[number];
    Arrays.setAll(scalars, i -> scalar());
    return List.of(scalars);
  }

  public Matrix symmetric(int size) {
    int first = count;
    count += size * (size + 1) / 2;
    IntBinaryOperator index =
        (i, j) ->
            first
                + Math.min(i, j) * size
                - Math.min(i, j) * (Math.min(i, j) + 1) / 2
                + Math.max(i, j);
    List<Matrix> parts = expressions;
    if (parts != null) {
      return Matrix.stack(
          IntStream.range(0, size)
              .mapToObj(
                  i ->
                      Matrix.beside(
                          IntStream.range(0, size)
                              .mapToObj(j -> parts.get(index.applyAsInt(i, j)))
                              .toArray(Matrix[]::new)))
              .toArray(Matrix[]::new));
    }
    List<Real> known = values;
    return known == null
        ? Matrix.unknownSymmetric(first, size)
        : Matrix.of(size, size, (i, j) -> known.get(index.applyAsInt(i, j)));
  }

  /** How many scalar unknowns have been handed out. */
  public int count() {
    return count;
  }

  /** Whether this hands out plain symbols. */
  public boolean isSymbolic() {
    return values == null && expressions == null;
  }
}
