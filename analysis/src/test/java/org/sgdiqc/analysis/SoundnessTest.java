package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Moments;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.QuadraticComposite;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;

/** Bounds against exact moments on quadratics, and against solvers that lie or give up. */
class SoundnessTest {
  private static final Problem PROBLEM =
      Problem.of(FunctionClass.ofKappa(10), Sampling.withReplacement(5));
  private static final Momentum METHOD = Methods.nesterov(PROBLEM);

  private static Method randomMethod(SplittableRandom random) {
    double beta = random.nextDouble(-0.2, 0.9);
    double alpha = random.nextDouble(0.05, 2) * (1 - beta);
    double gamma = random.nextDouble(-0.2, 1);
    return random.nextInt(3) > 0
        ? Momentum.of(alpha, beta, gamma)
        : StateSpace.of(
            new double[][] {{1, beta, 0}, {0, beta, 0}, {0, 0.1, random.nextDouble(-0.5, 0.5)}},
            new double[] {-alpha, -alpha, random.nextDouble(-0.2, 0.2)},
            new double[] {1, gamma, random.nextDouble(-1, 1)});
  }

  @Property(tries = 400, seed = "12")
  void noCertifiedBoundIsBelowTheExactValueOnAQuadratic(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double m = random.nextDouble(0.02, 1);
    int samples = 6;
    double[] offsets = random.doubles(samples, -1, 1).toArray();
    double mean = Arrays.stream(offsets).average().orElseThrow();
    List<Double> gradients = Arrays.stream(offsets).mapToObj(e -> e - mean).toList();
    QuadraticComposite objective =
        new QuadraticComposite(
            random.doubles(samples, -1, 2).mapToObj(c -> Math.max(m, Math.min(1, c))).toList(),
            gradients);
    Sampling sampling =
        Sampling.of(
            1 + random.nextInt(samples),
            random.nextBoolean() ? OptionalLong.of(samples) : OptionalLong.empty());
    Problem problem =
        new Problem(
            FunctionClass.of(m, 1),
            sampling,
            Numbers.of(
                "noise", gradients.stream().mapToDouble(e -> e * e).average().orElseThrow()));
    Method method = randomMethod(random);
    Analysis analysis =
        Analysis.of(problem)
            .using(
                random.nextBoolean()
                    ? Iqcs.zamesFalb(random.nextInt(3))
                    : Iqcs.componentwise(random.nextInt(3)));
    Moments moments = Moments.of(method, objective, sampling);

    RateResult rate = analysis.rate(method);
    assertThat(rate.status()).isNotEqualTo(Status.SOLVER_FAILED);
    if (rate.status() == Status.CERTIFIED) {
      double rho = 1 - rate.gap();
      assertThat(moments.rate()).isLessThanOrEqualTo(rho + 1e-9);
      assertThat(moments.floor())
          .isLessThanOrEqualTo(
              analysis.variance(method).value().orElseThrow().doubleValue() * (1 + 1e-9));
      double constant = rate.certificate().orElseThrow().constant().doubleValue();
      double[] errors =
          Moments.of(
                  method,
                  new QuadraticComposite(objective.curvatures(), Collections.nCopies(samples, 0.0)),
                  sampling)
              .meanSquares(1, 40);
      for (int t = 0; t < errors.length; t++) {
        assertThat(errors[t]).isLessThanOrEqualTo(constant * Math.pow(rho, 2 * t));
      }
    }
  }

  @Property(tries = 200, seed = "13")
  void theLowerBoundIsTheWorstOfAllMixturesOfNComponents(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double m = random.nextDouble(0.02, 1);
    int samples = 2 * (1 + random.nextInt(6));
    Sampling sampling = Sampling.withoutReplacement(1 + random.nextInt(samples - 1), samples);
    Method method = randomMethod(random);
    List<Double> gradients = IntStream.range(0, samples).mapToObj(i -> i % 2 * 2 - 1.0).toList();
    List<Moments> mixtures =
        IntStream.rangeClosed(0, samples)
            .mapToObj(
                k ->
                    Moments.of(
                        method,
                        new QuadraticComposite(
                            IntStream.range(0, samples).mapToObj(i -> i < k ? 1 : m).toList(),
                            gradients),
                        sampling))
            .toList();
    Analysis analysis = Analysis.of(Problem.of(FunctionClass.of(m, 1), sampling));
    LowerBound rate = analysis.rateLowerBound(method);
    assertThat(rate.value().doubleValue())
        .isCloseTo(mixtures.get(rate.shareOfL().multiply(samples).intValue()).rate(), within(1e-6))
        .isCloseTo(mixtures.stream().mapToDouble(Moments::rate).max().orElseThrow(), within(1e-6));
    analysis
        .variance(method)
        .lowerBound()
        .ifPresent(
            floor ->
                assertThat(floor.value().doubleValue())
                    .isCloseTo(
                        mixtures.stream().mapToDouble(Moments::floor).max().orElseThrow(),
                        withinPercentage(1e-4)));
  }

  private static Analysis solvedBy(SdpSolver solver) {
    return Analysis.of(PROBLEM, ProofOptions.DEFAULT.with(solver));
  }

  @Test
  void givingUpIsNeverNotCertified() {
    for (Solution answer :
        List.of(new Solution.Failed("no"), new Solution.Infeasible(), new Solution.Unbounded())) {
      assertThat(solvedBy((sdp, accuracy) -> answer).rate(METHOD).status())
          .isEqualTo(Status.SOLVER_FAILED);
      assertThat(solvedBy((sdp, accuracy) -> answer).variance(METHOD).status())
          .isEqualTo(Status.SOLVER_FAILED);
    }
  }

  @Test
  void aSolverThatTiresGivesALooserBoundAndSaysSo() {
    AtomicInteger calls = new AtomicInteger();
    RateResult result =
        solvedBy(
                (sdp, accuracy) ->
                    calls.incrementAndGet() > 3
                        ? new Solution.Failed("tired")
                        : new EmbeddedSolver().solve(sdp))
            .rate(METHOD);
    assertThat(result.loose()).isTrue();
    assertThat(result.gap()).isPositive().isLessThan(Analysis.of(PROBLEM).rate(METHOD).gap());
  }

  @Test
  void aSolverWithoutDualsStillConverges() {
    RateResult result =
        solvedBy(
                (sdp, accuracy) -> {
                  Solution.Optimal optimal = (Solution.Optimal) new EmbeddedSolver().solve(sdp);
                  return new Solution.Optimal(
                      optimal.x(), new double[0], optimal.objective(), optimal.error());
                })
            .rate(METHOD);
    assertThat(result.loose()).isFalse();
    assertThat(result.gap())
        .isCloseTo(Analysis.of(PROBLEM).rate(METHOD).gap(), withinPercentage(1e-4));
  }

  @Property(tries = 30, seed = "14")
  void aLyingSolverNeverGetsAWrongBoundThrough(@ForAll long seed) {
    Random random = new Random(seed);
    RateResult result =
        solvedBy(
                (sdp, accuracy) -> {
                  Solution.Optimal optimal = (Solution.Optimal) new EmbeddedSolver().solve(sdp);
                  return new Solution.Optimal(
                      Arrays.stream(optimal.x()).map(x -> x + 0.01 * random.nextDouble()).toArray(),
                      optimal.dual(),
                      optimal.objective(),
                      0);
                })
            .rate(METHOD);
    assertThat(result.gap()).isLessThan(1 - 0.725876619);
  }
}
