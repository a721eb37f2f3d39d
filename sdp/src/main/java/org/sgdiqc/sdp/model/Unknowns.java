package org.sgdiqc.sdp.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the unknowns of a model in order, as symbols or as given values. Code that states its
 * LMIs through this class can therefore both pose a problem and evaluate a candidate.
 */
public final class Unknowns {
  private final @Nullable List<Real> values;
  private int count;

  private Unknowns(@Nullable List<Real> values) {
    this.values = values;
  }

  public static Unknowns symbolic() {
    return new Unknowns(null);
  }

  /** Unknowns that take these values; a symmetric matrix takes its upper triangle row by row. */
  public static Unknowns at(List<Real> values) {
    return new Unknowns(List.copyOf(values));
  }

  public Matrix scalar() {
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
    List<Real> known = values;
    if (known == null) {
      return Matrix.unknownSymmetric(first, size);
    }
    return Matrix.of(
        size,
        size,
        (i, j) -> {
          int row = Math.min(i, j);
          return known.get(first + row * size - row * (row + 1) / 2 + Math.max(i, j));
        });
  }

  /** How many scalar unknowns have been handed out. */
  public int count() {
    return count;
  }
}
