package org.sgdiqc.lyapunov;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.Weights;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.file.RecipeJson;
import org.sgdiqc.lyapunov.symbols.Rest;
import org.sgdiqc.lyapunov.theorem.Condition;
import org.sgdiqc.lyapunov.theorem.Term;
import org.sgdiqc.lyapunov.theorem.Theorem;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.sdp.model.Real;

/**
 * An upper bound for a recipe, with its proof. Holding one proves nothing: {@link #failure} decides
 * it. docs/certificates.md states its conditions. The types of its givens and its rest state are
 * not supported API.
 *
 * @param isLong whether the storage lists all that a step computes, or only its states and early
 *     calls
 * @param callsAtOutput whether each step begins with a call of grad at the output, as the loss
 *     needs
 * @param rho 1 for a floor and for a chain
 * @param run present for the two claims on an error
 * @param weights the factors of each storage and the weights in each condition, by their names
 * @param rounded the irrational values that the recipe's numbers take
 */
public record RecipeCertificate(
    Recipe recipe,
    Givens givens,
    Kind kind,
    Measure measure,
    boolean isLong,
    boolean callsAtOutput,
    Rest rest,
    BigFraction rho,
    Optional<Run> run,
    Map<String, Map<String, BigFraction>> weights,
    Map<String, BigFraction> rounded)
    implements Evidence {
  /** The most steps of a chain. */
  public static final long MAX_CHAIN = 20_000;

  /** What is claimed. */
  public enum Kind {
    /**
     * The error after t steps falls as ρ²ᵗ: at any noise if the rest state covers it, and else
     * without noise.
     */
    RATE,
    /** The long-run mean of the error is at most μ σ∞². */
    FLOOR,
    /** A bound after some steps, from one storage that serves any number of them. */
    ERROR,
    /** The same from a storage for each step. */
    CHAIN;

    /** Its name in a file. */
    public String label() {
      return "recipe-" + name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * From within the distance, and with σ∞² at most the noise, the error after the givens' steps is
   * at most the bound.
   */
  public record Run(BigFraction distance, BigFraction noise, BigFraction bound) {}

  public RecipeCertificate {
    if (run.isPresent() != (kind == Kind.ERROR || kind == Kind.CHAIN)
        || (run.isPresent() && givens.steps().isEmpty())) {
      throw new InvalidInputException(
          "a claim on an error, and no other, needs steps, a distance, a noise and a bound");
    }
    if (kind == Kind.CHAIN && givens.steps().getAsLong() > MAX_CHAIN) {
      throw Refusal.of(
          "a chain may have {} steps, but has {}", MAX_CHAIN, givens.steps().getAsLong());
    }
  }

  private BigFraction weight(String group, String name) {
    return weights.getOrDefault(group, Map.of()).getOrDefault(name, BigFraction.ZERO);
  }

  /** Empty for a floor, and for a rate without a constant. */
  public Optional<Stated.Start> start() {
    return Optional.of(Theorem.START)
        .filter(weights::containsKey)
        .map(
            start ->
                new Stated.Start(
                    weight(start, Term.DISTANCE),
                    weight(start, Term.NOISE),
                    weight(start, Term.GRADIENT)));
  }

  /** The μ of a floor. */
  public BigFraction noiseGain() {
    return weight(Theorem.DECREASE, Term.NOISE);
  }

  private BigFraction decay(long steps) {
    return kind == Kind.CHAIN ? BigFraction.ONE : Numbers.of(Weights.decay(rho, steps - 1));
  }

  /**
   * What the weights give after that many steps, but for a term in the gradient. Only a chain is
   * tied to its own steps.
   */
  public BigFraction error(long steps, BigFraction distance, BigFraction noise) {
    BigFraction gain = weight(Theorem.ERROR, Term.NOISE);
    if (kind == Kind.CHAIN) {
      gain =
          LongStream.range(0, steps)
              .mapToObj(t -> Real.of(weight("step " + t, Term.NOISE)))
              .reduce(Real.ZERO, Real::plus)
              .toFraction();
    } else {
      BigFraction gap = BigFraction.ONE.subtract(rho.pow(2));
      gain =
          gain.add(
              noiseGain()
                  .multiply(
                      gap.multiply(steps - 1).compareTo(BigFraction.ONE) > 0
                          ? gap.reciprocal()
                          : new BigFraction(steps - 1)));
    }
    BigFraction start =
        weight(Theorem.START, Term.DISTANCE)
            .multiply(distance.pow(2))
            .add(weight(Theorem.START, Term.NOISE).multiply(noise));
    return decay(steps).multiply(start).add(gain.multiply(noise));
  }

  /**
   * The factor of ‖∇f(z*)‖² that a bound after some steps leaves out. It is 0 unless the rest state
   * holds that gradient.
   */
  public BigFraction gradientFactor() {
    return gradientFactor(givens.steps().orElse(1));
  }

  /** The same after that many steps, as for {@link #error}. */
  public BigFraction gradientFactor(long steps) {
    return decay(steps).multiply(weight(Theorem.START, Term.GRADIENT));
  }

  @Override
  public Optional<String> failure() {
    if (Numbers.signum(rho) <= 0
        || rho.compareTo(BigFraction.ONE) > (kind == Kind.RATE ? -1 : 0)
        || (recipe.varies() && kind != Kind.CHAIN)) {
      return Optional.of(
          recipe.varies()
              ? "a chain, which a recipe that varies needs"
              : "the claim 0 < rate < 1, as it is " + Numbers.format(rho));
    }
    if (run.isPresent()
        && (Numbers.signum(run.get().noise) < 0
            || run.get()
                    .bound
                    .compareTo(
                        error(givens.steps().getAsLong(), run.get().distance, run.get().noise))
                < 0)) {
      return Optional.of("the claim that the error is at most " + Numbers.format(run.get().bound));
    }
    Plan plan = new Plan(recipe, givens);
    Plan.Moment first = plan.first(callsAtOutput || measure == Measure.LOSS);
    return rest.firstFailure(first)
        .map(blame -> "the rest state, as " + blame.words())
        .or(() -> conditionFailure(first))
        .or(() -> plan.unlisted(rounded));
  }

  private Optional<String> conditionFailure(Plan.Moment first) {
    boolean noisy =
        run.map(known -> Numbers.signum(known.noise) > 0)
            .orElse(kind == Kind.FLOOR || rest.isNoiseFree());
    Theorem theorem = new Theorem(first, rest, noisy, measure, isLong);
    if (kind == Kind.CHAIN) {
      List<String> failures = new ArrayList<>();
      theorem.chain(
          givens.steps().getAsLong(),
          condition -> {
            condition.failure(weights, Real.ONE).ifPresent(failures::add);
            return failures.isEmpty();
          });
      return failures.stream().findFirst();
    }
    List<Condition> conditions = kind == Kind.FLOOR ? theorem.floor() : theorem.steady();
    boolean needsStart = kind == Kind.ERROR || (kind == Kind.RATE && start().isPresent());
    if (needsStart
        && conditions.stream().noneMatch(condition -> condition.name.equals(Theorem.START))) {
      return Optional.of("a start that does not depend on the origin");
    }
    return conditions.stream()
        .filter(condition -> needsStart || !condition.name.equals(Theorem.START))
        .flatMap(condition -> condition.failure(weights, Real.of(rho)).stream())
        .findFirst();
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        kind.label(),
        new Algorithm.Written(recipe, givens),
        RecipeJson.assumptions(givens),
        this::stated,
        List.of(isLong ? "recipe-long" : "recipe-short", kind.label(), "recipe-facts"),
        this::symbols,
        () -> RecipeJson.of(this));
  }

  private <R> R stated(Stated.Forms<R> forms) {
    return run.map(
            known ->
                forms.output(
                    new Horizon(givens.steps().orElseThrow(), known.distance, measure),
                    known.noise,
                    known.bound,
                    gradientFactor()))
        .orElseGet(
            () ->
                kind == Kind.FLOOR
                    ? forms.floor(
                        measure, noiseGain(), new Stated.Noise(BigFraction.ONE, Optional.empty()))
                    : forms.decay(rho, measure, start(), rest.isNoiseFree()));
  }

  /** A chain has too many to print. */
  private Statement.Symbols symbols() {
    Statement.Symbols symbols = new Statement.Symbols();
    if (kind != Kind.CHAIN) {
      symbols.scalar("\\rho", rho);
      weights.forEach(
          (group, named) ->
              named.forEach(
                  (name, weight) ->
                      symbols.scalar(Statement.Symbols.PLAIN + group + ": " + name, weight)));
    }
    return symbols;
  }
}
