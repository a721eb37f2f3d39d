package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

class KnownValuesTest {
  private static Analysis analysis(double m, double l, Sampling sampling) {
    return Analysis.of(Problem.of(FunctionClass.of(m, l), sampling));
  }

  /** Never faster than the truth, and within the default tolerance of it. */
  private static void assertGap(RateResult result, double gap) {
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.loose()).isFalse();
    assertThat(result.gap()).isBetween(gap * (1 - 1e-6), gap * (1 + 1e-8));
  }

  @Test
  void nesterovAsVanScoyAndLessardComputedIt() {
    BigFraction beta = new BigFraction(9, 11);
    assertGap(
        analysis(1, 100, Sampling.full()).rate(new Momentum(new BigFraction(1, 100), beta, beta)),
        1 - 0.927933110964);
  }

  @Property(tries = 500, seed = "8")
  void gradientDescentAtAnyStepBatchAndUnits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double l = Math.pow(10, random.nextDouble(-9, 9));
    double m = l * Math.pow(10, random.nextDouble(-8, 0));
    double alpha = random.nextDouble(0.01, 1.99) / l;
    RateResult result =
        analysis(m, l, Sampling.withReplacement(1 + random.nextInt(1000)))
            .rate(Momentum.of(alpha, 0, 0));
    double gap = Math.min(Math.min(alpha * m, 2 - alpha * m), Math.min(alpha * l, 2 - alpha * l));
    assertGap(result, gap);
    assertThat(BigDecimal.ONE.subtract(result.lowerBound().orElseThrow().value()).doubleValue())
        .isBetween(gap * (1 - 1e-12), gap * (1 + 1e-6));
  }

  @Property(tries = 300, seed = "9")
  void gradientDescentsVarianceIsTheFixedPointOfTheTightOneStepBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double l = Math.pow(10, random.nextDouble(-9, 9));
    double m = l * Math.pow(10, random.nextDouble(-8, 0));
    double alpha = random.nextDouble(0.01, 1.9) / l;
    // R = α (l − m) R / 2 + √((1 − α (l + m) / 2)² R² + α²), solved for R².
    double expected = alpha / (m * (2 - alpha * l));
    VarianceResult result =
        analysis(m, l, Sampling.withReplacement(1)).variance(Momentum.of(alpha, 0, 0));
    assertThat(result.value().orElseThrow().doubleValue())
        .isBetween(expected * (1 - 1e-12), expected * (1 + 1e-6));
  }

  @Property(tries = 300, seed = "10")
  void robustMomentumHasItsDesignRate(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double kappa = Math.pow(10, random.nextDouble(0.1, 8));
    double gap = Math.pow(kappa, random.nextDouble(-1, -0.5));
    Analysis analysis = Analysis.of(Problem.of(FunctionClass.ofKappa(kappa), Sampling.full()));
    assertGap(
        analysis.rate(
            Methods.robustMomentum(
                analysis.problem(), BigFraction.ONE.subtract(Numbers.of("gap", gap)))),
        gap);
  }

  @Property(tries = 300, seed = "11")
  void tripleMomentumAtTheHardEnd(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double l = Math.pow(10, random.nextDouble(-9, 9));
    double kappa = random.nextBoolean() ? 1e8 : Math.pow(10, random.nextDouble(6, 8));
    Analysis analysis = analysis(l / kappa, l, Sampling.full());
    assertGap(analysis.rate(Methods.tripleMomentum(analysis.problem())), 1 / Math.sqrt(kappa));
  }

  @Test
  void equalCurvatures() {
    Analysis analysis = analysis(2, 2, Sampling.withReplacement(4));
    assertGap(analysis.rate(Momentum.of(0.1, 0, 0)), 0.2);
    assertGap(analysis.rate(Methods.gradientDescent(analysis.problem())), 1);
    assertGap(analysis.rate(Momentum.of(0.5, 0.25, 0)), 0.5);
    assertThat(analysis.variance(Momentum.of(0.1, 0, 0)).value().orElseThrow().doubleValue())
        .isCloseTo(0.01 / (1 - 0.64) / 4, withinPercentage(1e-4));
  }

  @Test
  void aBatchOfEverythingIsTheFullGradient() {
    Analysis whole = analysis(1, 100, Sampling.withoutReplacement(30, 30));
    Momentum method = Methods.tripleMomentum(whole.problem());
    assertGap(whole.rate(method), 0.1);
    assertThat(whole.variance(method).value().orElseThrow()).isZero();
  }

  @Test
  void tellsUnstableFromNotCertified() {
    Analysis full = analysis(1, 25, Sampling.full());
    assertThat(full.rate(Methods.heavyBall(full.problem())).status())
        .isEqualTo(Status.NOT_CERTIFIED);
    Analysis single = analysis(1, 100, Sampling.withReplacement(1));
    assertThat(single.rate(Methods.tripleMomentum(single.problem())).status())
        .isEqualTo(Status.UNSTABLE);
    assertThat(single.variance(Methods.tripleMomentum(single.problem())).status())
        .isEqualTo(Status.UNSTABLE);
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 1", "-0.1, 0, 1.1", "3, 0, 2", "0.1, 1, 1", "1e50, 0, 1e30"})
  void theEdgeOfStabilityAndBeyondIsUnstable(double alpha, double beta, double rate) {
    RateResult result = analysis(0.5, 1, Sampling.full()).rate(Momentum.of(alpha, beta, 0));
    assertThat(result.status()).isEqualTo(Status.UNSTABLE);
    assertThat(result.lowerBound().orElseThrow().value().doubleValue())
        .isCloseTo(rate, withinPercentage(1e-4));
  }

  @Test
  void statesItsLimit() {
    assertThatThrownBy(() -> analysis(1, 2e12, Sampling.full()))
        .hasMessageContaining("at most 1e12, but is 2e12");
    assertThat(analysis(1, 2, Sampling.full()).rate(Momentum.of(1e-40, 0.5, 0)).status())
        .isEqualTo(Status.SOLVER_FAILED);
    Analysis limit = analysis(1, 1e12, Sampling.full());
    RateResult result = limit.rate(Methods.tripleMomentum(limit.problem()));
    assertThat(result.gap()).isBetween(0.99e-6, 1e-6);
    assertThat(result.loose()).isEqualTo(result.gap() < 1e-6 * (1 - 1e-6));
  }

  @Test
  void leastBatchIsTheEdgeOnBothSides() {
    FunctionClass functions = FunctionClass.ofKappa(100);
    Momentum method = Methods.tripleMomentum(Problem.of(functions, Sampling.full()));
    for (OptionalLong samples : List.of(OptionalLong.empty(), OptionalLong.of(20))) {
      Function<Long, RateResult> at =
          batch -> Analysis.of(Problem.of(functions, Sampling.of(batch, samples))).rate(method);
      LeastBatch found =
          LeastBatch.of(
              functions,
              samples,
              method,
              Optional.of(new BigDecimal("0.95")),
              ProofOptions.DEFAULT);
      assertThat(at.apply(found.certified().getAsLong()).gap()).isGreaterThan(0.05);
      assertThat(at.apply(found.certified().getAsLong() - 1).gap()).isLessThan(0.05);
      assertThat(at.apply(found.unstable().getAsLong()).status()).isEqualTo(Status.UNSTABLE);
      assertThat(at.apply(found.unstable().getAsLong() + 1).status()).isNotEqualTo(Status.UNSTABLE);
    }
  }
}
