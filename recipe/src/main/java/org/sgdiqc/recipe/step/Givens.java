package org.sgdiqc.recipe.step;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;

/**
 * What a question tells a recipe.
 *
 * @param rows N, if it is known
 * @param steps T, if it is known
 */
public record Givens(
    FunctionClass functions,
    FunctionClass mean,
    Sampling sampling,
    OptionalLong rows,
    OptionalLong steps) {
  public Givens {
    if (sampling instanceof Sampling.WithoutReplacement subset) {
      if (rows.orElse(subset.samples()) != subset.samples()) {
        throw Refusal.of(
            "rows = {} contradicts the {} rows that are drawn from",
            rows.getAsLong(),
            subset.samples());
      }
      rows = OptionalLong.of(subset.samples());
    }
    if (rows.orElse(1) < 1) {
      throw Refusal.of("rows must be at least 1, but is {}", rows.getAsLong());
    }
  }

  public Givens withSteps(OptionalLong other) {
    return new Givens(functions, mean, sampling, rows, other);
  }

  /** 1 / b̃, which is 0 for a single row too. */
  public BigFraction varianceFactor() {
    return rows.orElse(0) == 1 ? BigFraction.ZERO : sampling.varianceFactor();
  }

  public boolean isNoisy() {
    return Numbers.signum(varianceFactor()) > 0;
  }

  /** The share b / N of the rows that a noisy batch holds, where both are known. */
  public BigFraction share() {
    return new BigFraction(sampling.size().orElseThrow(), rows.orElseThrow());
  }

  /** Empty if the question does not give it. */
  Optional<BigFraction> value(String name) {
    return switch (name) {
      case "m" -> Optional.of(functions.m());
      case "l" -> Optional.of(functions.l());
      case "mean_m" -> Optional.of(mean.m());
      case "mean_l" -> Optional.of(mean.l());
      case "kappa" ->
          Optional.of(functions.m()).filter(m -> Numbers.signum(m) > 0).map(functions.l()::divide);
      case "pi" -> Optional.of(new BigFraction(314_159_265_358_979L, 100_000_000_000_000L));
      default ->
          (name.equals("T")
                  ? steps
                  : name.equals("b") && sampling.size().isPresent() ? sampling.size() : rows)
              .stream().mapToObj(BigFraction::new).findFirst();
    };
  }

  /** What gives it. */
  static String option(String name) {
    return name.equals("T")
        ? "--steps"
        : name.equals("kappa") ? "an m above 0" : "--rows or --samples";
  }
}
