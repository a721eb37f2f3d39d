package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Questions with an estimator, against the values of a separate implementation. */
class EstimatorsTest {
  private static final Path CLUSTERS = Program.ROOT.resolve("examples/clusters.csv");

  @Test
  void sweepMeetsTheReferenceOnBothSides() {
    List<Sweep.Outcome> rows = new Ask("sweep").sweep(Path.of("src/test/resources/reduced.csv"));
    assertThat(rows).hasSize(22);
    for (Sweep.Outcome row : rows) {
      String expected = row.cells().get(19);
      String quadratic = row.cells().get(20);
      Bound bound = row.answer().orElseThrow().bound();
      if (expected.equals("none")) {
        assertThat(bound.status()).isEqualTo(Status.UNSTABLE);
      } else {
        double rate = Double.parseDouble(expected);
        assertThat(Ask.value(bound))
            .as(row.cells().toString())
            .isCloseTo(rate, within(1e-3 * (1 - rate)))
            .isGreaterThanOrEqualTo(
                quadratic.isEmpty() ? Ask.lower(bound) : Double.parseDouble(quadratic) - 5e-11);
      }
      if (!quadratic.isEmpty()) {
        double rate = Double.parseDouble(quadratic);
        assertThat(Ask.lower(bound)).isCloseTo(rate, within(1e-3 * Math.abs(1 - rate)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e3, 1000, 1, 10.49",
    "1e4, 1000, 1, 24.57",
    "1e6, 1000, 1, 213.3",
    "1e4, 1000, 32, 32.53",
    "1e4, 10000, 256, 16.67"
  })
  @Tag("slow")
  void designsTakeFewPasses(String kappa, String rows, String batch, double passes) {
    assertThat(
            Ask.answer(
                    "synthesize --estimator svrg --kappa "
                        + kappa
                        + " --rows "
                        + rows
                        + " --batch "
                        + batch)
                .passesPerDecade())
        .isBetween(0.9 * passes, 1.05 * passes);
  }

  @ParameterizedTest
  @CsvSource({
    "wdbc, --l2 1e-2, 13.31",
    "wdbc, --l2 1e-3, 34.95",
    "wdbc, --l2 1e-4, 106.1",
    "diabetes, --l2 1e-2, 14.34",
    "diabetes, --l2 1e-3, 18.97",
    "wdbc, --l2 1e-3 --l1 1e-3, 34.94",
    "diabetes, --l2 0 --l1 2, 20.02"
  })
  @Tag("slow")
  void designsOnPublicDataTakeFewPasses(String name, String penalty, double passes) {
    assertThat(
            Ask.answer(
                    "synthesize --estimator svrg --standardize --batch 32 --sampling importance "
                        + penalty
                        + (name.equals("wdbc")
                            ? " --target diagnosis --loss logistic"
                            : " --target progression --loss squared")
                        + " --data",
                    Program.publicData(name))
                .passesPerDecade())
        .isBetween(0.9 * passes, 1.05 * passes);
  }

  @ParameterizedTest
  @CsvSource({
    "--lr 0.1 --tight, --tight",
    "--lr 0.1 --gradient-noise 1, gradient noise",
    "--lr 0.1 --momentum 0.5 --dampening 0.1, --dampening",
    "--lr 0.1 --least-batch, --least-batch",
    "--lr 0.1 --mean-m 0.1 --refresh 2, refresh must be"
  })
  void whatTheTheoremDoesNotCoverIsRefusedByName(String flags, String name) {
    assertThat(Ask.refusal("analyze --kappa 10 --batch 2 --rows 20 --estimator svrg " + flags))
        .contains(name);
  }

  private static Stream<String> tuned() {
    return Stream.of("svrg", "saga").limit(Program.cases(1, 2));
  }

  @ParameterizedTest
  @MethodSource("tuned")
  void tuningReachesItsAccuracy(String estimator) {
    String problem = " --kappa 30 --batch 2 --samples 20 --distance 1 --estimator " + estimator;
    Answer.After soonest = Ask.answer("tune --accuracy 1e-8" + problem).error().orElseThrow();
    assertThat(Ask.value(soonest.bound())).isBetween(1e-9, 1e-8);
    assertThat(
            Ask.value(
                Ask.answer("analyze --lr 0.3 --steps " + soonest.horizon().steps() + problem)
                    .headline()))
        .isGreaterThan(1e-8);
  }

  @Test
  void theLargestLearningRateHasAProofAndTheNextDiverges() {
    String problem = "analyze --kappa 1000 --batch 1 --samples 10 --estimator saga ";
    LargestStep found =
        ((Finding.LearningRates) Ask.answer(problem + "--largest-lr").finding()).found();
    assertThat(Ask.answer(problem + "--lr " + found.certified().orElseThrow()).status())
        .isEqualTo(Status.CERTIFIED);
    assertThat(Ask.answer(problem + "--lr " + found.unstable().orElseThrow()).status())
        .isEqualTo(Status.UNSTABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"svrg", "saga"})
  @Tag("slow")
  void runsEndUnderTheirBoundAndUnderPlainBatches(String estimator) {
    Answer answer =
        Ask.answer(
            "simulate --target class --loss logistic --l2 0.05 --standardize --batch 16 --measure"
                + " loss --estimator "
                + estimator
                + " --data",
            CLUSTERS);
    LastIterateTrial trial = (LastIterateTrial) answer.finding();
    assertThat(trial.method().end().loss())
        .isLessThan(Ask.value(answer.error().orElseThrow().bound()))
        .isLessThan(trial.plain().orElseThrow().measured().end().averageLoss() / 100);
  }

  @ParameterizedTest
  @CsvSource({
    "10, --alpha 20/11, 0.81818",
    "10, --alpha 1 --beta 0.3, 0.84495",
    "100, --alpha 1 --beta 9/11 --gamma 9/11, 0.92801"
  })
  void proximalMethodsWithFullGradientsHaveTheirKnownRates(
      String kappa, String method, double rate) {
    assertThat(
            Ask.value(
                Ask.answer("analyze --prox --batch full --kappa " + kappa + " " + method).rate()))
        .isCloseTo(rate, within(1e-3 * (1 - rate)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 100, 1e3, 1e4})
  void theFastestProximalMethodMeetsTheLowerBound(double kappa) {
    assertThat(Ask.answer("synthesize --prox --batch full --kappa " + kappa).rate().gap())
        .isCloseTo(1 / Math.sqrt(kappa), withinPercentage(0.2));
  }

  @Test
  void aRunThatStartsOutsideItsBoxEndsUnderItsBound() {
    Answer answer =
        Ask.answer(
            "simulate --target class --loss logistic --l2 0.05 --l1 0.02 --bounds 0.01,0.5"
                + " --standardize --batch 16 --estimator saga --lr 0.3 --measure loss --data",
            CLUSTERS);
    Measurement.Point end = ((LastIterateTrial) answer.finding()).method().end();
    assertThat(end.loss()).isLessThan(Ask.value(answer.error().orElseThrow().bound()));
    assertThat(end.distance()).isLessThan(1e-8);
  }
}
