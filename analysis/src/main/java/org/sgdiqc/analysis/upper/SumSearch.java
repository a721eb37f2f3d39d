package org.sgdiqc.analysis.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Structure;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * Searches the proofs of {@link Theorems#sum}, on which floors and the bounds after T steps rest.
 * After those of the theorems, its unknowns are θ where that helps, μ and the weight.
 */
final class SumSearch {
  private final Subject subject;
  private final Measure measure;
  private final boolean shared;
  private final Matrix start;
  private final Optional<RestEqualities> equalities;

  /**
   * What to maximise: (1 − toll μ) / (onStart c + onNoise μ), where c is the storage of a unit
   * start.
   */
  record Aim(double toll, double onStart, double onNoise) {
    static final Aim FLOOR = new Aim(0, 0, 1);
  }

  /** A proposal in fractions, at weight 1. */
  record Rounded(List<BigFraction> values, BigFraction theta, BigFraction mu) {}

  SumSearch(Subject subject, Measure measure) {
    this.subject = subject;
    this.measure = measure;
    Loop loop = subject.exact();
    shared = measure == Measure.LOSS && loop.batch() != null && loop.l().compareTo(loop.m()) > 0;
    List<BigFraction> rest = Structure.fixedPoint(subject.method());
    start = Matrix.of(rest.size(), 1, (i, j) -> Real.of(rest.get(i)));
    equalities = subject.problem().isMerelyConvex() ? Optional.of(equalities()) : Optional.empty();
  }

  private List<double[]> magnitudes() {
    List<double[]> sizes = subject.magnitudes();
    return equalities.map(fixed -> List.of(fixed.reduce(sizes.get(0)), sizes.get(1))).orElse(sizes);
  }

  private RestEqualities equalities() {
    Unknowns unknowns = Unknowns.symbolic();
    Theorems theorems = new Theorems(subject.exact(), subject.options().iqc(), Real.ONE, unknowns);
    Matrix dissipation = lmis(theorems, unknowns, Aim.FLOOR).get(0).matrix();
    try {
      return RestEqualities.of(
          dissipation, theorems.restPoint(start), subject.parameters(), unknowns.count());
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the multiplier "
              + subject.options().iqc()
              + " has no exact rest point, which a merely convex mean needs",
          e);
    }
  }

  private List<Lmi> lmis(Theorems theorems, Unknowns unknowns, Aim aim) {
    Optional<Matrix> theta = shared ? Optional.of(unknowns.scalar()) : Optional.empty();
    Matrix mu = unknowns.scalar();
    Matrix weight = unknowns.scalar();
    List<Lmi> lmis = theorems.sum(measure, weight, theta, mu);
    lmis.add(Lmi.positive("the gain", weight.minus(mu.times(Real.approximately(aim.toll())))));
    lmis.add(
        Lmi.positive(
            "the cost",
            theorems
                .storage(start)
                .times(Real.approximately(aim.onStart()))
                .plus(mu.times(Real.approximately(aim.onNoise())))));
    return lmis;
  }

  /** The ambition of a proposal is the value of its aim. */
  Search.Result run(Real rho, Aim aim, double tolerance) {
    return RatioSearch.maximise(
        system(rho, aim), magnitudes(), subject.options().solver(), tolerance);
  }

  /** About 1 over the best value of the aim, unproved; infinite if there is no proof. */
  double estimate(Real rho, Aim aim, double tolerance, Neighbour neighbour) {
    return 1
        / RatioSearch.estimate(
            system(rho, aim), this::magnitudes, subject.options().solver(), tolerance, neighbour);
  }

  private Function<Unknowns, List<Lmi>> system(Real rho, Aim aim) {
    return free -> {
      Unknowns unknowns = equalities.map(fixed -> fixed.expand(free)).orElse(free);
      List<Lmi> lmis = lmis(subject.theorems(rho.approximate(), unknowns), unknowns, aim);
      equalities.ifPresent(fixed -> lmis.set(0, fixed.reduce(lmis.get(0))));
      return lmis;
    };
  }

  Rounded round(Proposal proposal) {
    List<Real> found = proposal.values();
    List<BigFraction> free =
        new ArrayList<>(Certifier.rounded(found, found.get(found.size() - 1), proposal.digits()));
    free.set(free.size() - 1, BigFraction.ONE);
    List<BigFraction> all = equalities.map(fixed -> fixed.expand(free)).orElse(free);
    int end = all.size() - (shared ? 3 : 2);
    return new Rounded(
        all.subList(0, end), shared ? all.get(end) : BigFraction.ZERO, all.get(all.size() - 2));
  }
}
