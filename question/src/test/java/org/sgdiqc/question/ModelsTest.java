package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.Problem;
import org.sgdiqc.data.Regression;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** The models that people fit, against values that were computed apart. */
class ModelsTest {
  private static final Map<String, String> TARGETS =
      Map.of("wdbc", "diagnosis", "diabetes", "progression", "wine", "cultivar");
  @TempDir Path folder;

  private static Setup setup(String name, String flags) {
    return new Ask(
            "analyze --standardize --batch full --lr 0.001 --target "
                + TARGETS.get(name)
                + " "
                + flags
                + " --data",
            Program.publicData(name))
        .answer()
        .setup();
  }

  @ParameterizedTest
  @CsvSource({
    "wine, softmax, 0.01 19.525821 0.01 2.3629251 0.1602036 3.1350901 0.095140842",
    "wdbc, logistic --class-weight balanced, 0.01 141.96512 0.01 3.8359258 0.32887007 2.3363325"
        + " 0.10511655",
    "wdbc, logistic --intercept free, 0 105.79027 0 3.3304019 0.26661837 2.3657789 0.099591375",
    "diabetes, mse, 0.01 99.572287 0.02712146 8.0584215 116427.08 160.06928 2991.4608",
    "diabetes, squared --intercept free, 0 49.791143 0.01856073 4.0342108 29114.325 159.22125"
        + " 1444.2048",
    "diabetes, squared --intercept none, 0.01 48.791143 0.01856073 4.0342108 266413.58 46.976707"
        + " 13016.503",
    "diabetes, squared --weights age, 0.01 51.298422 0.018823753 3.7091864 27860.075 158.27573"
        + " 1535.9809"
  })
  void constantsMeetTheReference(String name, String loss, String expected) {
    Setup setup = setup(name, "--l2 0.01 --loss " + loss);
    Problem problem = setup.problem();
    Regression objective = setup.data().orElseThrow();
    List<Number> found =
        List.of(
            problem.functions().m(),
            problem.functions().l(),
            problem.mean().m(),
            problem.mean().l(),
            problem.noise(),
            objective.distance(),
            objective.minimum());
    for (int k = 0; k < found.size(); k++) {
      assertThat(found.get(k).doubleValue())
          .isCloseTo(Double.parseDouble(expected.split(" ")[k]), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "diabetes | squared --l2 0 --l1 2 | 1922.866680045 | 8",
        "diabetes | squared --l2 0.01 --bounds 0,inf | 1659.077820421 | 6",
        "wdbc | logistic --l2 0.01 --l1 0.01 | 0.1844534696603 | 19"
      })
  void minimaWithATermMeetTheReference(String name, String loss, double minimum, int weights) {
    Regression objective = setup(name, "--loss " + loss).data().orElseThrow();
    assertThat(objective.minimum()).isCloseTo(minimum, withinPercentage(1e-6));
    assertThat(Arrays.stream(objective.minimiser()).filter(z -> z != 0)).hasSize(weights);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "squared --l1 -1 | l1 must not be negative, but is -1",
        "squared --bounds 1,0 | reversed",
        "squared --bounds 1,1 | empty",
        "squared --bounds inf,inf | empty",
        "squared --bounds 1 | such as 0,inf",
        "squared --l1 1 | add --estimator svrg",
        "squared --class-weight balanced | needs the loss logistic",
        "squared --weights minus | row 3, column 'minus': a weight must be",
        "squared --weights zero | all 3 weights are 0",
        "squared --weights y | the target",
        "squared --intercept free --weight-decay 0.1 | add it to --l2",
        "logistic --intercept free --l1 1 | use --intercept penalised"
      })
  void badModelsAreNamed(String flags, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data.csv"), "x,zero,minus,y\n1,0,1,0\n2,0,-1,1\n4,0,1,0\n");
    assertThat(
            Ask.refusal(
                "analyze --batch 2 --lr 0.01 --l2 0.1 --target y --loss " + flags + " --data",
                file))
        .contains(message);
  }

  @Test
  void rowsOfASweepMayVaryTheTerm() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cases.csv"),
            "task,batch,lr,l1,bounds\nrate,full,1,0,\nrate,full,1,0.1,\nrate,full,1,,\"-1,1\"\n");
    assertThat(
            new Ask(
                    "sweep --target class --loss logistic --l2 0.1 --standardize --data",
                    Program.ROOT.resolve("examples/clusters.csv"))
                .sweep(file))
        .map(row -> row.answer().orElseThrow().setup().data().orElseThrow().model())
        .map(model -> model.l1().doubleValue() + model.box().orElse(""))
        .containsExactly("0.0", "0.1", "0.0[-1, 1]");
  }
}
