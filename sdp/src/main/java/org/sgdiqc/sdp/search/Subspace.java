package org.sgdiqc.sdp.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.algebra.Kernel;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * The values of some unknowns that meet linear equalities exactly.
 *
 * @param basis for each free unknown, the values of all when it is 1 and the other free ones are 0
 */
public record Subspace(int unknowns, List<List<BigFraction>> basis) {
  /**
   * Takes exact matrices in symbolic unknowns, whose entries must all be 0. Those from {@code
   * first} to {@code end} are solved for before the others.
   */
  public static Subspace of(List<Matrix> zeros, int unknowns, int first, int end) {
    List<List<BigFraction>> rows =
        new ArrayList<>(List.of(new ArrayList<>(Collections.nCopies(unknowns, BigFraction.ZERO))));
    for (Matrix zero : zeros) {
      for (int e = 0; e < zero.rows() * zero.columns(); e++) {
        rows.add(coefficients(zero, e / zero.columns(), e % zero.columns(), unknowns));
      }
    }
    rows.forEach(row -> Collections.rotate(row.subList(0, end), -first));
    List<List<BigFraction>> basis = Kernel.of(rows).basis();
    basis.forEach(vector -> Collections.rotate(vector.subList(0, end), first));
    return new Subspace(unknowns, basis);
  }

  /** Those of one exact entry, for each unknown. */
  static List<BigFraction> coefficients(Matrix matrix, int row, int column, int unknowns) {
    return IntStream.range(0, unknowns)
        .mapToObj(k -> matrix.coefficient(k, row, column))
        .map(Real::toFraction)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** All unknowns as expressions in the free ones, with exact or with approximate factors. */
  Unknowns expand(Unknowns free, boolean exact) {
    List<Matrix> scalars = free.scalars(basis.size());
    List<Matrix> all = new ArrayList<>(Collections.nCopies(unknowns, Matrix.zero(1, 1)));
    for (int j = 0; j < basis.size(); j++) {
      for (int k = 0; k < unknowns; k++) {
        Real factor = Real.of(basis.get(j).get(k));
        if (!factor.isZero()) {
          all.set(k, all.get(k).plus(scalars.get(j).times(exact ? factor : factor.approximate())));
        }
      }
    }
    return Unknowns.standingFor(all);
  }

  /** The values of all unknowns, which are exact if the free ones are. */
  List<Real> expand(List<Real> free) {
    return expand(Unknowns.at(free), true).scalars(unknowns).stream()
        .map(value -> value.get(0, 0))
        .toList();
  }
}
