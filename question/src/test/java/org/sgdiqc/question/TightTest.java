package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.testing.Ask;

/** The true rate from both sides, against values that were computed apart from the project. */
class TightTest {
  /** The error of the reference values. */
  private static final double KNOWN_TO = 2e-6;

  @Test
  @Tag("slow")
  void bothBoundsAreWithinATenthOfAPercent() throws IOException {
    Path file = Path.of("src/test/resources/tight.csv");
    int expected = List.of(Files.readAllLines(file).get(0).split(",")).indexOf("expected");
    for (Sweep.Outcome row : new Ask("sweep").sweep(file)) {
      double truth = Double.parseDouble(row.cells().get(expected));
      Bound bound = row.answer().orElseThrow().bound();
      assertThat(Ask.value(bound)).isBetween(truth - KNOWN_TO, truth + 1e-3 * (1 - truth));
      assertThat(Ask.lower(bound)).isBetween(truth - 1e-3 * (1 - truth), truth + KNOWN_TO);
    }
  }

  @Test
  void polyaksTuningTurnsUnstableAtNinePlusFourRootFive() {
    String polyak = "analyze --batch full --method hb --kappa ";
    assertThat(Ask.answer(polyak + "17.9").status()).isEqualTo(Status.CERTIFIED);
    for (String kappa : List.of("18", "25")) {
      Answer answer = Ask.answer(polyak + kappa);
      assertThat(answer.status()).isEqualTo(Status.UNSTABLE);
      Spiral witness = (Spiral) answer.witness().orElseThrow();
      assertThat(witness.failure()).isEmpty();
      assertThat(witness.rate().doubleValue()).isGreaterThan(1);
    }
    Finding batches = Ask.answer("analyze --kappa 25 --method hb --least-batch").finding();
    assertThat(((Finding.Batches) batches).found().alwaysUnstable()).isTrue();
  }

  @Test
  void longTapsGainWithNoiseAndTwoClasses() {
    String question = "analyze --tight --lr 0.05 --momentum 0.9 --batch 32 ";
    assertThat(Ask.value(Ask.answer(question + "--m 0.1 --l 10").rate()))
        .isBetween(0.984678, 0.98480);
    Answer two = Ask.answer(question + "--m 0 --l 20 --mean-m 0.1 --mean-l 10");
    assertThat(Ask.value(two.rate()))
        .isLessThan(Ask.value(two.relaxed().orElseThrow()))
        .isGreaterThan(0.984678);
    assertThat(((RateResult) two.rate()).longTaps().orElseThrow().failure()).isEmpty();
  }

  @Test
  void aSpentBudgetLeavesTheUsualBounds() {
    String question = "analyze --m 0.1 --l 10 --batch 32 --lr 0.05 --momentum 0.9";
    Answer hurried = Ask.answer(question + " --tight --budget 0.001");
    assertThat(Ask.value(hurried.rate()))
        .isLessThanOrEqualTo(Ask.value(Ask.answer(question).rate()));
    assertThat(hurried.loose()).isTrue();
  }
}
