package org.sgdiqc.sdp.model;

/**
 * A named linear matrix inequality: {@code matrix} ≻ 0 if strict, else ⪰ 0.
 *
 * @param name the condition in words, as a user is told when it fails
 */
public record Lmi(String name, Matrix matrix, boolean strict) {
  public Lmi {
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          name + " must be square, but is " + matrix.rows() + " x " + matrix.columns());
    }
  }

  public static Lmi positive(String name, Matrix matrix) {
    return new Lmi(name, matrix, true);
  }

  public static Lmi negative(String name, Matrix matrix) {
    return new Lmi(name, matrix.negate(), true);
  }

  public static Lmi nonNegative(String name, Matrix matrix) {
    return new Lmi(name, matrix, false);
  }

  public static Lmi nonPositive(String name, Matrix matrix) {
    return new Lmi(name, matrix.negate(), false);
  }

  /**
   * Decides the inequality in rational arithmetic. A matrix that is not symmetric fails it.
   *
   * @throws ArithmeticException if an entry is an approximation
   */
  public boolean holdsExactly() {
    return Definiteness.holds(matrix, strict);
  }
}
