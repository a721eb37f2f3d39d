package org.sgdiqc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Sweep;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** The text leads with the answer, and what it recommends is true. */
class TextTest {
  private static String lead(Shown shown) {
    String lead = shown.text().substring(0, shown.text().indexOf("\n\n"));
    assertThat(lead.lines()).hasSizeLessThanOrEqualTo(shown.answer().relaxed().isPresent() ? 4 : 3);
    return lead.replace('\n', ' ');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "analyze --kappa 100 --batch 32 --lr 0.5 --momentum 0.9 | certified: the method converges"
            + " at the rate 0.9855, to a noise floor of at most",
        "analyze --kappa 100 --batch 1 --method tm | unstable: the method fails to converge in the"
            + " worst case",
        "analyze --kappa 100 --batch 5 --method nagd | not-certified: undecided",
        "analyze --kappa 100 --method tm --least-batch | certified: a batch of",
        "analyze --kappa 100 --batch 8 --momentum 0.9 --largest-lr | certified: the largest"
            + " learning rate",
        "analyze --kappa 10 --batch full --method hb --tight | certified: the true worst-case rate"
            + " is between 0.8458",
        "analyze --m 0 --l 1 --batch 1 --lr 0.5 | certified: there is no linear rate",
        "synthesize --kappa 1e8 --batch 5 | certified: the fastest method",
        "tune --kappa 100 --batch 5 --rate 0.96 --noise 2 | certified: the method converges at the"
            + " rate 0.96, to a noise floor of at most 77.3, at noise 2.",
        "tune --kappa 10 --batch 5 --steps 50 --distance 1 | certified: after 50 steps"
      })
  void theVerdictComesFirst(String question, String start) {
    assertThat(lead(Shown.of(question))).startsWith(start);
  }

  @Test
  void aNegativeAnswerGivesNextStepsThatAreCertified() {
    String method = "analyze --kappa 100 --momentum 0.9 --dampening 0.5";
    Shown unstable = Shown.of(method + " --lr 1.2 --batch 1");
    assertThat(unstable.text()).startsWith("unstable").doesNotContain("torch.optim");
    for (String next :
        List.of(
            " --batch 1 --lr " + unstable.found("learning rate to ([\\d.]+),"),
            " --lr 1.2 --batch " + unstable.found("batch to (\\d+),"))) {
      assertThat(Ask.answer(method + next).status()).isEqualTo(Status.CERTIFIED);
    }
    assertThat(Shown.of("analyze --kappa 100 --batch 5 --method nagd").text()).contains("--tight");
  }

  @Test
  void theAdviceIsWellInsideTheCertifiedRange() {
    Shown shown = Shown.of("analyze --kappa 100 --batch 4 --lr 3");
    assertThat(shown.words())
        .contains(
            "set the learning rate to 1, for the rate 0.99", "largest that is certified is 1.999");
    assertThat(Double.parseDouble(shown.found("noise floor of at most ([\\d.]+) ")))
        .isBetween(13.0, 15.0);
    assertThat(shown.json()).contains("\"advice\" : \"" + shown.found("Next (.*?\\.) Method"));
    assertThat(Shown.of("analyze --kappa 100 --batch 4 --largest-lr").words())
        .contains("Next set the learning rate to 1,");
    assertThat(Shown.of("analyze --kappa 100 --batch 4 --lr 1").json())
        .contains("\"advice\" : null");
  }

  @Test
  void aBoundAboveTheStartIsNoSuccess() {
    assertThat(lead(Shown.of("tune --kappa 100 --batch 1 --steps 1 --distance 0.01")))
        .contains("promises no progress");
    String tune =
        "tune --target diagnosis --loss logistic --l2 0.001 --batch 32 --steps 1000 --data";
    Shown raw = Shown.of(tune, Program.publicData("wdbc"));
    assertThat(lead(raw)).contains("above the starting loss of 0.693");
    assertThat(raw.words())
        .contains("Next add --standardize", "'benign' is -1 and 'malignant' is +1");
    assertThat(Shown.of(tune, Program.publicData("wdbc"), "--standardize").words())
        .doesNotContain("add --standardize", "But");
  }

  @Test
  void aMethodTooSlowToProveNamesTheLimit() {
    assertThat(Shown.of("analyze --kappa 100 --batch 32 --lr 9e-20").words())
        .contains("1 - rate is under the limit of 1e-20")
        .doesNotContain("--solver");
  }

  @Test
  void aConvexObjectiveIsExplained() {
    assertThat(Shown.of("analyze --m 0 --l 1 --batch 1 --lr 0.5").words())
        .contains("no linear rate", "R^2 / T +");
  }

  @Test
  void fewDigitsRoundToTheSafeSide() {
    Random random = new Random(14);
    for (int trial = 0; trial < 30; trial++) {
      Shown shown =
          Shown.of(
              "synthesize --kappa "
                  + (2 + random.nextInt(100_000) / (1 + trial * trial * 20))
                  + " --batch "
                  + (1 + random.nextInt(99)));
      Answer answer = shown.answer();
      assertThat(Double.parseDouble(shown.found("Rate at most ([\\d.]+),")))
          .isBetween(Ask.value(answer.rate()), Math.nextDown(1.0));
      assertThat(Double.parseDouble(shown.found("and at least ([\\d.]+) ")))
          .isLessThanOrEqualTo(Ask.lower(answer.rate()));
      assertThat(Double.parseDouble(shown.found("Noise floor from \\S+ to (\\S+),")))
          .isGreaterThanOrEqualTo(Ask.value(answer.variance()));
      RateBound rate = answer.practicalRate();
      assertThat(
              rate.certificate().orElseThrow().constant().doubleValue()
                  * Math.pow(
                      Ask.value(rate), 2 * Double.parseDouble(shown.found("start-up of (\\S+) "))))
          .isLessThanOrEqualTo(1 + 1e-9);
    }
  }

  @Test
  void textInASweepNeverBecomesAFormula() throws IOException {
    StringBuilder csv =
        new StringBuilder(new SweepLines(false, false, false).header(List.of("=head")));
    for (String cell : List.of("=1+1", "@x", "-2+3", "-2.5", "a,\"b")) {
      csv.append(
          new SweepLines(false, false, false)
              .of(new Sweep.Outcome(2, List.of(cell), List.of(), Optional.empty(), "=gd")));
    }
    assertThat(Shown.rows(csv.toString()))
        .allMatch(row -> row.get("message").equals("'=gd"))
        .extracting(row -> row.get("'=head"))
        .containsExactly("'=1+1", "'@x", "'-2+3", "-2.5", "a,\"b");
  }

  @ParameterizedTest
  @CsvSource({"30, \"advice\" : null", "2000, let tune choose with --passes 160"})
  void adviceSaysWhenAnEstimatorHelpsAndWhenNot(String steps, String advice) {
    assertThat(
            Shown.of(
                    "tune --target class --loss logistic --l2 0.01 --standardize --batch 16 --form"
                        + " sgd --steps "
                        + steps
                        + " --data",
                    Program.ROOT.resolve("examples/clusters.csv"))
                .json())
        .contains(advice);
  }

  @Test
  void theVerdictSaysWhatTheDataDoBesideTheProof() {
    String line =
        "analyze --target progression --loss squared --l2 0.01 --standardize --batch 32 --momentum"
            + " 0.9 --data";
    Shown kind = Shown.of(line, Program.publicData("diabetes"), "--lr", 0.2);
    assertThat(lead(kind))
        .startsWith("unstable: the method is not safe")
        .endsWith("But on these data it converges, with the rate 0.9705 and a loss floor of 891.");
    assertThat(kind.json()).contains("\"largestLr\" : 0.39169", "\"exact\" : true");
    assertThat(lead(Shown.of(line, Program.publicData("diabetes"), "--lr", 0.4)))
        .endsWith("On these data it diverges too.");
    assertThat(
            Shown.of(
                    "analyze --target diagnosis --loss logistic --l2 0.01 --standardize --batch 32"
                        + " --lr 0.01 --data",
                    Program.publicData("wdbc"))
                .words())
        .contains(
            "On these data, by an estimate,", "an estimate near the minimiser, and no certificate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
analyze --kappa 10 --batch full --method hb                      | floor,component,Multiplier
tune --kappa 10 --batch 5 --steps 50 --distance 1 --form sgd     | Rate,Proved,Method
analyze --kappa 10 --recipe douglas-rachford --rows 1            | floor,noise
""")
  void theShortAnswerSaysNothingVoid(String question, String absent) {
    String text = AnswerText.of(Ask.answer(question), false);
    assertThat(text)
        .doesNotContain(absent.split(","))
        .doesNotContainPattern("\\d{13}\\^|(?s)at noise.*at noise");
    assertThat(text.lines().count()).isLessThanOrEqualTo(12);
  }

  @Test
  @Tag("slow")
  void aScheduleThatExplodesIsCalledUnsafe() {
    assertThat(
            Shown.of(
                    "analyze --kappa 100 --batch 4 --lr 8 --momentum 0.9 --schedule cosine --steps"
                        + " 200 --distance 10")
                .words())
        .containsPattern("not safe in the worst case|promises no progress")
        .contains("Next set the learning rate to");
  }
}
