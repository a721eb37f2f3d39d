package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

class SimulateTest {
  @TempDir Path folder;

  private Answer simulate(String options) throws IOException {
    return Ask.answer(
        "simulate --target y --loss squared --l2 0.5 --batch 2 --steps 200 --repetitions 2 "
            + options,
        "--data",
        Files.writeString(
            folder.resolve("data"), "a,b,y\n1.5,0,1\n0,-2,-1\n0.25,1,1\n-1,0.5,-1\n"));
  }

  private static Trial trial(Answer answer) {
    return (Trial) answer.finding();
  }

  @ParameterizedTest
  @CsvSource({
    "wdbc, diagnosis, logistic, 569, 105.8802663, 0.5506002818",
    "diabetes, progression, squared, 442, 49.88114345, 32090.00374"
  })
  @Tag("slow")
  void realDataGiveTheKnownConstantsAndStayUnderTheFloor(
      String name, String target, String loss, int rows, double l, double noise) {
    Answer answer =
        Ask.answer(
            "simulate --l2 0.1 --standardize --batch 16 --data",
            Program.publicData(name),
            "--target",
            target,
            "--loss",
            loss);
    assertThat(answer.problem().functions().m().doubleValue()).isEqualTo(0.1);
    assertThat(answer.setup().data().orElseThrow().samples()).isEqualTo(rows);
    assertThat(answer.problem().functions().l().doubleValue()).isCloseTo(l, withinPercentage(1e-6));
    assertThat(answer.problem().noise().doubleValue()).isCloseTo(noise, withinPercentage(1e-6));
    assertThat(trial(answer).method().floor())
        .isPositive()
        .isLessThan(Ask.value(answer.variance()));
    assertThat(trial(answer).settled()).isTrue();
  }

  @Test
  void measuresTheExactFloorOfAMeanEstimate() throws IOException {
    // A zero column leaves the constant alone, with curvature 2 and gradients ±1, so the floor is
    // α² / (1 − (1 − 2α)²).
    Ask ask =
        new Ask(
            "simulate --target y --loss squared --l2 1 --batch 1 --alpha 0.25 --steps 20000 --data",
            Files.writeString(folder.resolve("data"), "x,y\n0,3\n0,5\n"));
    assertThat(trial(ask.answer()).method().floor()).isCloseTo(1.0 / 12, withinPercentage(2));
    assertThat(ask.notes()).contains("column 'x' is constant");
  }

  @Test
  void theSeedChoosesTheBatches() throws IOException {
    assertThat(trial(simulate("--seed 0")).method())
        .isEqualTo(trial(simulate("")).method())
        .isNotEqualTo(trial(simulate("--seed 1")).method());
  }

  @Test
  void aDivergentMethodIsReported() throws IOException {
    Answer answer = simulate("--alpha 100");
    assertThat(answer.status()).isEqualTo(Status.UNSTABLE);
    assertThat(trial(answer).method().outcome()).isEqualTo(Measurement.Outcome.DIVERGED);
  }

  @Test
  void aMethodThatIsStillFallingHasNoFloor() {
    Answer answer =
        Ask.answer(
            "simulate --target class --loss logistic --l2 0.05 --batch 16 --steps 20000"
                + " --repetitions 2 --data",
            Program.ROOT.resolve("examples/clusters.csv"));
    assertThat(trial(answer).descent().outcome()).isEqualTo(Measurement.Outcome.FALLING);
  }
}
