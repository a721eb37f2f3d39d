package org.sgdiqc.iqc;

import java.util.Arrays;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/**
 * The constant filter ξ⁺ = A ξ + B (z, g), ξ₀ = 0, on the query point and the full gradient, both
 * scaled by ρ⁻ᵗ.
 */
public record Filter(Matrix a, Matrix b) {
  /** The most states that a filter may have. */
  public static final int MAX_STATES = 20;

  public Filter {
    if (a.rows() != a.columns()
        || b.rows() != a.rows()
        || b.columns() != 2
        || a.rows() > MAX_STATES) {
      throw Refusal.of(
          "a filter needs A of size s x s and B of size s x 2 with s <= {}, but they are {} x {}"
              + " and {} x {}",
          MAX_STATES,
          a.rows(),
          a.columns(),
          b.rows(),
          b.columns());
    }
    if (!a.isConstant() || !b.isConstant()) {
      throw new InvalidInputException("a filter must not depend on the parameters");
    }
  }

  /** Keeps the last values of one signal, oldest first. The signal is a row that acts on (z, g). */
  public static Filter delayLine(int length, Matrix signal) {
    return new Filter(
        Matrix.of(length, length, (i, j) -> j == i + 1 ? Real.ONE : Real.ZERO),
        Matrix.of(length, 2, (i, j) -> i == length - 1 ? signal.get(0, j) : Real.ZERO));
  }

  /** Both filters in parallel, this one's states first. */
  public Filter and(Filter other) {
    return new Filter(
        Matrix.stack(
            Matrix.beside(a, Matrix.zero(states(), other.states())),
            Matrix.beside(Matrix.zero(other.states(), states()), other.a)),
        Matrix.stack(b, other.b));
  }

  /** For each state, the number of steps after which an input first reaches it; 0 if none does. */
  public int[] delays() {
    int[] delays = new int[states()];
    Arrays.setAll(delays, i -> b.get(i, 0).isZero() && b.get(i, 1).isZero() ? 0 : 1);
    for (int step = 1; step < delays.length; step++) {
      for (int j = 0; j < delays.length; j++) {
        for (int i = 0; delays[j] == step && i < delays.length; i++) {
          delays[i] = delays[i] == 0 && !a.get(i, j).isZero() ? step + 1 : delays[i];
        }
      }
    }
    return delays;
  }

  public int states() {
    return a.rows();
  }
}
