package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.core.Problem;
import org.sgdiqc.synthesis.UnreachableTargetException;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** From a data file to a tuned method, against values that were computed apart from the project. */
class RealProblemsTest {
  @TempDir Path folder;

  private static Ask ask(String command, String name, String more) {
    return new Ask(
        command
            + " --standardize --batch 32 --l2 0.01 "
            + more
            + (name.equals("wdbc")
                ? " --target diagnosis --loss logistic"
                : " --target progression --loss squared")
            + " --data",
        Program.publicData(name));
  }

  @ParameterizedTest
  @CsvSource({
    "wdbc, uniform, 105.7902663, 0.01, 3.330401921, 0.258466725, 2.358559831, 0.005278, 0.00988",
    "wdbc, importance, 7.76, 0.01, 3.330401921, 0.5325262621, 2.358559831, 0.029368, 0.00488",
    "diabetes, uniform, 49.79114345, 0.01856072983, 4.03421075, 29223.3463, 157.7826605, 0.010285,"
        + " 119.7",
    "diabetes, importance, 11.01, 0.01856072983, 4.03421075, 31552.22427, 157.7826605, 0.028163,"
        + " 102.5"
  })
  @Tag("slow")
  void constantsDesignsAndTunedBounds(
      String name,
      String sampling,
      double l,
      double meanM,
      double meanL,
      double noise,
      double distance,
      double gap,
      double error) {
    Answer tuned = ask("tune", name, "--steps 1000 --sampling " + sampling).answer();
    Problem problem = tuned.problem();
    assertThat(
            List.of(
                problem.functions().l(),
                problem.mean().m(),
                problem.mean().l(),
                problem.noise(),
                tuned.error().orElseThrow().horizon().distance()))
        .zipSatisfy(
            List.of(l, meanM, meanL, noise, distance),
            (found, known) ->
                assertThat(found.doubleValue()).isCloseTo(known, withinPercentage(1e-6)));
    assertThat(Ask.value(tuned.headline())).isLessThan(1.01 * error);
    Ask design = ask("synthesize", name, "--sampling " + sampling);
    assertThat(design.answer().rate().gap()).isGreaterThan(0.99 * gap);
    assertThat(design.notes().contains("times as fast")).isEqualTo(sampling.equals("uniform"));
  }

  @ParameterizedTest
  @CsvSource({"wdbc, 0, 0.306", "wdbc, 0.9, 0.0482", "diabetes, 0, 0.366", "diabetes, 0.9, 0.0774"})
  void largestLearningRates(String name, double momentum, double lr) {
    Answer answer = ask("analyze", name, "--largest-lr --momentum " + momentum).answer();
    LargestStep found = ((Finding.LearningRates) answer.finding()).found();
    assertThat(found.certified().orElseThrow().doubleValue())
        .isCloseTo(lr, withinPercentage(1))
        .isEqualTo(answer.torchSgd().orElseThrow().lr().doubleValue())
        .isLessThan(found.unstable().orElseThrow().doubleValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,a/2,b/3,a/4,b | logistic | true",
        "x,w,y/1,2,1/2,4,3/3,6,2 | squared | true",
        "x,y/1,2/2,4/3,6 | squared | false"
      })
  void withoutAPenalty(String rows, String loss, boolean merelyConvex) throws IOException {
    Answer answer =
        Ask.answer(
            "simulate --target y --l2 0 --batch 2 --lr 0.02 --loss " + loss, "--data", saved(rows));
    assertThat(answer.problem().isMerelyConvex()).isEqualTo(merelyConvex);
    Trial trial = (Trial) answer.finding();
    assertThat(trial.method().end().averaged(trial.measure()))
        .isLessThan(Ask.value(answer.averaged().orElseThrow()) + 1e-24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y/1,a/2,a/3,b/4,b", "x,y/1,a/2,a/2,b/4,b"})
  void separableClassesNeedAPenalty(String rows) throws IOException {
    assertThat(
            Ask.refusal(
                "synthesize --target y --l2 0 --batch 2 --loss logistic --data", saved(rows)))
        .contains("no minimiser");
  }

  private Path saved(String rows) throws IOException {
    return Files.writeString(folder.resolve("data"), rows.replace('/', '\n'));
  }

  @Test
  void aConvexObjectiveHasNoFastestMethod() {
    assertThatThrownBy(() -> Ask.answer("synthesize --m 0 --l 1 --batch 1"))
        .isInstanceOf(UnreachableTargetException.class)
        .hasMessageContainingAll("no linear rate", "R^2 / T +", "--steps");
  }

  @Test
  void theFewestStepsReachTheAccuracy() {
    String problem = " --kappa 100 --batch 16 --distance 5";
    ErrorResult fewest = Ask.answer("tune --accuracy 0.01" + problem).averaged().orElseThrow();
    assertThat(Ask.value(fewest)).isLessThanOrEqualTo(0.01);
    assertThat(
            Ask.value(
                Ask.answer("tune --steps " + (long) (0.97 * fewest.horizon().steps()) + problem)
                    .headline()))
        .isGreaterThan(0.01);
  }
}
