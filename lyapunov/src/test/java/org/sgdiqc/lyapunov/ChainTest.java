package org.sgdiqc.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sgdiqc.lyapunov.Cases.of;
import static org.sgdiqc.lyapunov.Cases.value;

import java.time.Duration;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Measure;
import org.sgdiqc.sdp.CsdpSolver;
import org.sgdiqc.testing.Program;

class ChainTest {
  private static final String THETA =
      "theta = 1;x = start;y = start;repeat:; new = prox(y - grad(y), 1); next = (1 + sqrt(1 + 4 *"
          + " theta^2)) / 2; y = new + (theta - 1) / next * (new - x); x = new; theta = next;return"
          + " x";

  private static double loss(RecipeAnalysis analysis, long steps) {
    return value(analysis.error(Horizon.of(steps, 1)));
  }

  private static void meetsThePublishedBounds(int steps) {
    assertThat(loss(of("sgd", 0, 0, 0), steps) * (4 * steps + 2)).isBetween(1.0, 1.001);
    assertThat(loss(of("fista", 0, 0, 0), steps) * (steps * (steps + 5.0) + 2) / 2)
        .isBetween(1.0, 1.001);
  }

  @Test
  void gradientDescentAndFistaAreTight() {
    meetsThePublishedBounds(10);
    String smooth =
        "x = start;y = start;repeat:; new = y - grad(y); y = new + t / (t + 3) * (new - x); x ="
            + " new;return x";
    assertThat(loss(of(smooth, 0, 0, 0), 10) * (100 + 50 + 6) / 2).isBetween(1.0, 1.001);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  @Tag("slow")
  void theyStayTightOverManySteps(int steps) {
    meetsThePublishedBounds(steps);
  }

  @Test
  void aParameterIsCarriedFromStepToStep() {
    double theta = 1;
    for (int t = 1; t < 20; t++) {
      theta = (1 + Math.sqrt(1 + 4 * theta * theta)) / 2;
    }
    // Beck and Teboulle's bound, which is nearly tight.
    assertThat(loss(of(THETA, 0, 0, 0), 20) * 2 * theta * theta).isBetween(0.85, 1.0);
  }

  @Test
  void aBoundMayBeTiny() {
    RecipeResult tiny =
        of("x = start;repeat:; x = x - (1 if t < 60 else 1.2) * grad(x);return x", 0.5, 0, 0)
            .error(new Horizon(70, BigFraction.ONE, Measure.DISTANCE));
    assertThat(value(tiny) / (Math.pow(0.25, 60) * Math.pow(0.16, 10))).isBetween(1.0, 1.01);
  }

  @Test
  void aSteadyRecipeHasABoundAfterAnySteps() {
    RecipeAnalysis sgd = of("sgd", 0.1, 2, 1, "alpha=0.1");
    RecipeResult far = sgd.error(new Horizon(1_000_000_000, BigFraction.ONE, Measure.DISTANCE));
    assertThat(far.evidence().orElseThrow().kind()).isEqualTo(RecipeCertificate.Kind.ERROR);
    assertThat(value(far) / value(sgd.floor(Measure.DISTANCE))).isBetween(0.999, 1.05);
  }

  @Test
  void aChainHasALimit() {
    assertThatThrownBy(() -> loss(of("fista", 0, 0, 0), 20_001)).hasMessageContaining("20000");
  }

  @Test
  @Tag("slow")
  void csdpProvesTheSame() {
    assumeTrue(Program.succeeds("sh", "-c", "command -v csdp") || System.getenv("CI") != null);
    RecipeAnalysis ours = of("cosine", 0.01, 8, 1);
    RecipeAnalysis theirs =
        RecipeAnalysis.of(
            ours.recipe(),
            ours.problem(),
            ProofOptions.DEFAULT.with(new CsdpSolver("csdp", Duration.ofMinutes(2))));
    assertThat(loss(theirs, 30) / loss(ours, 30)).isBetween(0.999, 1.001);
  }
}
