package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

class BudgetTest {
  private static final String DATA =
      " --data "
          + Program.ROOT.resolve("examples/clusters.csv")
          + " --target class --loss logistic --l2 0.01 --standardize --batch 16";

  @Test
  @Tag("slow")
  void withDataTheLeastMeasuredErrorWins() {
    Answer best = Ask.answer("tune --passes 40" + DATA);
    List<Candidate> all = best.remarks().candidates();
    assertThat(all)
        .extracting(one -> one.estimator() + " " + one.sampling())
        .containsExactlyInAnyOrder(
            "batch uniform", "batch importance", "svrg uniform", "svrg importance", "saga uniform");
    assertThat(all).extracting(Candidate::rank).isSorted();
    assertThat(best.headline()).isEqualTo(all.get(0).answer().headline());
    for (Candidate one : all) {
      assertThat(one.answer().subject().passes(one.steps())).isBetween(39.8, 40.0 + 1e-9);
      assertThat(one.measured()).isLessThan(Ask.value(one.answer().headline()));
    }
  }

  @Test
  void withoutDataTheLeastBoundWins() {
    Answer best = Ask.answer("tune --passes 30 --kappa 10 --batch full --distance 1 --form sgd");
    assertThat(best.remarks().candidates())
        .extracting(one -> Ask.value(one.answer().headline()))
        .hasSize(2)
        .isSorted();
    assertThat(best.remarks().candidates().get(0).measured()).isNaN();
  }

  @Test
  void whatTheQuestionFixesStaysFixed() {
    assertThat(
            Ask.answer("tune --passes 5 --estimator batch --sampling uniform --form sgd" + DATA)
                .remarks()
                .candidates())
        .extracting(Candidate::steps)
        .containsExactly(62L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
--passes 10 --kappa 10 --batch 4 --distance 1            | needs the number of rows
--passes 0 --kappa 10 --batch full --distance 1          | must be above 0
--passes 1 --kappa 10 --batch full --distance 1          | fewer than two steps
--passes 9 --steps 9 --kappa 10 --batch full             | exactly one of
--passes 9 --recipe sgd --kappa 10 --batch full          | does not cover --passes
""")
  void aBudgetThatCannotBeMetIsRefused(String line, String complaint) {
    assertThat(Ask.refusal("tune " + line)).contains(complaint);
  }

  @Test
  void classWeightsMultiplyTheRowsOfALabel() {
    double[] weights =
        Ask.answer("analyze --lr 0.1 --class-weight pear=5" + DATA)
            .setup()
            .data()
            .orElseThrow()
            .weights()
            .orElseThrow();
    assertThat(
            Arrays.stream(weights).max().orElseThrow() / Arrays.stream(weights).min().orElseThrow())
        .isCloseTo(5, within(1e-12));
    assertThat(Ask.refusal("analyze --lr 0.1 --class-weight plum=5" + DATA))
        .contains("'plum'", "'pear'");
  }
}
