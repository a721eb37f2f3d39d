package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Gradients that are some steps old. */
class DelayTest {
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0, 1, 10, full, 0.9472136, 0",
    "0.44, 0, 0, 3, 10, full, 0.9976642, 0",
    "0.2, 0, 0, 3, 100, 8, 0.9979879, 1.642345",
    "0.05, 0.8, 0, 2, 100, 32, 0.9974614, 0.4316898",
    "0.02, 0.9, 0.9, 4, 1000, 16, 0.9997995, 7.325739"
  })
  void meetsTheValuesOfASeparateSolver(
      String alpha,
      String beta,
      String gamma,
      int delay,
      String kappa,
      String batch,
      double rate,
      double floor) {
    Answer answer =
        Ask.answer(
            "analyze --alpha",
            alpha,
            "--beta",
            beta,
            "--gamma",
            gamma,
            "--delay",
            delay,
            "--kappa",
            kappa,
            "--batch",
            batch);
    assertThat(Ask.value(answer.rate())).isCloseTo(rate, within(1e-3 * (1 - rate)));
    assertThat(Ask.value(answer.variance())).isCloseTo(floor, within(1e-3 * floor));
    assertThat(answer.rate().certificate().orElseThrow().method().states())
        .isEqualTo(Ask.method(answer).stateSpace().states() + delay);
    assertThat(answer.witness().orElseThrow().failure()).isEmpty();
    assertThat(answer.torchSgd()).isEmpty();
  }

  private static IntStream delays() {
    return IntStream.of(1, 2, 3, 6, 10).limit(Program.cases(2, 5));
  }

  @ParameterizedTest
  @MethodSource("delays")
  void gradientDescentEndsAtItsKnownLimit(int delay) {
    LargestStep found =
        ((Finding.LearningRates)
                Ask.answer("analyze --kappa 10 --batch full --largest-lr --delay", delay).finding())
            .found();
    double limit = 2 * Math.sin(Math.PI / (4 * delay + 2));
    assertThat(found.certified().orElseThrow().doubleValue()).isBetween(0.9 * limit, limit);
    assertThat(found.unstable().orElseThrow().doubleValue()).isLessThan(1.002 * limit);
  }

  @Test
  @Tag("slow")
  void designsBeatTheBestOfAGrid() {
    String problem = " --kappa 30 --batch 16 --delay 2";
    double best =
        Stream.of("0.05", "0.1", "0.2", "0.4", "0.5")
            .flatMap(
                lr ->
                    Stream.of("0", "0.3", "0.6")
                        .flatMap(
                            momentum ->
                                Ask.answer(
                                    "analyze" + problem + " --lr " + lr + " --momentum " + momentum)
                                    .rate()
                                    .value()
                                    .stream()))
            .mapToDouble(BigDecimal::doubleValue)
            .min()
            .orElseThrow();
    assertThat(Ask.value(Ask.answer("synthesize" + problem).rate())).isLessThan(best);
    assertThat(Ask.value(Ask.answer("tune --rate 0.99" + problem).rate())).isBetween(0.9899, 0.99);
    assertThat(Ask.value(Ask.answer("tune --steps 200 --distance 1" + problem).headline()))
        .isLessThan(
            Ask.value(
                Ask.answer("analyze --lr 0.1 --steps 200 --distance 1" + problem).headline()));
  }

  @Test
  void aSimulationHasTheDelay() {
    String line =
        "simulate --target class --loss logistic --l2 1 --standardize --batch full --lr 1 --steps"
            + " 200 --data";
    Path data = Program.ROOT.resolve("examples/clusters.csv");
    assertThat(((Trial) Ask.answer(line, data).finding()).method().floor()).isLessThan(1e-20);
    Trial late = (Trial) Ask.answer(line, data, "--delay", 3).finding();
    assertThat(late.method().floor()).isGreaterThan(1);
    assertThat(late.descent().floor()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "--delay 11, from 0 to 10",
    "--delay -1, from 0 to 10",
    "--delay 1 --estimator svrg --rows 9, does not cover a delay"
  })
  void limitsAreNamed(String flags, String message) {
    assertThat(Ask.refusal("analyze --kappa 10 --batch 2 --lr 0.1 " + flags)).contains(message);
  }
}
