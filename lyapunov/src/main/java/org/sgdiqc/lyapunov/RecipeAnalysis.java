package org.sgdiqc.lyapunov;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.analysis.upper.RateConstant;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.quadratic.WorstRows;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.lyapunov.theorem.Lmis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.lyapunov.theorem.Term;
import org.sgdiqc.lyapunov.theorem.Theorem;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * The worst-case bounds of one recipe on one problem. They share their work, so an instance is not
 * safe for use by several threads.
 *
 * <p>Each query throws {@link InvalidInputException} for a recipe that lacks a number, cannot rest
 * at the minimiser or is past the limits of size, and {@code SolverException} if the back end
 * cannot run.
 */
public final class RecipeAnalysis {
  private static final LowerBound TRIVIAL = new LowerBound(BigDecimal.ZERO, BigFraction.ZERO);

  private final Recipe recipe;
  private final Problem problem;
  private final Givens givens;
  private final ProofOptions options;
  private @Nullable Prepared prepared;
  private @Nullable Attempt best;

  private final List<Optional<RecipeWitness>> witness = new ArrayList<>();

  private RecipeAnalysis(Recipe recipe, Problem problem, Givens givens, ProofOptions options) {
    this.recipe = recipe;
    this.problem = problem;
    this.givens = givens;
    this.options = options;
  }

  public static RecipeAnalysis of(Recipe recipe, Problem problem) {
    return of(recipe, problem, ProofOptions.DEFAULT);
  }

  /**
   * Of the options, the multiplier plays no part.
   *
   * @throws InvalidInputException for added noise or a delay, which a recipe must spell out itself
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
    if (witness.isEmpty()) {
      Plan plan = prepared().plan;
      Map<String, BigFraction> resting =
          Numbers.signum(problem.noise()) > 0
              ? prepared().rest.factors().getOrDefault(Constants.NOISE, Map.of())
              : Map.of();
      witness.add(
          !isSteady()
              ? Optional.empty()
              : new WorstRows(plan)
                  .rate(prepared().first(Measure.DISTANCE).step(), resting)
                  .map(
                      found ->
                          new RecipeWitness(
                              recipe,
                              givens,
                              found.rows(),
                              resting,
                              Numbers.of(found.value()),
                              plan.rounded())));
    }
    return witness.get(0);
  }

  private LowerBound lower() {
    return witness().map(RecipeWitness::lowerBound).orElse(TRIVIAL);
  }

  /** The conditions of a rate, and what they gave. */
  private record Attempt(Prepared prepared, Lmis lmis, RecipeResult rate) {}

  private Attempt attempt(Prepared with) {
    Lmis lmis = with.rate(true);
    double ceiling = Math.min(1 - 1e-9, lower().gap());
    return new Attempt(
        with,
        lmis,
        certifyRate(
            with,
            lmis,
            () -> with.search(lmis).maximise(0.6 * ceiling, ceiling, 0.7 * options.tolerance()),
            gap -> gap));
  }

  /** More effort is spent only while the rate is far from its lower bound. */
  private Attempt best() {
    if (best == null) {
      Prepared usual = prepared();
      Attempt found = usual.isLarge() ? attempt(usual.with(Prepared.Effort.LEAN)) : null;
      found = found == null || isShort(found, 0.999) ? attempt(usual) : found;
      if (isShort(found, usual.isLong ? 0.7 : 0.99)
          && !usual.knowsOutput()
          && !usual.with(Prepared.Effort.RICH).isLarge()) {
        Attempt rich = attempt(usual.with(Prepared.Effort.RICH));
        found = rich.rate.gap() > 1.001 * found.rate.gap() ? rich : found;
      }
      best = found;
    }
    return best;
  }

  private boolean isShort(Attempt found, double share) {
    return found.rate.gap() < share * lower().gap();
  }

  /** That which gave the rate, for the other modules; the type is not supported API. */
  public Prepared chosen() {
    return canConverge() ? best().prepared : prepared();
  }

  private boolean canConverge() {
    return isSteady() && !lower().showsInstability();
  }

  /**
   * The best rate that the theorem proves. Its constant may be huge; {@link #leastConstant} gives a
   * better one.
   */
  public RecipeResult rate() {
    return canConverge() ? best().rate : hopeless(true);
  }

