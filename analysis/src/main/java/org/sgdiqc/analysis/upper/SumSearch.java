package org.sgdiqc.analysis.upper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.Ratio;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;
import org.sgdiqc.sdp.search.Subspace;

/**
 * Searches the proofs of {@link Theorems#sum}, on which floors and the bounds after T steps rest.
 */
final class SumSearch {
  static final String THETA = "theta";
  static final String MU = "mu";

  private final Subject subject;
  private final Measure measure;
  private final boolean shared;
  private final Matrix start;

  /**
   * Without strong convexity the dissipation form is 0 at a rest point, so its matrix must
   * annihilate that point exactly. This fixes some entries of P, and makes one coordinate
   * redundant.
   */
  private final Optional<Subspace> equalities;

  private final int redundant;

  /**
   * What to maximise: (1 − toll μ) / (onStart c + onNoise μ), where c is the storage of a unit
   * start.
   */
  record Aim(double toll, double onStart, double onNoise) {
    static final Aim FLOOR = new Aim(0, 0, 1);
  }

  SumSearch(Subject subject, Measure measure) {
    this.subject = subject;
    this.measure = measure;
    Loop loop = subject.exact();
    shared = measure == Measure.LOSS && loop.batch() != null && loop.l().compareTo(loop.m()) > 0;
    start = subject.start();
    redundant =
        IntStream.range(0, start.rows())
            .filter(i -> start.get(i, 0).signum() != 0)
            .findFirst()
            .orElseThrow();
    equalities = subject.problem().isMerelyConvex() ? Optional.of(atRest()) : Optional.empty();
  }

  /** θ is among them only where it helps. */
  Layout unknowns() {
    return subject.unknowns().vector(THETA, shared ? 1 : 0).scalar(MU).scalar(Layout.UNIT);
  }

  private Subspace atRest() {
    Unknowns unknowns = Unknowns.symbolic();
    Theorems theorems = new Theorems(subject.exact(), subject.options().iqc(), Real.ONE, unknowns);
    Matrix dissipation = ratio(theorems, unknowns, Aim.FLOOR).conditions().get(0).matrix();
    try {
      return Subspace.of(
          List.of(dissipation.times(theorems.restPoint(start))),
          unknowns.count(),
          subject.taps().count(),
          subject.unknowns().count());
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the multiplier "
              + subject.options().iqc()
              + " has no exact rest point, which a merely convex mean needs",
          e);
    }
  }

  private Ratio ratio(Theorems theorems, Unknowns unknowns, Aim aim) {
    Optional<Matrix> theta = shared ? Optional.of(unknowns.scalar()) : Optional.empty();
    Matrix mu = unknowns.scalar();
    Matrix weight = unknowns.scalar();
    return new Ratio(
        theorems.sum(measure, weight, theta, mu),
        Lmi.positive("the gain", weight.minus(mu.times(Real.approximately(aim.toll())))),
        Lmi.positive(
            "the cost",
            theorems
                .storage(start)
                .times(Real.approximately(aim.onStart()))
                .plus(mu.times(Real.approximately(aim.onNoise())))));
  }

  /** The ambition of a proposal is the value of its aim. */
  Search.Result run(Real rho, Aim aim, double tolerance) {
    return RatioSearch.maximise(problem(rho, aim), subject.options().solver(), tolerance);
  }

  /** About 1 over the best value of the aim, unproved; infinite if there is no proof. */
  double estimate(Real rho, Aim aim, double tolerance, Neighbour neighbour) {
    return 1
        / RatioSearch.estimate(problem(rho, aim), subject.options().solver(), tolerance, neighbour);
  }

  private Ratio.Problem problem(Real rho, Aim aim) {
    Function<Unknowns, Ratio> whole =
        unknowns -> ratio(subject.theorems(rho.approximate(), unknowns), unknowns, aim);
    if (equalities.isEmpty()) {
      return new Ratio.Problem(whole, subject::magnitudes);
    }
    double[] sizes = subject.magnitudes().get(0);
    int[] kept = IntStream.range(0, sizes.length).filter(i -> i != redundant).toArray();
    Matrix axes =
        Matrix.of(sizes.length, kept.length, (i, j) -> i == kept[j] ? Real.ONE : Real.ZERO);
    return new Ratio.Problem(
        unknowns -> {
          Ratio ratio = whole.apply(unknowns);
          Lmi dissipation = ratio.conditions().get(0);
          ratio
              .conditions()
              .set(0, Lmi.positive(dissipation.name(), dissipation.matrix().congruence(axes)));
          return ratio;
        },
        () ->
            List.of(
                Arrays.stream(kept).mapToDouble(i -> sizes[i]).toArray(),
                subject.magnitudes().get(1)),
        equalities);
  }
}
