package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;

class TuningTest {
  private static final Problem PROBLEM =
      Problem.of(FunctionClass.ofKappa(100), Sampling.withReplacement(5));

  private static double variance(Tuned tuned) {
    assertThat(tuned.rate().certificate().orElseThrow().method())
        .isEqualTo(tuned.method().stateSpace());
    return tuned.variance().value().orElseThrow().doubleValue();
  }

  @ParameterizedTest
  @CsvSource({"0.96, 38.81, 1", "0.980198, 15.50, 1", "0.96, 38.81, 1e9", "0.980198, 15.50, 3e-9"})
  void meetsTheKnownTradeOffsInAnyUnits(BigDecimal rate, double known, double l) {
    Tuned tuned =
        Tuning.of(Problem.of(FunctionClass.of(l / 100, l), PROBLEM.sampling())).leastNoisy(rate);
    assertThat(tuned.rate().value().orElseThrow()).isLessThanOrEqualTo(rate);
    assertThat(variance(tuned) * l * l).isLessThan(1.01 * known);
  }

  /** A search that proved every point found these. The first rates lie next to the fastest. */
  @ParameterizedTest
  @CsvSource({
    "14, 1, 1, GENERAL, 0.8670, 154.433",
    "511, 319, 1, GENERAL, 0.95621, 60.0633",
    "4080, 445, 1, GENERAL, 0.98469, 1213.17",
    "13, 3, 0, HEAVY_BALL, 0.91008, 3.26045"
  })
  void findsNarrowOptima(
      double kappa, long batch, int order, Form form, BigDecimal rate, double known) {
    Tuning tuning =
        Tuning.of(
            Problem.of(FunctionClass.ofKappa(kappa), Sampling.withReplacement(batch)),
            ProofOptions.DEFAULT.with(Iqcs.componentwise(order)));
    assertThat(variance(tuning.restrictedTo(form).leastNoisy(rate))).isLessThan(1.001 * known);
  }

  @Test
  void findsTheFastestUnderAFloor() {
    Tuned tuned = Tuning.of(PROBLEM).fastestUnder(new BigDecimal("38.81"));
    assertThat(variance(tuned)).isLessThanOrEqualTo(38.81);
    assertThat(tuned.rate().gap()).isGreaterThan(0.99 * 0.04);
  }

  @Test
  void formsAreWhatPyTorchRuns() {
    Tuned heavyBall =
        Tuning.of(PROBLEM).restrictedTo(Form.HEAVY_BALL).leastNoisy(new BigDecimal("0.98"));
    Tuned nesterov =
        Tuning.of(PROBLEM).restrictedTo(Form.NESTEROV).leastNoisy(new BigDecimal("0.98"));
    assertThat(heavyBall.method().gamma()).isEqualTo(BigFraction.ZERO);
    assertThat(nesterov.method().gamma()).isEqualTo(nesterov.method().beta());
    assertThat(List.of(variance(heavyBall), variance(nesterov)))
        .allMatch(variance -> variance < 17);
  }

  @Test
  void worksWithAFamilyThatCannotSynthesize() {
    Tuning tuning =
        Tuning.of(
            PROBLEM,
            ProofOptions.DEFAULT.with(new Iqc(new SynthesisTest.Variant("opaque", false), 1)));
    assertThat(variance(tuning.leastNoisy(new BigDecimal("0.96")))).isLessThan(1.01 * 38.81);
  }

  @Test
  void anUnreachableTargetGetsTheBestReachableValue() {
    assertThatThrownBy(() -> Tuning.of(PROBLEM).leastNoisy(new BigDecimal("0.9")))
        .isInstanceOf(UnreachableTargetException.class)
        .hasMessageContaining("0.943483");
    assertThatThrownBy(() -> Tuning.of(PROBLEM).fastestUnder(new BigDecimal("1e-30")))
        .isInstanceOf(UnreachableTargetException.class)
        .hasMessageContaining("least certified variance");
  }

  @Test
  void theFrontTradesRateForNoise() {
    List<Tuned> front = Tuning.of(PROBLEM).front(6);
    assertThat(front)
        .hasSize(6)
        .isSortedAccordingTo(Comparator.comparingDouble(tuned -> -variance(tuned)))
        .isSortedAccordingTo(Comparator.comparingDouble(tuned -> -tuned.rate().gap()));
  }
}
