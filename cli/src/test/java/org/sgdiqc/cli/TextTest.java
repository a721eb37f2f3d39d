package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text leads with the answer, and what it recommends is true. */
class TextTest {
  private static String lead(Run run) {
    String lead = run.out().substring(0, run.out().indexOf("\n\n"));
    assertThat(lead.lines()).hasSizeLessThanOrEqualTo(2);
    return lead.replace('\n', ' ');
  }

  private static String found(String pattern, Run run) {
    return Pattern.compile(pattern)
        .matcher(run.out().replaceAll("\\s+", " "))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "analyze --kappa 100 --batch 32 --lr 0.5 --momentum 0.9 | certified: the method converges"
            + " at the rate 0.9855. After a start-up of",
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
    assertThat(lead(Run.of(question))).startsWith(start);
  }

  @Test
  void aNegativeAnswerGivesNextStepsThatAreCertified() {
    String method = "analyze --kappa 100 --momentum 0.9 --dampening 0.5 --nesterov=false";
    Run unstable = Run.of(method + " --lr 1.2 --batch 1").exits(1);
    assertThat(unstable.out()).doesNotContain("torch.optim");
    Run.of(method + " --batch 1 --lr " + found("learning rate to ([\\d.]+),", unstable)).exits(0);
    Run.of(method + " --lr 1.2 --batch " + found("batch to (\\d+),", unstable)).exits(0);
    assertThat(Run.of("analyze --kappa 100 --batch 5 --method nagd").out()).contains("--tight");
  }

  @Test
  void fewDigitsRoundToTheSafeSide() throws IOException {
    Random random = new Random(14);
    for (int trial = 0; trial < 30; trial++) {
      String question =
          "synthesize --kappa "
              + (2 + random.nextInt(100_000) / (1 + trial * trial * 20))
              + " --batch "
              + (1 + random.nextInt(99));
      Run text = Run.of(question);
      Run json = Run.of(question + " --json");
      assertThat(Double.parseDouble(found("Rate at most ([\\d.]+),", text)))
          .isBetween(json.number("rate"), Math.nextDown(1.0));
      assertThat(Double.parseDouble(found("and at least ([\\d.]+) ", text)))
          .isLessThanOrEqualTo(json.number("rateLowerBound"));
      assertThat(Double.parseDouble(found("Noise floor from \\S+ to (\\S+),", text)))
          .isGreaterThanOrEqualTo(json.number("variance"));
      String prefix = json.field("relaxedRate").equals("null") ? "r" : "relaxedR";
      double constant = json.number(prefix.equals("r") ? "constant" : "relaxedConstant");
      assertThat(
              constant
                  * Math.pow(
                      json.number(prefix + "ate"),
                      2 * Double.parseDouble(found("start-up of (\\S+) ", text))))
          .isLessThanOrEqualTo(1 + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'command': 'analyze', 'kappa': 10, 'batch': 4, 'lr': 0.1, 'nesterov': false, 'noise':"
            + " null} | 0 | certified",
        "{'command': 'serve'} | 2 | must be one of",
        "{'command': 'tune', 'a': {}} | 2 | plain values",
        "{'command' | 2 | not valid JSON",
        "7 | 2 | plain values"
      })
  void aRequestGetsOneLine(String request, int code, String words) throws IOException {
    assertThat(ServeCommand.answer(request.replace('\'', '"')))
        .hasLineCount(1)
        .contains("\"code\" : " + code, words);
  }
}
