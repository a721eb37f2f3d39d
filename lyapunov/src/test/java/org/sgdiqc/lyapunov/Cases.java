package org.sgdiqc.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.recipe.Recipe;

/** Recipes on problems with l = 1. */
final class Cases {
  private Cases() {}

  /**
   * Takes a name from the catalogue or a text, in which a semicolon ends a line. A batch of 0 is
   * full.
   */
  static RecipeAnalysis of(String recipe, double m, int batch, double noise, String... settings) {
    Recipe read =
        recipe.contains("repeat")
            ? Recipe.parse("test", recipe.replace(';', '\n'))
            : Recipe.named(recipe);
    for (String setting : settings) {
      read = read.with(setting.split("=")[0], Double.parseDouble(setting.split("=")[1]));
    }
    return RecipeAnalysis.of(
        read,
        new Problem(
            FunctionClass.of(m, 1),
            Sampling.parse(batch == 0 ? "full" : "" + batch, OptionalLong.empty()),
            Numbers.of("noise", noise)));
  }

  static double value(Bound bound) {
    assertThat(bound.status()).isEqualTo(Status.CERTIFIED);
    return bound.value().orElseThrow().doubleValue();
  }

  static double lower(Bound bound) {
    return bound.lowerBound().orElseThrow().value().doubleValue();
  }
}
