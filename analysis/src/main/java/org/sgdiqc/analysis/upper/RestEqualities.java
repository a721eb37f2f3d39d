package org.sgdiqc.analysis.upper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.algebra.Kernel;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * Without strong convexity the dissipation form is 0 at a rest point, so its matrix must annihilate
 * that point exactly. These linear equalities fix some entries of P in terms of the other unknowns.
 *
 * @param basis for each free unknown, the values of all unknowns when it is 1 and the others are 0
 * @param dropped a coordinate of the dissipation LMI that the equalities make redundant
 */
record RestEqualities(List<List<BigFraction>> basis, int dropped) {
  /**
   * Takes the exact matrix in its symbolic unknowns. The unknowns after P stay free and last.
   *
   * @param parameters the number of unknowns before P
   */
  static RestEqualities of(Matrix dissipation, Matrix restPoint, int parameters, int unknowns) {
    int size = dissipation.rows() - 1;
    int end = parameters + size * (size + 1) / 2;
    // P comes first, so that the pivots fall on it.
    IntUnaryOperator unknownAt = column -> column < end ? (column + parameters) % end : column;
    Matrix image = dissipation.times(restPoint);
    Kernel kernel =
        Kernel.of(
            IntStream.rangeClosed(0, size)
                .mapToObj(
                    i ->
                        IntStream.range(0, unknowns)
                            .mapToObj(
                                j -> fraction(image.coefficient(unknownAt.applyAsInt(j), i, 0)))
                            .toList())
                .toList());
    List<List<BigFraction>> basis = new ArrayList<>();
    for (List<BigFraction> vector : kernel.basis()) {
      List<BigFraction> ordered = new ArrayList<>(vector);
      Collections.rotate(ordered.subList(0, end), parameters);
      basis.add(ordered);
    }
    return new RestEqualities(
        basis,
        IntStream.range(0, size)
            .filter(i -> restPoint.get(i, 0).signum() != 0)
            .findFirst()
            .orElseThrow());
  }

  private static BigFraction fraction(Real exact) {
    return exact.isZero()
        ? BigFraction.ZERO
        : Numbers.of(exact.numerator()).divide(exact.denominator());
  }

  /** All unknowns as expressions in the free ones. */
  Unknowns expand(Unknowns free) {
    List<Matrix> scalars = free.scalars(basis.size());
    List<Matrix> all = new ArrayList<>(Collections.nCopies(basis.get(0).size(), Matrix.zero(1, 1)));
    for (int j = 0; j < basis.size(); j++) {
      for (int k = 0; k < all.size(); k++) {
        if (Numbers.signum(basis.get(j).get(k)) != 0) {
          all.set(
              k, all.get(k).plus(scalars.get(j).times(Real.of(basis.get(j).get(k)).approximate())));
        }
      }
    }
    return Unknowns.standingFor(all);
  }

  List<BigFraction> expand(List<BigFraction> free) {
    return IntStream.range(0, basis.get(0).size())
        .mapToObj(
            k ->
                IntStream.range(0, free.size())
                    .mapToObj(j -> free.get(j).multiply(basis.get(j).get(k)))
                    .reduce(BigFraction.ZERO, BigFraction::add))
        .toList();
  }

  /** The dissipation LMI on the other coordinates, where it can be strict. */
  Lmi reduce(Lmi dissipation) {
    int size = dissipation.matrix().rows();
    return Lmi.positive(
        dissipation.name(),
        dissipation
            .matrix()
            .congruence(
                Matrix.of(
                    size,
                    size - 1,
                    (i, j) -> i == (j < dropped ? j : j + 1) ? Real.ONE : Real.ZERO)));
  }

  double[] reduce(double[] magnitudes) {
    return IntStream.range(0, magnitudes.length)
        .filter(i -> i != dropped)
        .mapToDouble(i -> magnitudes[i])
        .toArray();
  }
}
