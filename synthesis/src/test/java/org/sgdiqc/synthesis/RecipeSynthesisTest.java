package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.recipe.Recipe;

class RecipeSynthesisTest {
  private static RecipeAnalysis analysis(Recipe recipe, double kappa, String batch) {
    return RecipeAnalysis.of(
        recipe,
        Problem.of(FunctionClass.ofKappa(kappa), Sampling.parse(batch, OptionalLong.empty())));
  }

  private static double cost(RecipeAnalysis written, String free) {
    RecipeAnalysis found = RecipeSynthesis.of(written, List.of(free.split(" "))).fastest();
    return found.prepared().cost() * Math.log(0.1) / Math.log1p(-found.rate().gap());
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "loopless-svrg, 1000, 1000, 1, alpha p, 18.8",
    "page, 1000, 1000, 30, alpha p, 73.7",
    "scaffnew, 100, 100, full, gamma p, 22.9",
    "diana, 100, 100, full, gamma a, 131.5"
  })
  void designsMeetAnotherSearch(
      String name, double kappa, long rows, String batch, String free, double best) {
    assertThat(cost(analysis(Recipe.named(name), kappa, batch).withRows(rows), free) / best)
        .isBetween(0.97, 1.02);
  }

  @Test
  void publishedOptimaAreFoundFromAfar() {
    assertThat(
            cost(analysis(Recipe.named("error-feedback").with("eta", 0.2), 10, "full"), "eta")
                / 37.7)
        .isBetween(0.99, 1.01);
    assertThat(
            cost(
                    analysis(Recipe.named("two-steps").with("short", 1).with("long", 1.5), 10, "8"),
                    "short long")
                / 5.04)
        .isBetween(0.99, 1.01);
  }

  @Test
  void theQuietestSgdHasTheShortestStepThatReachesTheRate() {
    RecipeAnalysis found =
        RecipeSynthesis.of(analysis(Recipe.named("sgd"), 10, "2"), List.of("alpha"))
            .leastNoisy(new BigDecimal("0.97"));
    assertThat(Numbers.toDouble(found.parameters().get("alpha"))).isBetween(0.3, 0.302);
  }

  @Test
  void theBestStepForAHorizonBeatsItsNeighbours() {
    RecipeAnalysis sgd = analysis(Recipe.named("sgd"), 10, "2");
    Horizon horizon = Horizon.of(15, 1);
    RecipeAnalysis found =
        RecipeSynthesis.of(sgd, List.of("alpha")).leastError(horizon, line -> {});
    double alpha = Numbers.toDouble(found.parameters().get("alpha"));
    for (double factor : List.of(0.85, 1.15)) {
      assertThat(
              sgd.about(sgd.recipe().with("alpha", factor * alpha))
                  .error(horizon)
                  .value()
                  .orElseThrow())
          .isGreaterThan(found.error(horizon).value().orElseThrow());
    }
  }

  @Test
  void aCountIsNotFree() {
    assertThatThrownBy(
            () -> RecipeSynthesis.of(analysis(Recipe.named("fedavg"), 10, "2"), List.of("K")))
        .hasMessageContaining("it counts a loop");
  }
}
