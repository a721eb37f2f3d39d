package org.sgdiqc.sdp.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.algebra.Kernel;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/**
 * LMIs that hold only with equality leave a search no margin. A face is what remains of them when
 * the equalities that they imply are solved, and the coordinates that are then 0 are dropped. All
 * of that is decided exactly.
 *
 * @param kept for each LMI, the columns of the identity that stay
 */
record Face(Subspace subspace, List<Matrix> kept) {
  /** Empty if nothing is found to be forced, or the LMIs are not exact. */
  static Optional<Face> of(Function<Unknowns, List<Lmi>> system, SdpSolver solver) {
    Unknowns symbols = Unknowns.symbolic();
    List<Lmi> given = system.apply(symbols);
    int count = symbols.count();
    List<Matrix> zeros = new ArrayList<>();
    try {
      while (true) {
        Subspace subspace = Subspace.of(zeros, count, 0, 0);
        int free = subspace.basis().size();
        List<Lmi> lmis = system.apply(subspace.expand(Unknowns.symbolic(), true));
        List<Matrix> kept = lmis.stream().map(lmi -> independent(lmi, free)).toList();
        List<Matrix> diagonal = new ArrayList<>();
        List<Matrix> rows = new ArrayList<>();
        for (int b = 0; b < lmis.size(); b++) {
          for (int i = 0; !lmis.get(b).strict() && i < kept.get(b).columns(); i++) {
            Matrix axis = kept.get(b).block(0, i, kept.get(b).rows(), 1);
            diagonal.add(lmis.get(b).matrix().congruence(axis));
            rows.add(given.get(b).matrix().times(axis));
          }
        }
        List<Integer> forced = cancelling(diagonal, free, solver);
        if (forced.isEmpty()) {
          boolean smaller =
              free < count || kept.stream().anyMatch(axes -> axes.columns() < axes.rows());
          return Optional.of(new Face(subspace, kept)).filter(face -> smaller);
        }
        // A semidefinite matrix with a 0 on its diagonal is 0 in that whole row.
        forced.forEach(i -> zeros.add(rows.get(i)));
      }
    } catch (ArithmeticException approximate) {
      return Optional.empty();
    }
  }

  /** The LMIs on this face, in its free unknowns. */
  List<Lmi> restrict(Function<Unknowns, List<Lmi>> system, Unknowns free) {
    return restrict(system.apply(subspace.expand(free, false)));
  }

  List<Lmi> restrict(List<Lmi> lmis) {
    return IntStream.range(0, lmis.size())
        .filter(b -> kept.get(b).columns() > 0)
        .mapToObj(
            b ->
                new Lmi(
                    lmis.get(b).name(),
                    lmis.get(b).matrix().congruence(kept.get(b)),
                    lmis.get(b).strict()))
        .toList();
  }

  /** The coordinates of an LMI whose rows do not follow from earlier ones. */
  private static Matrix independent(Lmi lmi, int unknowns) {
    int n = lmi.matrix().rows();
    List<List<BigFraction>> columns =
        IntStream.range(0, n)
            .mapToObj(
                j ->
                    IntStream.range(0, n)
                        .boxed()
                        .flatMap(
                            i -> Subspace.coefficients(lmi.matrix(), i, j, unknowns + 1).stream())
                        .toList())
            .toList();
    List<Integer> dropped = lmi.strict() ? List.of() : dependencies(columns).free();
    int[] axes = IntStream.range(0, n).filter(j -> !dropped.contains(j)).toArray();
    return Matrix.of(n, axes.length, (i, j) -> i == axes[j] ? Real.ONE : Real.ZERO);
  }

  private static Kernel dependencies(List<List<BigFraction>> vectors) {
    return Kernel.of(
        IntStream.range(0, vectors.get(0).size())
            .mapToObj(k -> vectors.stream().map(vector -> vector.get(k)).toList())
            .toList());
  }

  /**
   * Scalars that are not negative are all 0 if a positive combination of them is. A linear program
   * proposes the largest such set, and its kernel confirms it.
   */
  private static List<Integer> cancelling(List<Matrix> scalars, int unknowns, SdpSolver solver) {
    List<List<BigFraction>> vectors =
        scalars.stream().map(scalar -> Subspace.coefficients(scalar, 0, 0, unknowns)).toList();
    List<List<BigFraction>> basis = vectors.isEmpty() ? List.of() : dependencies(vectors).basis();
    if (basis.isEmpty() || basis.size() + vectors.size() > Sdp.MAX_VARIABLES) {
      return List.of();
    }
    Unknowns symbols = Unknowns.symbolic();
    List<Matrix> weights =
        new Subspace(vectors.size(), basis).expand(symbols, false).scalars(vectors.size());
    List<Lmi> limits = new ArrayList<>();
    Matrix total = Matrix.zero(1, 1);
    for (Matrix weight : weights) {
      Matrix share = symbols.scalar();
      Stream.of(
              share,
              Matrix.identity(1).minus(share),
              weight.minus(share),
              Matrix.of(Real.of(1_000_000)).minus(weight))
          .forEach(limit -> limits.add(Lmi.nonNegative("a share", limit)));
      total = total.minus(share);
    }
    if (!(solver.solve(Sdp.minimise(symbols, total, limits)) instanceof Solution.Optimal found)) {
      return List.of();
    }
    double[] x = found.x();
    List<Real> proposed =
        new Subspace(vectors.size(), basis)
            .expand(Arrays.stream(x).mapToObj(v -> Real.of(BigDecimal.valueOf(v))).toList());
    List<Integer> support =
        IntStream.range(0, vectors.size()).filter(i -> x[basis.size() + i] > 0.5).boxed().toList();
    if (support.isEmpty()) {
      return support;
    }
    Kernel within = dependencies(support.stream().map(vectors::get).toList());
    List<Real> exact =
        new Subspace(support.size(), within.basis())
            .expand(within.free().stream().map(j -> proposed.get(support.get(j))).toList());
    return exact.stream().allMatch(weight -> weight.signum() > 0) ? support : List.of();
  }
}
