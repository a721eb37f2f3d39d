package org.sgdiqc.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sgdiqc.lyapunov.Cases.lower;
import static org.sgdiqc.lyapunov.Cases.of;
import static org.sgdiqc.lyapunov.Cases.value;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;

/** Published rates, and recipes that a careless theorem gets wrong. */
class RatesTest {
  private static double square(RecipeAnalysis analysis) {
    return Math.pow(value(analysis.rate()), 2);
  }

  @Test
  void errorFeedbackIsThatOfBergThomsenTaylorAndDieuleveut() {
    assertThat(square(of("error-feedback", 0.1, 0, 1, "eta=0.606061")))
        .isCloseTo(0.884808, within(2e-6));
    assertThat(square(of("ef21", 0.1, 0, 1, "eta=0.606061"))).isCloseTo(0.884808, within(2e-6));
  }

  @Test
  void twoStepsAreThoseOfAltschulerAndParrilo() {
    assertThat(square(of("two-steps", 0.1, 0, 1))).isCloseTo(0.401033, within(1e-6));
  }

  @Test
  void inexactGradientsAreThoseOfDeKlerkGlineurAndTaylor() {
    double rate = (1.3 - 0.07) / (1.3 + 0.07);
    assertThat(value(of("inexact", 0.1, 0, 1).rate())).isBetween(rate, rate + 1e-6);
  }

  @Test
  void douglasRachfordIsThatOfGiselssonAndBoyd() {
    assertThat(value(of("douglas-rachford", 0.01, 0, 1).withRows(1).rate()))
        .isBetween(9.0 / 11, 9.0 / 11 + 1e-6);
  }

  @Test
  void sagaAndScaffnewBeatTheirPublishedBounds() {
    assertThat(square(of("saga", 0.1, 1, 1).withRows(5))).isCloseTo(0.9345, within(1e-4));
    RecipeAnalysis scaffnew = of("scaffnew", 0.01, 0, 1);
    assertThat(square(scaffnew)).isCloseTo(0.9836, within(1e-4));
    // Only clients whose minimisers differ are this slow.
    assertThat(lower(scaffnew.rate())).isCloseTo(value(scaffnew.rate()), within(1e-7));
  }

  @Test
  void katyushaReachesItsAuthorsRateAtAMillion() {
    RecipeAnalysis katyusha = of("loopless-katyusha", 1e-6, 1, 1).withRows(1000);
    double eta = Numbers.toDouble(katyusha.parameters().get("eta"));
    assertThat(square(katyusha))
        .isBetween(Math.pow(lower(katyusha.rate()), 2), 1 / (1 + eta * 1e-6));
  }

  @Test
  void twoProximalStepsOfOnePointAreTwoCalls() {
    assertThat(
            value(
                of(
                        "x = start;repeat:; far = proxes(x, 10); x = mean(proxes(x, 0.1)) + 0 *"
                            + " mean(far);return x",
                        0.1,
                        0,
                        1)
                    .rate()))
        .isCloseTo(1 / 1.01, within(1e-6));
  }

  @Test
  void rowsDifferEvenWithoutNoise() {
    RecipeResult rate = of("momentum", 0.01, 1, 0, "beta=0.9", "gamma=0.9").rate();
    assertThat(rate.status()).isEqualTo(Status.UNSTABLE);
    assertThat(lower(rate)).isCloseTo(1.157, within(1e-3));
  }

  @Test
  void aRowVectorStaysOneWhereItsDeviationIsZero() {
    String recipe =
        "x = start;repeat:; z = inexact(0 * grads(x) + grad(x), 0.5); B = batch(); x = x - 0.5 *"
            + " mean(z) - 5 * (mean(z, B) - mean(z));return x";
    assertThat(of(recipe, 0.1, 1, 1).rate().value()).isEmpty();
  }

  @Test
  void aWitnessHasWholeRows() {
    RecipeAnalysis any = of("momentum", 0.01, 1, 1, "beta=0.75", "gamma=0.75");
    assertThat(lower(any.rate())).isCloseTo(1.073, within(1e-3));
    assertThat(lower(any.withRows(2).rate())).isCloseTo(0.973, within(1e-3));
  }

  @Test
  void theGradientsOfAnUpdatedTableAreUpdatedGradients() {
    String recipe =
        "x = start;phi = start;repeat:; B = batch(); phi[B] = x; x = x - mean(grads(phi)) /"
            + " 2;return x";
    assertThat(value(of(recipe, 0.1, 1, 1).withRows(5).rate())).isCloseTo(0.953, within(1e-3));
  }

  @Test
  void aStateThatIsNeverReadChangesNothing() {
    String recipe = "x = start;sum = zero;repeat:; sum = sum + x; x = x - grad(x);return x";
    assertThat(value(of(recipe, 0.1, 0, 1).rate())).isBetween(0.9, 0.9 + 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
x = start;repeat:; x = 0.9 * x - grad(x);return x                    | the state x keeps moving
x = start;repeat:; x = x - grad(2 * x);return x                      | elsewhere
x = start;repeat:; x = x - grad(x);return 2 * x                      | the output lies elsewhere
x = start;repeat:; x = compress(x - grad(x), 1);return x             | its error stays
x = start;repeat:; x = prox(x - grad(x), 2);return x                 | proximal term
""")
  void aRecipeThatCannotRestIsToldWhy(String recipe, String blame) {
    assertThatThrownBy(() -> of(recipe, 0.1, 0, 1).rate())
        .hasMessageContaining("cannot rest at the minimiser")
        .hasMessageContaining(blame);
  }

  @Test
  void theFloorOfSgdIsItsClosedForm() {
    double floor = 0.1 / (2 * 0.1 - 0.1 * 0.01) / 2;
    assertThat(value(of("sgd", 0.1, 2, 1, "alpha=0.1").floor(Measure.DISTANCE)))
        .isBetween(floor, 1.06 * floor);
  }

  @Test
  void aRecipeOnTheOriginHasARateButNoConstant() {
    RecipeResult rate = of("x = zero;repeat:; x = x - grad(x);return x", 0.1, 0, 1).rate();
    assertThat(value(rate)).isBetween(0.9, 0.9 + 1e-6);
    assertThat(rate.constant()).isEmpty();
  }

  @Test
  @Tag("slow")
  void tenLocalStepsFitAndTwentyAreRefused() {
    assertThat(value(of("fedavg", 0.1, 2, 1, "K=10").rate()))
        .isCloseTo(Math.pow(0.975, 10), within(1e-6));
    assertThatThrownBy(() -> of("fedavg", 0.1, 2, 1, "K=21").rate())
        .hasMessageContaining("too large to prove");
  }
}
