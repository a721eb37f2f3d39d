package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sgdiqc.testing.Ask.answer;
import static org.sgdiqc.testing.Ask.refusal;
import static org.sgdiqc.testing.Ask.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Anchored;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

class RecipesTest {
  private static final String RUN = " --kappa 10 --batch 2 --steps 4 --distance 1";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"recipes.csv", "steps.csv"})
  @Tag("slow")
  void aSweepMeetsAnotherImplementation(String file) {
    List<Sweep.Outcome> outcomes = new Ask("sweep").sweep(Path.of("src/test/resources", file));
    assertThat(outcomes).hasSizeGreaterThan(12);
    for (Sweep.Outcome outcome : outcomes) {
      Bound bound = outcome.answer().orElseThrow().bound();
      String expected = outcome.cells().get(14);
      boolean rate = outcome.cells().get(0).equals("rate");
      double quadratic =
          outcome.cells().get(15).isEmpty() ? 0 : Double.parseDouble(outcome.cells().get(15));
      if (expected.equals("none")) {
        assertThat(bound.status()).as("%s", outcome.cells()).isEqualTo(Status.UNSTABLE);
      } else {
        double wanted = Double.parseDouble(expected);
        assertThat(value(bound))
            .as("%s", outcome.cells())
            .isBetween(quadratic - 1e-9, wanted + 1e-3 * (rate ? 1 - wanted : wanted));
      }
      if (rate) {
        assertThat(Ask.lower(bound))
            .as("%s", outcome.cells())
            .isGreaterThan(quadratic - 1e-3 * Math.abs(1 - quadratic));
      }
    }
  }

  @Test
  void recipesAgreeWithTheOtherTheorems() {
    Random random = new Random(3);
    for (int i = 0; i < Program.cases(1, 8); i++) {
      String problem =
          Text.of(" --kappa {} --batch {} ", random.nextInt(5, 200), random.nextInt(4, 40));
      String alpha = "0." + random.nextInt(10, 60);
      String beta = "0." + random.nextInt(10, 60);
      Answer recipe =
          answer(
              Text.of(
                  "analyze{}--recipe momentum --set alpha={} --set beta={} --set gamma=0.2",
                  problem,
                  alpha,
                  beta));
      Answer released =
          answer(Text.of("analyze{}--alpha {} --beta {} --gamma 0.2", problem, alpha, beta));
      assertThat(recipe.rate().gap() / released.rate().gap()).isBetween(0.999, 1.1);
      assertThat(value(recipe.variance()) / value(released.variance())).isBetween(0.8, 1.001);
      String saga = "analyze" + problem + "--samples 200 ";
      assertThat(
              answer(saga + "--recipe saga --set alpha=" + alpha).rate().gap()
                  / answer(saga + "--estimator saga --alpha " + alpha).rate().gap())
          .isBetween(0.999, 1.5);
    }
  }

  @Test
  @Tag("slow")
  void theAnchoredRecipeAgreesWithItsTheorem() {
    for (int kappa : new Random(4).ints(3, 30, 3000).toArray()) {
      String problem = Text.of(" --kappa {} --batch 16 --rows 1000 --prox", kappa);
      Answer designed = answer("synthesize --estimator svrg" + problem);
      Scheme scheme = Ask.scheme(designed);
      Anchored method = (Anchored) scheme.method();
      String set =
          Text.of(
              "long={} short={} drift={} lead={} pull={} p={}",
              method.longStep(),
              method.shortStep(),
              method.drift(),
              method.lead(),
              method.pull(),
              scheme.refresh());
      assertThat(
              answer("analyze --recipe anchored" + problem + " --set", set).rate().gap()
                  / designed.rate().gap())
          .isBetween(0.999, 1.3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
analyze --recipe sgd --kappa 10 --batch 2 --delay 1          | does not cover --delay
analyze --recipe sgd --kappa 10 --batch 2 --tight            | does not cover --tight
analyze --recipe sgd --kappa 10 --batch 2 --estimator svrg   | does not cover --estimator
analyze --recipe sgd --kappa 10 --batch 2 --lr 1             | --lr
analyze --recipe sgd --kappa 10 --batch 2 --prox             | takes no proximal step
analyze --recipe fista --kappa 10 --batch 2 --steps 3        | draws no batch
analyze --recipe fista --kappa 10                            | varies from step to step
analyze --recipe saga --kappa 10 --batch 1                   | give --rows or --samples
analyze --recipe sdg --kappa 10                              | unknown recipe 'sdg'
analyze --lr 1 --kappa 10 --batch 2 --set lr=1               | without --recipe
analyze --lr 1 --kappa 10 --batch 2 --schedule cosine        | --steps is missing
analyze --lr 1 --kappa 10 --batch 2 --steps 5 --warmup 5     | less than the 5 steps
synthesize --recipe sgd --kappa 10 --batch 2                 | among alpha
tune --recipe saga --kappa 10 --batch 1 --rows 9 --free alpha --rate 0.99 | no noise floor
""")
  void whatIsNotCoveredIsRefusedByName(String line, String complaint) {
    assertThat(refusal(line)).contains(complaint);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("schedule.csv"), text.replace('|', '\n'));
  }

  @Test
  void aScheduleIsItsRecipe() throws IOException {
    double linear =
        value(answer("analyze --lr 0.4 --momentum 0.5 --schedule linear" + RUN).headline());
    for (String text :
        List.of("0.4|0.3|0.2|0.1", "\ufeffMy run|Step;LR|0;0,4|1;0,3||2;0,2|3;0,1")) {
      assertThat(
              value(answer("analyze --momentum 0.5" + RUN + " --schedule", file(text)).headline()))
          .isCloseTo(linear, withinPercentage(0.01));
    }
    assertThat(value(answer("analyze --lr 0.4 --schedule linear --warmup 2" + RUN).headline()))
        .isCloseTo(
            value(answer("analyze" + RUN + " --schedule", file("lr|0.2|0.4|0.4|0.2")).headline()),
            withinPercentage(0.01));
    assertThat(value(answer("analyze --lr 0.4 --momentum 0.5 --schedule cosine" + RUN).headline()))
        .isCloseTo(
            value(
                answer("analyze --recipe cosine --set lr=0.4 --set momentum=0.5" + RUN).headline()),
            withinPercentage(0.01));
    assertThat(value(answer("analyze --alpha 0.4 --beta 0.5 --iterate last" + RUN).headline()))
        .isCloseTo(
            value(answer("analyze --lr 0.4 --momentum 0.5 --iterate last" + RUN).headline()),
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '"',
      textBlock =
"""
lr|0.1|0.1|0.1                             ! has 3 values of lr, but needs one for each of 4 steps
lr|0.1|-0.1|0.1|0.1                        ! row 3: 'lr' must not be negative
lr,momentum|0.1,0.5|,0.5|0.1,0.5|0.1,0.5   ! row 3: 'lr' is missing
lr,decay|0.1,0|0.1,0|0.1,0|0.1,0           ! no parameter 'decay'
lr,Remarks|0.1,a|0.1,b|0.1,c|0.1,d         ! no parameter 'Remarks'
""")
  void aBadScheduleIsNamed(String text, String complaint) throws IOException {
    assertThat(refusal("analyze" + RUN + " --schedule", file(text))).contains(complaint);
  }

  @Test
  void dataGiveARecipeItsRowsAndItsNoise() {
    String data =
        "analyze --data "
            + Program.ROOT.resolve("examples/clusters.csv")
            + " --target class --loss logistic --l2 0.05 --standardize --batch 8 --recipe ";
    Answer plain = answer(data + "loopless-svrg");
    assertThat(answer(data + "loopless-svrg --sampling importance").rate().gap())
        .isGreaterThan(plain.rate().gap());
    assertThat(refusal(data + "saga --sampling importance"))
        .containsAnyOf("importance sampling", "without replacement");
  }
}
