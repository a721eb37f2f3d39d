package org.sgdiqc.lyapunov;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.file.RecipeJson;
import org.sgdiqc.lyapunov.quadratic.Growth;
import org.sgdiqc.lyapunov.quadratic.Rows;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.lyapunov.symbols.Rest;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/**
 * Scalar quadratic rows on which the states of a recipe decay no faster than a rate, in mean square
 * and from the recipe's own start. The types of its givens and rows are not supported API.
 *
 * @param resting the factor of δ* in each state at rest, if the rows' minimisers differ; the rate
 *     is then that of the states less these
 */
public record RecipeWitness(
    Recipe recipe,
    Givens givens,
    Rows rows,
    Map<String, BigFraction> resting,
    BigFraction rate,
    Map<String, BigFraction> rounded)
    implements Evidence {
  public static final String CLAIM = "recipe-quadratic";

  /** Its share is the place of the mean's curvature between m and l. */
  public LowerBound lowerBound() {
    BigFraction width = givens.functions().l().subtract(givens.functions().m());
    return new LowerBound(
        Numbers.round(rate, 40, RoundingMode.FLOOR),
        Numbers.signum(width) == 0
            ? width
            : rows.meanCurvature().subtract(givens.functions().m()).divide(width));
  }

  @Override
  public Optional<String> failure() {
    if (recipe.varies() || Numbers.signum(rate) <= 0) {
      return Optional.of("a recipe that does not vary, and a rate above 0");
    }
    Plan plan = new Plan(recipe, givens);
    if (rows.kinds().isEmpty() || rows.kinds().size() > 2 || !Growth.fits(plan, rows)) {
      throw Refusal.of(
          "a witness has one or two kinds of row, and at most {} second moments",
          Growth.MAX_MOMENTS);
    }
    Step step = plan.first(false).step();
    return rows.failure(givens)
        .or(() -> plan.unlisted(rounded))
        .or(
            () ->
                resting.isEmpty()
                    ? Optional.empty()
                    : new Rest(Map.of(Constants.NOISE, resting)).noiseFailure(plan, step))
        .or(
            () ->
                new Growth(plan, step, rows, resting, true)
                        .reaches()
                        .test(Numbers.round(rate, 60, RoundingMode.CEILING))
                    ? Optional.empty()
                    : Optional.of("the claim that the rate is at least " + Numbers.format(rate)));
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        CLAIM,
        new Algorithm.Written(recipe, givens),
        RecipeJson.assumptions(givens),
        new Stated.Slow(rate, lowerBound()),
        List.of(CLAIM),
        () ->
            new Statement.Symbols()
                .vector("\\pi", rows.kinds().stream().map(Rows.Kind::share).toList(), 1)
                .vector("h", rows.kinds().stream().map(Rows.Kind::curvature).toList(), 1),
        () -> RecipeJson.of(this));
  }
}
