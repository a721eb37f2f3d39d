package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;

/** Seeded schemes on small composites, against what the literal iteration does there. */
class ReducedSoundnessTest {
  private static final int ROWS = 3;
  private static final double M = 0.1;
  private final Random random = new Random(19);

  private double between(double low, double high) {
    return Math.round(1000 * random.nextDouble(low, high)) / 1000.0;
  }

  private Scheme scheme(int kind, int batch) {
    Momentum momentum = Momentum.of(between(0.05, 0.6), between(0, 0.5), between(0, 0.5));
    return kind % 3 == 0
        ? Scheme.saga(momentum, batch, ROWS)
        : Scheme.svrg(
            kind % 3 == 1
                ? momentum
                : Anchored.of(
                    between(0.5, 1.5),
                    between(0.2, 0.6),
                    between(0.03, 0.15),
                    between(0.1, 0.3),
                    between(0.1, 0.5)),
            between(0.05, 0.6));
  }

  private static Problem problem(Scheme scheme, int batch) {
    return Problem.of(
        FunctionClass.of(M, 1),
        Sampling.of(
            batch,
            scheme.estimator() == Estimator.SAGA ? OptionalLong.of(ROWS) : OptionalLong.empty()));
  }

  private RealVector direction() {
    double angle = random.nextDouble(2 * Math.PI);
    return new ArrayRealVector(new double[] {Math.cos(angle), Math.sin(angle)});
  }

  @Test
  void noRateIsUnderThatOfQuadraticsWhoseHessiansDoNotCommute() {
    int certified = 0;
    for (int trial = 0; trial < 24; trial++) {
      int batch = 1 + trial % 2;
      Scheme scheme = scheme(trial, batch);
      List<RealMatrix> hessians =
          Stream.generate(this::direction)
              .limit(ROWS)
              .map(
                  a ->
                      a.outerProduct(a)
                          .scalarMultiply(1 - M)
                          .add(MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(M)))
              .toList();
      double[] mean =
          new EigenDecomposition(
                  hessians.stream()
                      .reduce(RealMatrix::add)
                      .orElseThrow()
                      .scalarMultiply(1.0 / ROWS))
              .getRealEigenvalues();
      // With the mean's own class the bound is nearly met, so a dropped term would show.
      Problem problem =
          problem(scheme, batch)
              .withMean(
                  FunctionClass.of(
                      Math.floor(1e4 * mean[1]) / 1e4, Math.ceil(1e4 * mean[0]) / 1e4));
      ReducedResult rate = ReducedAnalysis.of(problem).rate(scheme);
      if (rate.status() == Status.CERTIFIED) {
        certified++;
        assertThat(
                new Literal(
                        scheme,
                        hessians.stream().<UnaryOperator<RealVector>>map(h -> h::operate).toList(),
                        (v, step) -> v)
                    .exactRate(batch))
            .as(scheme.toString())
            .isLessThan(rate.value().orElseThrow().doubleValue() + 1e-8);
      }
    }
    assertThat(certified).isGreaterThan(18);
  }

  /**
   * The curvature along some direction jumps from m to l at a kink. It is m far out in the positive
   * quadrant, where runs start, so that they are nearly the slowest that there are.
   */
  private UnaryOperator<RealVector> kinked() {
    RealVector across = direction().map(x -> -Math.abs(x));
    RealVector tilt = direction();
    double kink = random.nextGaussian();
    return z ->
        z.mapMultiply(M)
            .add(tilt)
            .add(across.mapMultiply((1 - M) * Math.max(0, across.dotProduct(z) - kink)));
  }

  @ParameterizedTest
  @CsvSource({"0, -Infinity", "0.3, -Infinity", "0, 0.5", "0.1, -1"})
  @Tag("slow")
  void runsOnKinkedComponentsComeCloseToTheirBoundAndStayUnder(double l1, double least) {
    for (int trial = 0; trial < 6; trial++) {
      int batch = 1 + trial % 2;
      Scheme gentle = gentle(trial, batch);
      Scheme scheme = l1 > 0 || least > -9 ? gentle.withProx() : gentle;
      Literal method =
          new Literal(
              scheme,
              Stream.generate(this::kinked).limit(ROWS).toList(),
              (v, step) ->
                  v.map(
                      x ->
                          Math.max(least, Math.copySign(Math.max(0, Math.abs(x) - step * l1), x))));
      RealVector minimiser =
          Stream.<RealVector>iterate(
                  new ArrayRealVector(2),
                  z -> method.prox().apply(z.subtract(method.mean(method.all(), i -> z)), 1.0))
              .skip(500)
              .findFirst()
              .orElseThrow();
      RealVector start = direction().map(x -> 300 * Math.abs(x));
      Horizon horizon =
          new Horizon(
              trial < 3 ? 3 : 40,
              Numbers.of("R", 1.000001 * start.getDistance(minimiser)),
              Measure.DISTANCE);
      ReducedResult bound =
          ReducedAnalysis.of(problem(scheme, batch), ProofOptions.DEFAULT.withTolerance(1e-2))
              .error(scheme, horizon);
      double measured =
          DoubleStream.generate(
                  () ->
                      Math.pow(
                          run(method, batch, start, horizon.steps()).getDistance(minimiser), 2))
              .limit(200)
              .average()
              .orElseThrow();
      assertThat(measured / bound.value().orElseThrow().doubleValue())
          .as(scheme.toString())
          .isBetween(0.5, 1.0);
    }
  }

  /** Steps so short that the flattest direction, and not the noise, is the worst case. */
  private Scheme gentle(int kind, int batch) {
    Momentum momentum = Momentum.of(between(0.05, 0.2), between(0, 0.2), between(0, 0.2));
    double step = between(0.1, 0.2);
    return kind % 3 == 0
        ? Scheme.saga(momentum, batch, ROWS)
        : Scheme.svrg(
            kind % 3 == 1
                ? momentum
                : Anchored.of(
                    1.3 * step, step, between(0.05, 0.15), between(0.5, 0.7), between(0.05, 0.2)),
            between(0.3, 0.6));
  }

  private RealVector run(Literal method, int batch, RealVector start, long steps) {
    List<Map.Entry<int[], Double>> events = List.copyOf(method.events(batch).entrySet());
    RealVector[] x =
        method.step(
            Collections.nCopies(method.size(), start).toArray(RealVector[]::new), new int[0]);
    for (int t = 1; t < steps; t++) {
      x =
          method.step(
              x,
              events
                  .get(
                      random.nextDouble() < events.get(0).getValue()
                          ? 0
                          : random.nextInt(1, events.size()))
                  .getKey());
    }
    return x[0];
  }

  @Test
  void alwaysRefreshingIsNoFasterThanTheTrueRateWithFullGradients() {
    Problem full = Problem.of(FunctionClass.of(M, 1), Sampling.full());
    for (Momentum method :
        List.of(
            Methods.heavyBall(full),
            Methods.nesterov(full),
            Momentum.of(1.6, 0.4, 0.05),
            Momentum.of(1.7, 0.3, 0))) {
      assertThat(
              ReducedAnalysis.of(full.withSampling(Sampling.withReplacement(1)))
                  .rate(Scheme.svrg(method, 1))
                  .value()
                  .orElseThrow())
          .isGreaterThanOrEqualTo(
              Analysis.of(full)
                  .tightRate(method, Duration.ofMinutes(1), line -> {})
                  .lowerBound()
                  .orElseThrow()
                  .value());
    }
  }
}
