package org.sgdiqc.lyapunov;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;

/**
 * The worst-case bounds of one recipe on one problem. They share their work, so an instance is not
 * safe for use by several threads.
 *
 * <p>Each query throws {@link org.sgdiqc.core.InvalidInputException} for a recipe that lacks a
 * number, cannot rest at the minimiser or is past the limits of size, and {@code SolverException}
 * if the back end cannot run.
 */
public final class RecipeAnalysis {

  private final Recipe recipe;
  private final Problem problem;
  private final Givens givens;
  private final ProofOptions options;
  private final SteadyBounds steady;
  private @Nullable Prepared prepared;

  private RecipeAnalysis(Recipe recipe, Problem problem, Givens givens, ProofOptions options) {
    this.recipe = recipe;
    this.problem = problem;
    this.givens = givens;
    this.options = options;
    steady = new SteadyBounds(this, options);
  }

  public static RecipeAnalysis of(Recipe recipe, Problem problem) {
    return of(recipe, problem, ProofOptions.DEFAULT);
  }

  /**
   * Of the options, the multiplier plays no part.
   *
   * @throws org.sgdiqc.core.InvalidInputException for added noise or a delay, which a recipe must
   *     spell out itself
   */
  public static RecipeAnalysis of(Recipe recipe, Problem problem, ProofOptions options) {
    if (problem.delay() > 0 || problem.hasGradientNoise()) {
      throw Refusal.of(
          "the theorem on recipes does not cover {}",
          problem.delay() > 0 ? "a delay; keep the old point in a state" : "gradient noise");
    }
    return new RecipeAnalysis(
        recipe,
        Analysis.of(problem, options).problem(),
        new Givens(
            problem.functions(),
            problem.mean(),
            problem.sampling(),
            OptionalLong.empty(),
            OptionalLong.empty()),
        options);
  }

  /** Gives the recipe its N, where batches are drawn with replacement. */
  public RecipeAnalysis withRows(long rows) {
    return new RecipeAnalysis(
        recipe,
        problem,
        new Givens(
            problem.functions(),
            problem.mean(),
            problem.sampling(),
            OptionalLong.of(rows),
            givens.steps()),
        options);
  }

  /** Gives the recipe its T. */
  public RecipeAnalysis withSteps(long steps) {
    return givens.steps().equals(OptionalLong.of(steps))
        ? this
        : new RecipeAnalysis(recipe, problem, givens.withSteps(OptionalLong.of(steps)), options);
  }

  /** Another recipe on the same problem. */
  public RecipeAnalysis about(Recipe other) {
    return new RecipeAnalysis(other, problem, givens, options);
  }

  public Recipe recipe() {
    return recipe;
  }

  public Problem problem() {
    return problem;
  }

  /** For the other modules; the type is not supported API. */
  public Givens givens() {
    return givens;
  }

  /** For the other modules; the type is not supported API. */
  public Prepared prepared() {
    if (prepared == null) {
      if (recipe.varies()
          && !(givens.steps().orElse(Long.MAX_VALUE) <= RecipeCertificate.MAX_CHAIN)) {
        throw Refusal.of(
            "{} varies from step to step, so it has only a bound after some steps; give from 1 to"
                + " {} with --steps",
            recipe,
            RecipeCertificate.MAX_CHAIN);
      }
      prepared =
          new Prepared(recipe, givens, options, recipe.varies() ? Measure.LOSS : Measure.DISTANCE);
    }
    return prepared;
  }

  /**
   * Their values before the first step. A {@code cost} that needs an unknown number is left out.
   */
  public Map<String, BigFraction> parameters() {
    return Collections.unmodifiableMap(prepared().plan.setup().parameters());
  }

  /** Whether the recipe rests at the minimiser whatever the noise is, so that it has no floor. */
  public boolean isNoiseFree() {
    return prepared().rest.isNoiseFree();
  }

  /** Whether it can have a rate and floors: it does not vary, and the mean is strongly convex. */
  public boolean isSteady() {
    return !recipe.varies() && !problem.isMerelyConvex();
  }

  /** The slowest quadratic found, with no solver; a rate of 1 or more shows instability. */
  public Optional<RecipeWitness> witness() {
    return steady.witness();
  }

  /** That which gave the rate, for the other modules; the type is not supported API. */
  public Prepared chosen() {
    return steady.chosen();
  }

  /**
   * The best rate that the theorem proves. Its constant may be huge; {@link #leastConstant} gives a
   * better one.
   */
  public RecipeResult rate() {
    return steady.rate();
  }

  /** Whether this rate in (0, 1) has a proof, and if so one with about the least constant. */
  public RecipeResult leastConstant(BigDecimal rho) {
    return steady.leastConstant(rho);
  }

  RecipeCertificate proof(
      Prepared with,
      RecipeCertificate.Kind kind,
      Measure measure,
      BigFraction rho,
      Optional<RecipeCertificate.Run> run,
      Map<String, Map<String, BigFraction>> weights) {
    return new RecipeCertificate(
        recipe,
        givens,
        kind,
        measure,
        with.isLong,
        with.callsAtOutput(measure),
        prepared().rest,
        rho,
        run,
        weights,
        prepared().plan.rounded());
  }

  /**
   * The least long-run mean of a measure that the theorem proves, at the problem's noise. Where the
   * recipe has no floor and a rate, it is 0 and needs no proof of its own.
   *
   * @throws org.sgdiqc.core.InvalidInputException for the loss, if there is a proximal term and the
   *     output is no result of prox
   */
  public RecipeResult floor(Measure measure) {
    return steady.floor(measure);
  }

  /** The least bound found on the error of the output after the horizon's steps. */
  public RecipeResult error(Horizon horizon) {
    return error(horizon, line -> {});
  }

  /** The same, with a line on the work now and then. */
  public RecipeResult error(Horizon horizon, Consumer<String> progress) {
    return new AfterSteps(withSteps(horizon.steps()), horizon, progress).prove(true);
  }

  /**
   * The same by one storage, whose proof bounds the error after any number of steps. It needs a
   * rate.
   */
  public RecipeResult errorAtAnyStep(Horizon horizon) {
    return new AfterSteps(withSteps(horizon.steps()), horizon, line -> {}).prove(false);
  }

  /** About the bound of {@link #error}, unproved and quicker; infinite if there is none. */
  public double estimateError(Horizon horizon) {
    return new AfterSteps(withSteps(horizon.steps()), horizon, line -> {}).estimate();
  }
}
