package org.sgdiqc.sdp.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** The search on LMIs that nobody has prepared for it. */
class SearchTest {
  private static final SdpSolver SOLVER = new EmbeddedSolver();
  private static final Matrix ZERO = Matrix.zero(1, 1);

  private static Search search(ParametricLmis system) {
    return new Search(system, List.of(), SOLVER);
  }

  private static Matrix square(Matrix a, Matrix b, Matrix c) {
    return Matrix.stack(Matrix.beside(a, b), Matrix.beside(b, c));
  }

  private static void assertProved(ParametricLmis system, Proposal point) {
    List<Real> exact = point.rounded(OptionalInt.empty()).stream().map(Real::of).toList();
    assertThat(system.at(Real.of(point.ambition()), Unknowns.at(exact)))
        .allMatch(Lmi::holdsExactly);
  }

  static Stream<Function<List<Matrix>, List<Matrix>>> tight() {
    return Stream.of(
        x -> List.of(x.get(0).minus(x.get(1)), x.get(1).minus(x.get(0))),
        x ->
            List.of(
                x.get(0).minus(x.get(1).times(Real.of(3))),
                x.get(1).minus(x.get(2).times(Real.of(7))),
                x.get(2).times(Real.of(21)).minus(x.get(0))),
        x -> List.of(square(x.get(0), ZERO, ZERO)),
        x -> List.of(square(x.get(0), x.get(0), x.get(0))),
        x ->
            List.of(
                square(x.get(0), x.get(0).minus(x.get(1).times(Real.of(3))), x.get(2)),
                x.get(2).negate()));
  }

  @ParameterizedTest
  @MethodSource("tight")
  void findsAPointWhereSomeLmisHoldOnlyWithEquality(Function<List<Matrix>, List<Matrix>> limits) {
    ParametricLmis system =
        (ambition, unknowns) -> {
          List<Matrix> x = unknowns.scalars(3);
          return Stream.concat(
                  Stream.of(Lmi.positive("a", x.get(0))),
                  limits.apply(x).stream().map(limit -> Lmi.nonNegative("limit", limit)))
              .toList();
        };
    assertProved(system, search(system).at(BigDecimal.ONE).proposals().get(0));
  }

  @Test
  void maximisesOverAnEqualityThatMovesWithTheAmbition() {
    ParametricLmis system =
        (t, unknowns) -> {
          Matrix a = unknowns.scalar();
          Matrix b = unknowns.scalar();
          Matrix tie = b.minus(a.times(t));
          unknowns.scalar(); // It changes nothing.
          return List.of(
              Lmi.positive("a", a),
              Lmi.positive("3 b < a", a.minus(b.times(Real.of(3)))),
              Lmi.nonNegative("tie", tie),
              Lmi.nonPositive("tie", tie));
        };
    Search.Result found = search(system).maximise(0.9, 1, 1e-4);
    assertThat(found.closed()).isTrue();
    assertThat(found.proposals().get(0).ambition().doubleValue()).isBetween(0.3332, 1.0 / 3);
    assertProved(system, found.proposals().get(0));
  }

  @Test
  void saysThatNoneExistsOnlyIfAStrictLmiFails() {
    assertThat(
            search(
                    (t, unknowns) -> {
                      Matrix a = unknowns.scalar();
                      return List.of(
                          Lmi.positive("a", a),
                          Lmi.nonPositive("-a", a),
                          Lmi.positive("b", unknowns.scalar()));
                    })
                .at(BigDecimal.ONE))
        .isEqualTo(new Search.Result(List.of(), true));
  }

  @Test
  void aSolverThatGivesUpLeavesTheSearchOpen() {
    assertThat(
            new Search(
                    (t, unknowns) -> List.of(Lmi.positive("P", unknowns.symmetric(2))),
                    List.of(),
                    (sdp, accuracy) -> new Solution.Failed("tired"))
                .maximise(0.5, 1, 1e-3))
        .isEqualTo(new Search.Result(List.of(), false));
  }

  @Test
  void refusesAConstantTerm() {
    assertThatThrownBy(
            () ->
                search(
                        (t, unknowns) -> {
                          Matrix a = unknowns.scalar();
                          return List.of(
                              Lmi.positive("a > 0", a),
                              Lmi.positive("a < 1", Matrix.identity(1).minus(a)));
                        })
                    .at(BigDecimal.ONE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("a < 1 has a constant term");
  }

  @Test
  void aRatioIsMaximisedOnAFace() {
    Ratio.Problem problem =
        new Ratio.Problem(
            unknowns -> {
              List<Matrix> x = unknowns.scalars(3);
              Matrix tie = x.get(2).minus(x.get(1).times(Real.of(4)));
              return new Ratio(
                  List.of(
                      Lmi.nonNegative("gain^2 <= cost c", square(x.get(1), x.get(0), x.get(2))),
                      Lmi.nonNegative("tie", tie),
                      Lmi.nonPositive("tie", tie)),
                  Lmi.positive("gain", x.get(0)),
                  Lmi.positive("cost", x.get(1)));
            },
            List::of);
    List<BigFraction> best =
        RatioSearch.maximise(problem, SOLVER, 1e-6).proposals().get(0).rounded(OptionalInt.of(1));
    assertThat(best.get(0).doubleValue()).isBetween(2 - 4e-6, 2.0);
    assertThat(best.get(2)).isEqualTo(new BigFraction(4));
  }

  @Test
  void centresAPointWhoseDeterminantUnderflows() {
    int[] sizes = new int[200];
    Arrays.fill(sizes, 1);
    double[] ones = new double[sizes.length];
    Arrays.fill(ones, 1);
    double[] weight = {1e-3};
    Centring.improve(new Blocks(sizes), new double[][] {ones}, weight);
    assertThat(weight[0]).isBetween(0.9, 1.1);
  }
}
