package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.lyapunov.RecipeResult;

/** A recipe, written by the user or built from a learning rate and its schedule. */
final class RecipeSubject extends Subject {
  private final RecipeAnalysis analysis;
  private final Consumer<String> progress;
  private final Optional<BigDecimal> chosen;
  private final Optional<String> schedule;
  private @Nullable RecipeResult rate;

  RecipeSubject(
      Setup setup, RecipeAnalysis analysis, Optional<String> schedule, Consumer<String> progress) {
    this(setup, analysis, schedule, progress, Optional.empty());
  }

  private RecipeSubject(
      Setup setup,
      RecipeAnalysis analysis,
      Optional<String> schedule,
      Consumer<String> progress,
      Optional<BigDecimal> chosen) {
    super(setup, Recipes.COVERAGE, new Algorithm.Written(analysis.recipe(), analysis.givens()));
    this.analysis = analysis;
    this.progress = progress;
    this.chosen = chosen;
    this.schedule = schedule;
  }

  /** Only a recipe's own cost is counted. */
  @Override
  public double passesPerStep() {
    return Double.NaN;
  }

  @Override
  public double costPerStep() {
    return Optional.ofNullable(analysis.parameters().get("cost"))
        .map(Numbers::toDouble)
        .orElse(Double.NaN);
  }

  @Override
  public boolean hasFloors() {
    return !analysis.isNoiseFree();
  }

  @Override
  public boolean feelsNoise() {
    return analysis.prepared().plan.hasDeviations();
  }

  @Override
  boolean varies() {
    return analysis.recipe().varies();
  }

  /** With data, the term is that of their model, and may be 0. */
  @Override
  public boolean hasProx() {
    return analysis.recipe().outline().calls("prox")
        && (setup().data().isEmpty() || setup().hasKnownTerm());
  }

  @Override
  RecipeResult rate() {
    if (rate == null) {
      rate = chosen.map(analysis::leastConstant).orElseGet(analysis::rate);
    }
    return rate;
  }

  @Override
  RateBound presentableRate() {
    RecipeResult found = rate();
    return found
        .value()
        .filter(rho -> found.constant().isPresent())
        .map(analysis::leastConstant)
        .filter(other -> Answers.hasSmallerConstant(other, found, 1))
        .map(
            other ->
                new RecipeResult(
                    found.status(),
                    found.value(),
                    found.lowerBound(),
                    other.evidence(),
                    found.loose(),
                    found.witness(),
                    found.onQuadratics()))
        .orElse(found);
  }

  @Override
  Subject at(BigDecimal rho) {
    return new RecipeSubject(setup(), analysis, schedule, progress, Optional.of(rho));
  }

  @Override
  Bound floor(Measure measure) {
    return analysis.floor(measure);
  }

  @Override
  Bound floorBeside(Measure measure) {
    try {
      return floor(measure);
    } catch (InvalidInputException uncovered) {
      return new VarianceResult(
          Status.NOT_CERTIFIED, Optional.empty(), Optional.empty(), Optional.empty(), false);
    }
  }

  @Override
  Bound error(Horizon horizon) {
    return analysis.error(horizon, progress);
  }

  @Override
  Evidence witness(LowerBound lower) {
    return analysis.witness().orElseThrow();
  }

  @Override
  CompletableFuture<Measurement> measure(Answer answer, Runs runs, Executor workers) {
    return runs.measure(analysis.recipe(), workers);
  }

  @Override
  Answer simulate(Answer answer, Simulate.Request request) {
    if (answer.hasOwnTerm()) {
      throw coverage().refusal("simulate with a term of your own");
    }
    return LastIterateTrial.ofRecipe(answer, analysis, request);
  }

  @Override
  public Optional<String> schedule() {
    return schedule;
  }
}
