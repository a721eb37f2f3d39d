package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sgdiqc.core.Batches;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Simulator;
import org.sgdiqc.data.Dataset;
import org.sgdiqc.data.Loss;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Real PyTorch and NumPy against our simulator, on the same batches of a logistic regression. */
class ExportTest {
  private static final int SAMPLES = 30;
  private static final int DIMENSION = 4;
  private static final int STEPS = 60;
  @TempDir Path folder;

  @Test
  void exportedOptimisersAndTorchSgdFollowTheSimulator() throws Exception {
    String python = Program.python("torch, numpy");
    Random random = new Random(19);
    List<double[]> features =
        Stream.generate(() -> random.doubles(DIMENSION - 1, -1, 1).toArray())
            .limit(SAMPLES)
            .toList();
    List<String> labels =
        random.ints(SAMPLES, 0, 2).mapToObj(bit -> bit == 0 ? "-1" : "1").toList();
    List<int[]> batches =
        Stream.generate(new Batches(Sampling.withReplacement(5), SAMPLES, 1)).limit(STEPS).toList();
    Files.writeString(
        folder.resolve("inputs.json"),
        "["
            + features.stream().map(Arrays::toString).toList()
            + ","
            + labels
            + ","
            + batches.stream().map(Arrays::toString).toList()
            + "]");
    Regression objective =
        Regression.of(
            Dataset.of(
                features.toArray(double[][]::new),
                labels.stream().mapToDouble(Double::parseDouble).toArray()),
            Loss.LOGISTIC,
            0.01);

    String problem = " --m 0.01 --l 1.01 --batch 5";
    List<Answer> answers =
        Stream.of(
                "synthesize",
                "tune --rate 0.97",
                "analyze --lr 0.3 --momentum 0.8",
                "analyze --lr 0.3 --momentum 0.8 --nesterov",
                "analyze --lr 0.3 --momentum 0.8 --dampening 0.25",
                "analyze --method qhm --lr 0.3 --momentum 0.8 --nu 0.7")
            .map(line -> Ask.answer(line + problem))
            .toList();
    Files.writeString(folder.resolve("for_torch.py"), Export.PYTORCH.source(answers.get(0)));
    Files.writeString(folder.resolve("for_numpy.py"), Export.NUMPY.source(answers.get(1)));
    Files.copy(Path.of("src/test/resources/iterates.py"), folder.resolve("iterates.py"));
    Iterator<String> lines =
        Program.run(folder, Map.of(), python, "iterates.py").exits(0).out().lines().iterator();

    for (Answer answer : answers) {
      Simulator simulator = new Simulator(Ask.method(answer), objective, new double[] {1, 1, 1, 1});
      for (int[] batch : batches) {
        simulator.step(batch);
        assertThat(Stream.of(lines.next().split(" ")).mapToDouble(Double::parseDouble).toArray())
            .as(Ask.method(answer).toString())
            .containsExactly(simulator.query(), within(1e-9));
      }
    }
    assertThat(Files.readString(folder.resolve("for_torch.py")))
        .contains(Numbers.format(answers.get(0).rate().value().orElseThrow()), "Assumptions");
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void theExportAveragesAndSamplesAsCertified(Export language) throws Exception {
    String python = Program.python("torch, numpy");
    Path data = Files.writeString(folder.resolve("data.csv"), "x,y\n0,1\n1,0\n3,4\n");
    Files.writeString(
        folder.resolve("exported.py"),
        language.source(
            Ask.answer(
                "tune --steps 30 --target y --loss squared --l2 0.1 --batch 2 --sampling importance"
                    + " --data",
                data)));
    Files.copy(Path.of("src/test/resources/averaged.py"), folder.resolve("averaged.py"));
    assertThat(
            Program.run(
                    folder,
                    Map.of(),
                    python,
                    "averaged.py",
                    language.name().toLowerCase(Locale.ROOT))
                .exits(0)
                .out())
        .isEqualTo("checked\n");
  }
}
