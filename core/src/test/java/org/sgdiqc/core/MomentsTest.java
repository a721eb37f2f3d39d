package org.sgdiqc.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MomentsTest {
  private static Moments paperInstance(String method, double kappa, Sampling sampling) {
    return Moments.of(
        Methods.named(method, Problem.of(FunctionClass.ofKappa(kappa), sampling)),
        new QuadraticComposite(List.of(1.0, 1 / kappa, 1 / kappa), List.of(-0.12, 0.06, 0.06)),
        sampling);
  }

  @ParameterizedTest
  @CsvSource({
    "gd, 5, 0.036",
    "hb, 5, 0.0637985882",
    "nagd, 5, 0.0386176588",
    "tm, 5, 0.0457965025",
    "gd, 10, 0.072",
    "nagd, 10, 0.122489918",
    "tm, 10, 0.236859691"
  })
  void floors(String method, double kappa, double floor) {
    assertThat(paperInstance(method, kappa, Sampling.withReplacement(1)).floor())
        .isCloseTo(floor, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"hb, 8.794621", "nagd, 16.950895", "tm, 12.781451"})
  void stabilityEndsWhereItShould(String method, double kappa) {
    assertThat(paperInstance(method, kappa - 2e-6, Sampling.withReplacement(1)).floor())
        .isFinite()
        .isPositive();
    assertThat(paperInstance(method, kappa + 2e-6, Sampling.withReplacement(1)).floor())
        .isInfinite()
        .isPositive();
  }

  @Test
  void rates() {
    assertThat(paperInstance("nagd", 10, Sampling.withReplacement(1)).rate())
        .isCloseTo(0.887205112, within(1e-9));
    assertThat(paperInstance("nagd", 10, Sampling.full()).rate())
        .isCloseTo(0.477616216, within(1e-9));
  }

  static Stream<Sampling> samplings() {
    return Stream.of(
        Sampling.withReplacement(1),
        Sampling.withReplacement(3),
        Sampling.withoutReplacement(2, 4),
        Sampling.full());
  }

  @ParameterizedTest
  @MethodSource("samplings")
  void theSimulatorAgreesWithTheExactMoments(Sampling sampling) {
    QuadraticComposite objective =
        new QuadraticComposite(List.of(1.0, 0.2, 0.1, 0.6), List.of(-0.5, 0.1, 0.7, -0.3));
    Momentum method = Momentum.of(0.6, 0.5, 0.3);
    int steps = 15;
    int runs = 20_000;
    SummaryStatistics[] errors =
        Stream.generate(SummaryStatistics::new).limit(steps + 1).toArray(SummaryStatistics[]::new);
    Batches batches = new Batches(sampling, 4, 6);
    for (int run = 0; run < runs; run++) {
      Simulator simulator = new Simulator(method, objective, new double[] {2});
      for (SummaryStatistics error : errors) {
        error.addValue(simulator.squaredDistanceTo(new double[1]));
        simulator.step(batches.get());
      }
    }
    Moments moments = Moments.of(method, objective, sampling);
    double[] exact = moments.meanSquares(2, 400);
    for (int t = 0; t <= steps; t++) {
      assertThat(errors[t].getMean())
          .isCloseTo(
              exact[t], within(1e-12 + 4.5 * errors[t].getStandardDeviation() / Math.sqrt(runs)));
    }
    assertThat(exact[400]).isCloseTo(moments.floor(), within(1e-12));
  }

  @Test
  void batchesFollowTheirSeed() {
    Sampling sampling = Sampling.withoutReplacement(5, 50);
    assertThat(new Batches(sampling, 50, 1).get())
        .doesNotHaveDuplicates()
        .isEqualTo(new Batches(sampling, 50, 1).get())
        .isNotEqualTo(new Batches(sampling, 50, 2).get());
  }
}
