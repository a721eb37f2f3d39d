package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.synthesis.Tuned;
import org.sgdiqc.testing.Ask;

class GradientNoiseTest {
  private static final String METHOD = "analyze --m 1 --l 10 --alpha 0.04 --beta 0.64 ";

  @Test
  void fullGradientsHaveAFloorOnlyWithAddedNoise() {
    Ask spread = new Ask(METHOD + "--batch full --noise 1");
    assertThat(Ask.value(spread.answer().variance())).isZero();
    assertThat(spread.notes()).contains("--gradient-noise");
    Bound floor = Ask.answer(METHOD + "--batch full --gradient-noise 1").variance();
    assertThat(Ask.value(floor)).isCloseTo(0.0562414, within(1e-7));
    // Heavy ball on the flattest quadratic: α (1 + β) / (m (1 − β) (2 + 2β − α m)).
    assertThat(Ask.lower(floor)).isCloseTo(0.04 * 1.64 / (0.36 * 3.24), within(1e-8));
  }

  @Test
  void itAddsToTheNoiseOfABatch() {
    String run = METHOD + "--batch 8 --steps 100 --distance 1 ";
    Answer added = Ask.answer(run + "--noise 2 --gradient-noise 0.5");
    Answer spread = Ask.answer(run + "--noise 6");
    for (Function<Answer, Bound> bound :
        List.<Function<Answer, Bound>>of(Answer::variance, Answer::lossFloor, Answer::headline)) {
      assertThat(Ask.value(bound.apply(added)))
          .isCloseTo(Ask.value(bound.apply(spread)), withinPercentage(1e-4));
      assertThat(CertificateFile.format(bound.apply(added).certificate().orElseThrow()))
          .contains("\"format\" : 3");
    }
    assertThat(CertificateFile.format(added.rate().certificate().orElseThrow()))
        .contains("\"format\" : 1");
    assertThat(Ask.refusal(run + "--gradient-noise -1")).contains("but is -1");
  }

  @Test
  void theFrontTradesRateAgainstSensitivity() {
    List<Tuned> front =
        new Ask("tune --kappa 10 --batch full --gradient-noise 1 --front --points 3")
            .front()
            .methods();
    assertThat(front)
        .hasSize(3)
        .map(tuned -> -Ask.value(tuned.variance()))
        .isSorted()
        .allMatch(floor -> floor < 0);
    assertThat(Ask.value(front.get(0).rate())).isCloseTo(1 - 1 / Math.sqrt(10), within(1e-5));
    assertThat(
            Ask.value(
                Ask.answer("tune --kappa 10 --batch full --gradient-noise 1 --variance 3")
                    .variance()))
        .isBetween(2.9, 3.0);
  }
}
