package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Replay;
import org.sgdiqc.question.Answer;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/**
 * What runs is what was proved: {@code minimize} and both exports take the steps of the Java run,
 * on the same draws. The cases hold every pair of choices that goes together.
 */
class SameRunTest {
  private static final int ROWS = 7;
  private static final int STEPS = 7;
  private static final String OWN_TERM = "--prox";
  private static final String BOX = "--bounds -0.01,0.02";

  /** The first stands for three choices at once, and the last is for Python alone. */
  private static final List<List<String>> CHOICES =
      List.of(
          Stream.of("batch", "saga", "svrg", "svrg --refresh 0.4", "svrg --refresh 1")
              .flatMap(
                  estimator ->
                      Stream.of(
                              "3",
                              "3 --without-replacement",
                              "full",
                              "7",
                              "7 --without-replacement")
                          .map(batch -> "--estimator " + estimator + " --batch " + batch))
              .toList(),
          List.of("--sampling uniform", "--sampling importance"),
          List.of("", "--l1 0.05", BOX, OWN_TERM),
          List.of("--intercept penalised", "--intercept free", "--intercept none"),
          List.of(
              "--loss squared --target y --ignore two,three",
              "--loss mse --target y --ignore two,three",
              "--loss logistic --target two --ignore y,three",
              "--loss softmax --target three --ignore y,two"),
          List.of("--weights w", "--weights one"),
          List.of(
              "--alpha 0.01 --beta 0.3 --gamma 0.1",
              "--lr 0.01 --momentum 0.3 --weight-decay 0.1",
              "--method anchored --long-step 0.02 --short-step 0.01 --drift 0.1 --lead 0.5 --pull"
                  + " 0.3"),
          List.of("", "--steps 50 --distance 9"),
          List.of("float64", "float32", "int64", "sparse"));

  @TempDir Path folder;

  @Test
  void minimizeAndBothExportsTakeTheStepsOfTheJavaRun() throws Exception {
    String python = Program.python("torch, numpy");
    Random random = new Random(26);
    writeData(random);
    Set<List<String>> covered = new HashSet<>();
    List<Json> cases = new ArrayList<>();
    for (int i = 0, found = 0; i < 120_000; i++) {
      List<String> chosen =
          CHOICES.stream().map(all -> all.get(random.nextInt(all.size()))).toList();
      // Early cases must bring more, so that few of them cover all pairs.
      if (isCovered(String.join(" ", chosen))
          && pairs(chosen).filter(pair -> !covered.contains(pair)).count()
              > Math.max(0, 20 - i / 5000)) {
        long seed = random.nextLong();
        if (found++ % Program.cases(12, 1) == 0) {
          cases.add(described(chosen, seed));
        }
        pairs(chosen).forEach(covered::add);
      }
    }
    assertThat(covered.stream().flatMap(List::stream).distinct())
        .containsAll(
            CHOICES.stream().flatMap(List::stream).filter(choice -> !choice.isEmpty()).toList());
    Files.writeString(folder.resolve("cases.json"), new Json().put("cases", cases).toString());
    Program done =
        Program.run(
            folder,
            Map.of("PYTHONPATH", Program.ROOT.resolve("python/src").toString()),
            python,
            "-B",
            Path.of("src/test/resources/same_run.py").toAbsolutePath());
    assertThat(done.exits(0).out()).isEqualTo(cases.size() + " cases agree\n");
  }

  private static Stream<List<String>> pairs(List<String> chosen) {
    return IntStream.range(0, chosen.size())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(0, i)
                    .mapToObj(j -> List.of(i + " " + j, chosen.get(i), chosen.get(j))));
  }

  private void writeData(Random random) throws IOException {
    StringBuilder weighted = new StringBuilder("a,b,y,two,three,w\n");
    for (int i = 0; i < ROWS; i++) {
      // Without an intercept, the first row is 0 and importance sampling never draws it.
      weighted.append(i == 0 ? "0,0" : random.nextInt(-2, 3) + "," + random.nextInt(-2, 3));
      weighted.append(
          ","
              + random.nextInt(-4, 5)
              + ","
              + i % 2
              + ","
              + i % 3
              + ","
              + random.nextInt(1, 4)
              + "\n");
    }
    Files.writeString(folder.resolve("weighted.csv"), weighted);
    Files.writeString(folder.resolve("plain.csv"), weighted.toString().replaceAll(",\\w\n", "\n"));
  }

  private Answer asked(String options) {
    return new Ask(
            "analyze --l2 0.5 " + options.replace("--weights one", "") + " --data",
            folder.resolve(options.contains("--weights w") ? "weighted.csv" : "plain.csv"))
        .answer();
  }

  private Json described(List<String> chosen, long seed) {
    String options = String.join(" ", chosen.subList(0, chosen.size() - 1));
    Answer answer = asked(options);
    assertThat(answer.status()).as(options).isEqualTo(Status.CERTIFIED);
    // Python's own term is the box, which the Java run must be told.
    Regression objective =
        (answer.hasOwnTerm() ? asked(options.replace(OWN_TERM, BOX)) : answer)
            .setup()
            .data()
            .orElseThrow();
    Sampling sampling = answer.setup().problem().sampling();
    Replay run = new Replay(objective, sampling, STEPS, seed);
    List<double[]> points =
        answer.subject().algorithm().match(method -> run.of(method, 1), run::of, recipe -> null);
    return new Json()
        .put("options", options)
        .put("type", chosen.get(chosen.size() - 1))
        .put("result", Fields.of(answer).put("training", Training.of(answer)))
        .put("numpy", Export.NUMPY.source(answer))
        .put("pytorch", Export.PYTORCH.source(answer))
        .put("replacement", sampling instanceof Sampling.WithReplacement)
        .put("chances", listed(objective.chances()))
        .put("coins", listed(run.coins))
        .put(
            "batches",
            run.batches.stream().map(batch -> Arrays.stream(batch).boxed().toList()).toList())
        .put("points", points.stream().map(SameRunTest::listed).toList());
  }

  private static List<Double> listed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** False for what the theorems leave out, and the command refuses. */
  private static boolean isCovered(String options) {
    Predicate<String> has = options::contains;
    boolean plain = has.test("estimator batch");
    boolean full = has.test("batch full") || has.test("7 --without");
    boolean needsScheme =
        has.test("anchored") || has.test("--l1") || has.test(BOX) || has.test(OWN_TERM);
    boolean convex = has.test("free") && (has.test("logistic") || has.test("softmax"));
    return !(plain && needsScheme && !full)
        && !(convex && (needsScheme || !plain))
        && !(has.test("importance") && (has.test("--without") || full || has.test("saga")))
        && !(has.test("saga") && has.test("anchored"))
        && !(has.test("free") && has.test("--weight-decay"));
  }
}
