package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.data.Replay;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.syntax.Outline;
import org.sgdiqc.report.plot.TrialFigure;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Recipes run as they were proved: in Java, and in both exports. */
class RecipeRunTest {
  private static final int STEPS = 6;

  @TempDir Path folder;

  /** In the quick tests, one with a table. */
  private static Stream<String> recipes() {
    return Program.cases(0, 1) == 0 ? Stream.of("saga") : Recipe.catalogue().stream();
  }

  private static String options(String name, String batch) {
    Outline outline = Recipe.named(name).outline();
    return " --recipe "
        + name
        + " --batch "
        + (outline.calls("batch") ? batch : "full")
        + (outline.calls("prox") ? " --l1 0.02" : "")
        + (name.equals("anchored")
            ? " --set long=0.1 --set short=0.05"
            : name.equals("finito") ? " --set alpha=0.3" : "");
  }

  @Test
  void bothExportsTakeTheStepsOfTheJavaRun() throws Exception {
    String python = Program.python("torch, numpy");
    Path data =
        Files.writeString(
            folder.resolve("rows.csv"), "a,b,y\n1,0.5,2\n-1,2,0\n0.3,-1,1\n2,1,-1\n0,0.7,3\n");
    Path hostile =
        Files.writeString(
            folder.resolve("a\"\"\"b.recipe"),
            "# \"\"\" \\\n"
                + "BATCH = 1\n"
                + "import_os = 0.1 # ' \u2028 exit(1)\n"
                + "λ = start\n"
                + "repeat:\n"
                + "    B = batch()\n"
                + "    λ = λ - import_os * grad(λ, B)\n"
                + "return λ");
    List<String> questions =
        new ArrayList<>(recipes().map(name -> options(name, "2 --without-replacement")).toList());
    questions.add(" --batch 2 --recipe " + hostile);
    questions.add(" --batch 2 --recipe page --set p=0.5 --sampling importance");
    List<Json> cases = new ArrayList<>();
    for (String options : questions) {
      Answer answer =
          Ask.answer(
              "analyze --target y --loss squared --l2 1 --measure distance --steps "
                  + STEPS
                  + options
                  + " --data",
              data);
      Algorithm.Written written = (Algorithm.Written) answer.subject().algorithm();
      Replay replay =
          new Replay(
              answer.setup().data().orElseThrow(), answer.problem().sampling(), 10 * STEPS, 1);
      double[] uniform = new Random(2).doubles(200).toArray();
      cases.add(
          new Json()
              .put("options", options)
              .put("numpy", Export.NUMPY.source(answer))
              .put("pytorch", Export.PYTORCH.source(answer))
              .put("uniform", Arrays.stream(uniform).boxed().toList())
              .put(
                  "batches",
                  replay.batches.stream()
                      .map(batch -> Arrays.stream(batch).boxed().toList())
                      .toList())
              .put(
                  "points",
                  replay
                      .of(
                          new Plan(written.recipe(), written.givens()),
                          Arrays.stream(uniform).iterator()::nextDouble)
                      .stream()
                      .map(point -> Arrays.stream(point).boxed().toList())
                      .toList()));
    }
    Files.writeString(folder.resolve("cases.json"), new Json().put("cases", cases).toString());
    assertThat(
            Program.run(
                    folder,
                    Map.of(),
                    python,
                    "-B",
                    Path.of("src/test/resources/recipe_run.py").toAbsolutePath())
                .exits(0)
                .out())
        .isEqualTo(cases.size() + " cases agree\n");
  }

  private static Answer simulated(String options) {
    return Ask.answer(
        "simulate --target class --loss logistic --l2 0.3 --standardize --steps 40 --repetitions 10"
            + options
            + " --data",
        Program.ROOT.resolve("examples/clusters.csv"));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void theMeanOfASimulationStaysUnderItsBound(String name) {
    LastIterateTrial trial =
        (LastIterateTrial) simulated(options(name, "50 --without-replacement")).finding();
    double nearest =
        IntStream.range(0, trial.bounds().size())
            .filter(i -> trial.bounds().get(i) > 1e-20)
            .mapToDouble(i -> trial.method().points().get(i).distance() / trial.bounds().get(i))
            .max()
            .orElseThrow();
    assertThat(nearest).isBetween(1e-4, 1.0);
  }

  @Test
  void shuffledEpochsAreMeasuredButNotCovered() throws IOException {
    Answer answer = simulated(" --batch 20 --lr 0.3 --shuffle");
    assertThat(AnswerText.of(answer, false).replaceAll("\\s+", " "))
        .contains("which no bound covers");
    // An epoch reads each row once, so most of the noise cancels.
    assertThat(answer.remarks().shuffled().orElseThrow().floor())
        .isLessThan(0.8 * ((Trial) answer.finding()).method().floor());
    assertThat(Shown.saved(TrialFigure.of(answer), folder).get(0).isMapped("shuffled")).isTrue();
    assertThat(
            Ask.refusal(
                "simulate --target class --loss logistic --l2 1 --batch full --lr 0.1 --shuffle"
                    + " --data",
                Program.ROOT.resolve("examples/clusters.csv")))
        .contains("need a batch size");
  }

  @Test
  void aSimulationWithoutAProofLeadsWithWhatItMeasured() {
    assertThat(
            Verdict.of(
                Ask.answer(
                    "simulate --target class --loss logistic --l2 0.01 --standardize --batch 16"
                        + " --lr 1 --momentum 0.9 --steps 1000 --data",
                    Program.ROOT.resolve("examples/clusters.csv"))))
        .startsWith("On these data the runs settled")
        .contains("unstable");
  }
}
