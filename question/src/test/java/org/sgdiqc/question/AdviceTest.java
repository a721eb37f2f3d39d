package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Advice is an answer that was computed. */
class AdviceTest {
  private static final String DATA =
      " --data "
          + Program.ROOT.resolve("examples/clusters.csv")
          + " --target class --loss logistic";

  private static List<Advice.Step> advice(Answer answer) {
    return answer.remarks().advice().map(Advice::steps).orElse(List.of());
  }

  private static String pick(Random random, String choices) {
    String[] all = choices.split("\\|", -1);
    return all[random.nextInt(all.length)];
  }

  private static String question(Random random) {
    String problem =
        random.nextInt(3) == 0
            ? DATA
                + pick(random, " --l2 0.001| --l2 0.05")
                + pick(random, "| --standardize")
                + pick(random, "|| --without-replacement| --sampling importance")
            : pick(random, " --kappa 10| --kappa 300| --m 0 --l 2| --m 0.01 --l 9 --mean-l 2")
                + " --rows 500";
    problem += pick(random, " --batch 1| --batch 4| --batch 32");
    String run =
        " --steps "
            + pick(random, "3|40|1500")
            + (problem.contains("--data") ? "" : pick(random, " --distance 0.1| --distance 5"));
    String lr = " --lr " + pick(random, "0.3|1|4");
    return switch (random.nextInt(9)) {
      case 0 ->
          "analyze"
              + problem
              + lr
              + pick(
                  random,
                  "| --momentum 0.9| --momentum 0.9 --nesterov| --momentum 0.5 --dampening 0.5");
      case 1 ->
          "analyze"
              + problem
              + pick(
                  random,
                  " --method nagd| --method hb| --alpha 2 --beta 0.5 --gamma 0.2| --method qhm --lr"
                      + " 3 --momentum 0.9 --nu 0.7");
      case 2, 3 -> "analyze" + problem + lr + run;
      case 4 -> "analyze" + problem + lr + " --estimator svrg" + (random.nextBoolean() ? run : "");
      case 5 -> "analyze" + problem + pick(random, " --momentum 0.9| --beta 0.5") + " --largest-lr";
      case 6 -> "analyze" + problem + lr + " --schedule cosine" + run.replace("1500", "10");
      case 7 -> "analyze" + problem + lr + " --delay 1";
      default -> "tune" + problem + run + " --form sgd";
    };
  }

  @Test
  void everyPieceOfAdviceGivesWhatItPromised() {
    Random random = new Random(30);
    Set<Advice.Kind> kinds = EnumSet.noneOf(Advice.Kind.class);
    for (int answered = 0; answered < Program.cases(4, 200); ) {
      String line = question(random);
      Optional<Answer> answer = Trials.unlessRefused(() -> Ask.answer(line));
      answered += answer.isPresent() ? 1 : 0;
      for (Advice.Step step : answer.map(AdviceTest::advice).orElse(List.of())) {
        kinds.add(step.kind());
        Answer followed = Ask.advised(line, step).answer();
        if (step.kind() == Advice.Kind.PASSES) {
          assertThat(followed.remarks().candidates().get(0).measured())
              .as(line)
              .isLessThan(Candidate.of(answer.get(), 3).measured());
        } else {
          assertThat(followed.status())
              .as(line)
              .isEqualTo(step.answer().orElseThrow().status())
              .isIn(
                  Status.CERTIFIED,
                  step.kind() == Advice.Kind.TIGHT ? Status.UNSTABLE : Status.CERTIFIED);
          assertThat(
                  step.kind() == Advice.Kind.TIGHT
                      || (followed.headline().value().equals(step.answer().get().headline().value())
                          && followed
                              .lossFloor()
                              .value()
                              .equals(step.answer().get().lossFloor().value())))
              .as(line)
              .isTrue();
        }
      }
    }
    assertThat(kinds).hasSizeGreaterThanOrEqualTo(Program.cases(1, 6));
  }

  @Test
  void aFloorAboveTheStartCallsForASmallerRate() {
    assertThat(
            advice(
                Ask.answer(
                    "analyze --kappa 10 --batch 1 --lr 0.5 --steps 1000000000000 --distance 1"
                        + " --measure distance")))
        .extracting(Advice.Step::kind)
        .containsExactly(Advice.Kind.LEARNING_RATE);
  }

  @Test
  void standardizedDataAreNotToldToStandardize() throws IOException {
    Path file = Files.writeString(folder.resolve("unit.csv"), "a,y\n1,2\n-1,3\n1,-4\n-1,1\n");
    assertThat(
            advice(
                Ask.answer(
                    "analyze --target y --loss squared --l2 0.01 --batch 1 --lr 0.9 --data", file)))
        .extracting(Advice.Step::kind)
        .containsExactly(Advice.Kind.LEARNING_RATE);
  }

  @Test
  @Tag("slow")
  void anEstimatorIsKeptWhereOnlyItsBoundIsWorse() {
    String wdbc =
        " --data "
            + Program.publicData("wdbc")
            + " --target diagnosis --standardize --loss logistic --l2 1/569 --batch 32";
    Answer svrg = Ask.answer("tune --estimator svrg --steps 900" + wdbc);
    assertThat(Ask.value(svrg.headline()))
        .isGreaterThan(10 * Ask.value(Ask.answer("tune --steps 1760" + wdbc).headline()));
    assertThat(advice(svrg)).extracting(Advice.Step::kind).doesNotContain(Advice.Kind.PLAIN);
  }

  @Test
  void aFreeInterceptIsNamed() {
    assertThat(
            Ask.refusal(
                "analyze --l2 0.1 --batch 8 --lr 0.1 --intercept free --estimator svrg" + DATA))
        .contains("--intercept penalised");
  }

  @TempDir private Path folder;
}
