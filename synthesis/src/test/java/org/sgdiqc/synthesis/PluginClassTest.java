package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Filter;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.iqc.MultiplierFamily;
import org.sgdiqc.iqc.Setting;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/** What the library claims with a plug-in. */
class PluginClassTest {
  private static final Problem FULL = Problem.of(FunctionClass.of(0.1, 1), Sampling.full());
  private static final String WORDS = "has <g, z> >= m |z|^2 and |g| <= l |z|";

  /**
   * The restricted secant inequality with an error bound, which a wider class than S(m, l) meets.
   */
  private record Secant(Optional<String> ownClass) implements MultiplierFamily {
    @Override
    public String name() {
      return "secant";
    }

    @Override
    public int parameterCount(int order) {
      return 2;
    }

    @Override
    public Multiplier multiplier(Setting setting, List<Matrix> weights) {
      Matrix z = Matrix.row(Real.ONE, Real.ZERO);
      Matrix bound = weights.get(1);
      Matrix supply =
          z.transpose()
              .times(weights.get(0))
              .times(setting.aboveM())
              .plus(bound.congruence(z.times(setting.l())))
              .minus(bound.congruence(Matrix.row(Real.ZERO, Real.ONE)));
      return Multiplier.of(
          Filter.delayLine(0, z),
          supply.plusTranspose(),
          bound,
          List.of(
              Lmi.nonNegative("the secant", weights.get(0)), Lmi.nonNegative("the bound", bound)));
    }
  }

  /** Forgets the power of ρ in the sum of its taps. */
  private record Forgetful() implements MultiplierFamily {
    @Override
    public String name() {
      return "forgetful";
    }

    @Override
    public int parameterCount(int order) {
      return 2;
    }

    @Override
    public Multiplier multiplier(Setting setting, List<Matrix> taps) {
      Matrix sum = taps.get(0).plus(taps.get(1));
      return Multiplier.causal(
          setting,
          taps,
          sum,
          List.of(Lmi.nonPositive("the past", taps.get(1)), Lmi.nonNegative("the sum", sum)));
    }
  }

  @Test
  void aResultCarriesAndLogsTheCounterexample() {
    List<String> logged = new ArrayList<>();
    java.util.logging.Logger log =
        java.util.logging.Logger.getLogger(MultiplierFamily.class.getName());
    log.setFilter(entry -> !logged.add(entry.getMessage()));
    RateResult wrong =
        Analysis.of(FULL).using(new Iqc(new Forgetful(), 1)).rate(Methods.heavyBall(FULL));
    log.setFilter(null);
    assertThat(wrong.value().orElseThrow().doubleValue()).isCloseTo(0.84056, within(1e-4));
    assertThat(wrong.plugin()).contains("forgetful");
    assertThat(wrong.counterexample().orElseThrow()).contains("Counterexample");
    assertThat(logged).containsExactly(wrong.counterexample().orElseThrow());
  }

  @Test
  void aTightRateDoesNotNameAPluginThatItDoesNotUse(@TempDir Path folder) {
    RateResult tight =
        Analysis.of(FULL)
            .using(new Iqc(new Secant(Optional.empty()), 1))
            .tightRate(Methods.gradientDescent(FULL), Duration.ofMinutes(1), line -> {});
    assertThat(tight.value().orElseThrow().doubleValue()).isCloseTo(9.0 / 11, within(1e-4));
    assertThat(tight.plugin()).isEmpty();
    CertificateFile.write(folder.resolve("taps.json"), tight.proof().orElseThrow());
    assertThat(CertificateFile.readProof(folder.resolve("taps.json"), Families.installed()))
        .isEqualTo(tight.proof().orElseThrow());
  }

  @Test
  void aClassOfItsOwnGetsNothingThatNeedsConvexity() {
    Problem noisy = FULL.withSampling(Sampling.withReplacement(8));
    Analysis analysis = Analysis.of(noisy).using(new Iqc(new Secant(Optional.of(WORDS)), 1));
    Momentum slow = Momentum.of(0.05, 0, 0);
    assertThat(analysis.variance(slow).status()).isEqualTo(Status.CERTIFIED);
    assertThat(analysis.variance(slow).counterexample()).isEmpty();
    assertThat(analysis.lossFloor(slow).status()).isEqualTo(Status.NOT_CERTIFIED);
    assertThatThrownBy(() -> analysis.error(slow, Horizon.of(10, 1)))
        .hasMessageContaining("the class of the plug-in secant");
    assertThatThrownBy(() -> analysis.tightRate(slow, Duration.ofSeconds(1), line -> {}))
        .hasMessageContaining("the class of the plug-in secant");
  }

  @Test
  void designsFindTheShortStepsOfAWiderClass() {
    ProofOptions options = ProofOptions.DEFAULT.with(new Iqc(new Secant(Optional.empty()), 1));
    // Gradient descent with the step m / l² has the best rate on this class, √(1 − 1 / κ²).
    assertThat(Synthesis.of(FULL, options).fastest().rate().value().orElseThrow().doubleValue())
        .isCloseTo(Math.sqrt(0.99), within(1e-5));
    assertThat(Tuning.of(FULL, options).leastNoisy(new BigDecimal("0.999")).rate().plugin())
        .contains("secant");
  }
}