  /** Whether this rate in (0, 1) has a proof, and if so one with about the least constant. */
  public RecipeResult leastConstant(BigDecimal rho) {
    if (rho.signum() <= 0 || rho.compareTo(BigDecimal.ONE) >= 0) {
      throw Refusal.of("rate must be above 0 and below 1, but is {}", rho);
    }
    BigDecimal gap = BigDecimal.ONE.subtract(rho);
    if (!canConverge()) {
      return hopeless(true);
    }
    Prepared with = best().prepared;
    Lmis lmis = best().lmis;
    // A gradient of the length l is as dear as a distance of 1.
    double slope = Math.pow(Numbers.toDouble(problem.mean().l()), 2);
    Map<String, Double> prices =
        Map.of(Term.DISTANCE, 1.0, Term.NOISE, slope, Term.GRADIENT, slope);
    RecipeResult least =
        certifyRate(
            with,
            lmis,
            () ->
                rho.compareTo(lower().value()) <= 0
                    ? new Search.Result(List.of(), true)
                    : !lmis.has(Theorem.START)
                        ? with.search(lmis).at(gap)
                        : RatioSearch.maximise(
                            lmis.cheapest(
                                Real.of(rho).approximate(),
                                (group, name) ->
                                    group.equals(Theorem.START)
                                        ? prices.getOrDefault(name, 0.0)
                                        : 0),
                            options.solver(),
                            RateConstant.TOLERANCE),
            ratio -> gap);
    return least.status() == Status.SOLVER_FAILED
        ? certifyRate(with, lmis, () -> with.search(lmis).at(gap), same -> same)
        : least;
  }

  private RecipeResult certifyRate(
      Prepared with, Lmis lmis, Supplier<Search.Result> search, UnaryOperator<BigDecimal> gap) {
    return steady(
        true,
        () ->
            new Certifier.Family<>(
                lmis.layout(),
                search,
                (ambition, values) -> {
                  Map<String, Map<String, BigFraction>> weights = lmis.named(values);
                  Stream.of(Term.DISTANCE, Term.NOISE, Term.GRADIENT)
                      .forEach(name -> roundUp(weights, Theorem.START, name, 4));
                  return proof(
                      with,
                      RecipeCertificate.Kind.RATE,
                      Measure.DISTANCE,
                      Numbers.of(BigDecimal.ONE.subtract(gap.apply(ambition))),
                      Optional.empty(),
                      weights);
                }),
        RecipeCertificate::rho);
  }

  private static void roundUp(
      Map<String, Map<String, BigFraction>> weights, String group, String name, int digits) {
    if (weights.containsKey(group)) {
      weights
          .get(group)
          .computeIfPresent(
              name,
              (key, weight) -> Numbers.of(Numbers.round(weight, digits, RoundingMode.CEILING)));
    }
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

  /** Takes the bound that a proof gives. */
  private RecipeResult steady(
      boolean isRate,
      Supplier<Certifier.Family<RecipeCertificate>> family,
      Function<RecipeCertificate, BigFraction> bound) {
    if (!canConverge()) {
      return hopeless(isRate);
    }
    Certifier.Outcome<RecipeCertificate> outcome = Certifier.certify(family.get(), lower(), true);
    Optional<RecipeWitness> shown = witness().filter(any -> isRate);
    return new RecipeResult(
        outcome.status(),
        outcome
            .proof()
            .map(
                proof ->
                    Numbers.round(
                        bound.apply(proof), isRate ? 400 : digits(), RoundingMode.CEILING)),
        shown.map(RecipeWitness::lowerBound),
        outcome.proof(),
        outcome.loose() || (!isRate && chosen().effort == Prepared.Effort.LEAN),
        shown,
        OptionalDouble.empty());
  }

  private RecipeResult hopeless(boolean isRate) {
    Optional<RecipeWitness> shown = witness().filter(any -> isRate);
    return new RecipeResult(
        isSteady() ? Status.UNSTABLE : Status.NOT_CERTIFIED,
        Optional.empty(),
        shown.map(RecipeWitness::lowerBound),
        Optional.empty(),
        false,
        shown,
        OptionalDouble.empty());
  }

  private int digits() {
    return 3 + (int) Math.ceil(-StrictMath.log10(options.tolerance()));
  }

  /**
   * The least long-run mean of a measure that the theorem proves, at the problem's noise. Where the
   * recipe has no floor and a rate, it is 0 and needs no proof of its own.
   *
   * @throws InvalidInputException for the loss, if there is a proximal term and the output is no
   *     result of prox
   */
  public RecipeResult floor(Measure measure) {
    if (isNoiseFree()) {
      return new RecipeResult(
          rate().status(),
          rate().value().map(rho -> BigDecimal.ZERO),
          Optional.empty(),
          Optional.empty(),
          false,
          Optional.empty(),
          OptionalDouble.empty());
    }
    return steady(
        false,
        () -> {
          Lmis lmis = chosen().lmis(chosen().theorem(true, measure).floor());
          return new Certifier.Family<>(
              lmis.layout(),
              () ->
                  RatioSearch.maximise(
                      Prepared.leastFloor(lmis), options.solver(), 0.7 * options.tolerance()),
              (ambition, values) -> {
                Map<String, Map<String, BigFraction>> weights = lmis.named(values);
                roundUp(weights, Theorem.DECREASE, Term.NOISE, digits());
                return proof(
                    chosen(),
                    RecipeCertificate.Kind.FLOOR,
                    measure,
                    BigFraction.ONE,
                    Optional.empty(),
                    weights);
              });
        },
        proof -> proof.noiseGain().multiply(problem.noise()));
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
