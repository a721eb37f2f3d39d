package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.sdp.model.Real;

/**
 * Values that satisfy the LMIs in floating point. They prove nothing until an exact check accepts
 * them.
 *
 * @param values those of the free unknowns
 * @param digits how many significant digits of each value must be kept
 * @param within the equalities that give the other unknowns, innermost first
 */
public record Proposal(BigDecimal ambition, List<Real> values, int digits, List<Subspace> within) {
  private static final int MAX_DIGITS = 32;

  public Proposal {
    values = List.copyOf(values);
  }

  /** With all unknowns free. */
  public Proposal(BigDecimal ambition, List<Real> values, int digits) {
    this(ambition, values, digits, List.of());
  }

  Proposal inside(Subspace outer) {
    return new Proposal(
        ambition, values, digits, Stream.concat(within.stream(), Stream.of(outer)).toList());
  }

  /**
   * Fractions for all unknowns, which meet the equalities exactly.
   *
   * @param unit an unknown that is scaled to 1, if any
   */
  public List<BigFraction> rounded(OptionalInt unit) {
    Real divisor = unit.isPresent() ? all(values).get(unit.getAsInt()) : Real.ONE;
    List<Real> exact =
        all(
            values.stream()
                .map(
                    value ->
                        value.compareTo(divisor) == 0
                            ? Real.ONE
                            : Real.of(value.over(divisor).toDecimal(Math.min(digits, MAX_DIGITS))))
                .toList());
    Real scale = unit.isPresent() ? exact.get(unit.getAsInt()) : Real.ONE;
    return exact.stream().map(value -> value.over(scale).toFraction()).toList();
  }

  private List<Real> all(List<Real> free) {
    List<Real> all = free;
    for (Subspace subspace : within) {
      all = subspace.expand(all);
    }
    return all;
  }
}
