package org.sgdiqc.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.synthesis.UnreachableTargetException;
import org.sgdiqc.testing.Ask;
import org.sgdiqc.testing.Program;

/** Questions at the edge of what is covered, which get their answer or a true reason. */
class EdgeCasesTest {
  private static final String SQUARED =
      "analyze --target y --loss squared --l2 0.1 --batch full --lr 0.001";

  @TempDir Path folder;

  @Test
  void classesAreBalancedByTheirTotalWeights() {
    double[] minimiser =
        Ask.answer(
                "analyze --target y --weights w --class-weight balanced --intercept free --loss"
                    + " logistic --l2 0.00892857 --batch full --lr 0.1 --data",
                Program.input("balanced-weights.csv"))
            .setup()
            .data()
            .orElseThrow()
            .minimiser();
    assertThat(minimiser[minimiser.length - 1]).isCloseTo(-1.015, within(1e-3));
  }

  @Test
  void theLassoOfZeroTargetsIsZero() throws IOException {
    Path zeros = Files.writeString(folder.resolve("zeros.csv"), "x,y\n1,0\n2,0\n");
    assertThat(
            new Ask(SQUARED + " --l1 0.1 --intercept none --data", zeros)
                .answer()
                .setup()
                .data()
                .orElseThrow()
                .minimiser())
        .containsExactly(0);
  }

  @Test
  void oneRowHasItsValuesOnTheData() throws IOException {
    Path row = Files.writeString(folder.resolve("row.csv"), "a,b,y\n0.3,1.7,2.1\n");
    assertThat(
            Ask.answer(
                    "analyze --target y --loss squared --l2 0.1 --batch 1 --lr 0.01 --on-data"
                        + " --data",
                    row)
                .remarks()
                .onData()
                .orElseThrow())
        .isNotInstanceOf(DataBehaviour.Unknown.class);
  }

  @Test
  void aRefreshThatIsTooRareEndsAsAFailureOfTheSolver() {
    assertThatThrownBy(
            () ->
                new Ask(
                        "tune --kappa 100 --batch 1 --estimator svrg --refresh 1e-18 --steps 10"
                            + " --distance 1")
                    .answer())
        .isInstanceOfSatisfying(
            UnreachableTargetException.class,
            e -> assertThat(e.status()).isEqualTo(Status.SOLVER_FAILED));
  }

  @Test
  void aChosenRateGetsItsLeastConstant() {
    Answer answer = Ask.answer("analyze --kappa 100 --batch full --method tm --rate 0.903");
    assertThat(answer.rate().value()).contains(new BigDecimal("0.903"));
    assertThat(answer.rate().constant().orElseThrow().doubleValue()).isBetween(29_000.0, 29_600.0);
    // One step of gradient descent contracts by its rate, so no constant is under 1.
    assertThat(
            Ask.answer("analyze --kappa 10 --batch full --lr 1 --rate 0.91")
                .rate()
                .constant()
                .orElseThrow()
                .doubleValue())
        .isBetween(1.0, 1.011);
    assertThat(Ask.answer("analyze --kappa 10 --batch full --lr 1 --rate 0.89").status())
        .isEqualTo(Status.NOT_CERTIFIED);
    assertThat(
            Ask.answer("analyze --kappa 100 --batch full --method tm --estimator svrg --rate 0.903")
                .rate()
                .constant()
                .orElseThrow()
                .doubleValue())
        .isBetween(880.0, 890.0);
    assertThat(
            Ask.refusal("analyze --kappa 10 --batch 4 --lr 1 --rate 0.95 --steps 9 --distance 1"))
        .contains("does not go with --rate");
  }
}
