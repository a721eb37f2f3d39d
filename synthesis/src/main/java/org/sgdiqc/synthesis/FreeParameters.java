package org.sgdiqc.synthesis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * A recipe with some parameters as the coordinates of a point. A coordinate is the logarithm of its
 * parameter over the value as written; for a momentum it is that of 1 less the parameter, and for
 * another that is written as 0 the value itself.
 */
record FreeParameters(RecipeAnalysis written, List<String> names)
    implements SlopeSearch.Family<Prepared> {
  private boolean isMomentum(String name, double value) {
    return name.matches("beta|momentum|β") && value >= 0 && value < 1;
  }

  /** With that many digits; empty where the recipe refuses the values. */
  Optional<RecipeAnalysis> at(double[] point, int digits) {
    Recipe recipe = written.recipe();
    try {
      for (int j = 0; j < names.size(); j++) {
        double first =
            Numbers.toDouble(written.parameters().getOrDefault(names.get(j), BigFraction.ZERO));
        boolean momentum = isMomentum(names.get(j), first);
        double value =
            momentum
                ? Math.min(1, (1 - first) * StrictMath.exp(point[j]))
                : first == 0 ? point[j] : first * StrictMath.exp(point[j]);
        if (!(Math.abs(point[j]) < 40)) {
          return Optional.empty();
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        recipe =
            recipe.with(
                names.get(j), Numbers.of(momentum ? BigDecimal.ONE.subtract(rounded) : rounded));
      }
      RecipeAnalysis analysis = written.about(recipe);
      return analysis.prepared().cost() > 0 ? Optional.of(analysis) : Optional.empty();
    } catch (InvalidInputException outOfRange) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<Prepared> precise(double[] point) {
    return at(point, 17).map(this::prepared);
  }

  @Override
  public double costPerStep(Prepared recipe) {
    return recipe.cost();
  }

  @Override
  public double gap(Prepared recipe, double least, double tolerance, Neighbour neighbour) {
    return recipe.estimateGap(least, tolerance, neighbour);
  }

  @Override
  public double[] shifts(Prepared recipe, Neighbour neighbour, List<Prepared> nearby) {
    return recipe.shifts(neighbour, nearby);
  }

  /** With the effort that the recipe as written has needed. */
  Prepared prepared(RecipeAnalysis moved) {
    return moved.prepared().with(written.chosen().effort);
  }
}
