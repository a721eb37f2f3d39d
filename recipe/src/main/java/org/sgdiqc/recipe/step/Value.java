package org.sgdiqc.recipe.step;

import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;

/** What a name stands for while a recipe is walked. */
sealed interface Value {
  /** A number. */
  record Scalar(BigFraction number) implements Value {}

  /** The index of its draw; −1 for a full batch. */
  record Batch(int draw) implements Value {}

  /**
   * A linear combination of the results of operations.
   *
   * @param draw the index of the last draw that its text makes it depend on, or −1
   * @param late as for {@link Op}
   */
  record Vector(Map<Integer, BigFraction> terms, boolean row, int draw, boolean late)
      implements Value {
    static final Vector ZERO = new Vector(Map.of(), false, -1, false);

    Vector times(BigFraction factor) {
      Map<Integer, BigFraction> scaled = new TreeMap<>();
      if (Numbers.signum(factor) != 0) {
        terms.forEach((index, own) -> scaled.put(index, own.multiply(factor)));
      }
      return new Vector(scaled, row, draw, late);
    }

    Vector plus(Vector other) {
      Map<Integer, BigFraction> sum = new TreeMap<>(terms);
      other.terms.forEach((index, factor) -> sum.merge(index, factor, BigFraction::add));
      sum.values().removeIf(factor -> Numbers.signum(factor) == 0);
      return new Vector(sum, row || other.row, Math.max(draw, other.draw), late || other.late);
    }
  }
}
