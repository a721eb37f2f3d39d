package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.lyapunov.RecipeCertificate;
import org.sgdiqc.lyapunov.RecipeResult;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Setup;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.syntax.Outline;

/** The words for a recipe. */
record RecipeVoice(Algorithm.Written written) implements Voice {
  static final String INSTANCE = "scalar quadratics";

  private Recipe recipe() {
    return written.recipe();
  }

  static String listed(Map<String, BigFraction> numbers, String equals, String between) {
    return numbers.entrySet().stream()
        .map(entry -> entry.getKey() + equals + Numbers.format(entry.getValue()))
        .collect(Collectors.joining(between));
  }

  /**
   * The largest error found on a quadratic; NaN for any other bound than that of a recipe after
   * some steps.
   */
  static double onQuadratics(Bound bound) {
    return bound instanceof RecipeResult result
        ? result.onQuadratics().orElse(Double.NaN)
        : Double.NaN;
  }

  /**
   * The factor of the squared gradient at the minimiser, where the value of a bound after some
   * steps leaves out such a term.
   */
  static Optional<BigDecimal> gradientFactor(Bound bound) {
    return (bound instanceof RecipeResult result
            ? result.evidence()
            : Optional.<RecipeCertificate>empty())
        .filter(proof -> proof.run().isPresent())
        .map(proof -> Numbers.round(proof.gradientFactor(), 4, RoundingMode.CEILING))
        .filter(factor -> factor.signum() > 0);
  }

  /** A chain whose error explodes is too much for the solver, but the quadratics tell why. */
  static Optional<String> blowUp(Answer answer) {
    return answer
        .error()
        .filter(
            run ->
                onQuadratics(run.bound())
                    > 1e3
                        * Numbers.toDouble(run.horizon().distance().pow(2))
                        * (run.horizon().measure() == Measure.LOSS
                            ? Numbers.toDouble(answer.problem().mean().l())
                            : 1))
        .map(
            run ->
                "the solver gave up, so nothing is proved. But on a quadratic with these constants"
                    + " the error explodes, so this run is not safe in the worst case.");
  }

  static Optional<String> leftOut(Bound bound) {
    return gradientFactor(bound)
        .map(factor -> "plus " + Numbers.format(factor) + " |grad f(z*)|^2");
  }

  /** Those before the first step, but for any that a schedule gives. */
  private Map<String, BigFraction> numbers() {
    Map<String, BigFraction> numbers =
        new LinkedHashMap<>(new Plan(recipe(), written.givens()).setup().parameters());
    numbers.keySet().removeAll(recipe().schedule().keySet());
    return numbers;
  }

  @Override
  public String method() {
    String numbers =
        numbers().entrySet().stream()
            .map(
                entry -> {
                  String exact = Numbers.format(entry.getValue());
                  return entry.getKey()
                      + " = "
                      + (exact.length() <= 12
                          ? exact
                          : Numbers.format(Numbers.toDouble(entry.getValue()), 9) + "...");
                })
            .collect(Collectors.joining(", "));
    return recipe().name()
        + (numbers.isEmpty() ? "" : ", with " + numbers)
        + (recipe().schedule().isEmpty()
            ? ""
            : ", and " + String.join(" and ", recipe().schedule().keySet()) + " by the schedule");
  }

  private Json fields() {
    Json parameters = new Json();
    numbers().forEach(parameters::put);
    return new Json()
        .put("name", recipe().name())
        .put("parameters", parameters)
        .put("varies", recipe().varies());
  }

  @Override
  public Json addMethod(Json fields) {
    return fields
        .put("method", Fields.withoutMomentum())
        .put("recipe", fields())
        .put("prox", recipe().outline().calls("prox"));
  }

  @Override
  public Json addAnswer(Json fields, Answer answer) {
    answer
        .error()
        .ifPresent(
            run ->
                fields
                    .put("errorOnQuadratics", onQuadratics(run.bound()))
                    .put("errorGradientFactor", gradientFactor(run.bound())));
    return fields
        .put(
            "recipe",
            fields().put("noiseFree", !answer.subject().hasFloors()).put("text", recipe().text()))
        .put("costPerDecade", costPerDecade(answer))
        .put("estimator", Optional.empty())
        .put("iqc", Optional.empty())
        .put("order", Optional.empty());
  }

  private static double costPerDecade(Answer answer) {
    return answer.rate().iterationsPerDecade() * answer.subject().costPerStep();
  }

  @Override
  public Map<String, BigFraction> parameters() {
    return Map.of();
  }

  @Override
  public String error(Measure measure) {
    return measure == Measure.LOSS && recipe().outline().calls("prox")
        ? "E F(x_t)-F*"
        : Claims.symbol(measure, "x_t");
  }

  @Override
  public String instance(LowerBound bound) {
    return INSTANCE;
  }

  @Override
  public String premises(Statement.Assumptions given) {
    return (recipe().outline().calls("prox")
            ? " F is the mean loss plus any closed convex term."
            : "")
        + (hasComponents(given) && written.givens().rows().isPresent()
            ? " There are " + written.givens().rows().getAsLong() + " of them."
            : "");
  }

  @Override
  public String tex(Statement.Assumptions given, Passages passages) {
    return RecipeTex.of(written, given, passages);
  }

  @Override
  public Set<String> facts() {
    Outline outline = recipe().outline();
    return new Passages(Set.of())
        .with("prox", outline.calls("prox"))
        .with("update", outline.calls("update"))
        .with("apart", outline.calls("compress") && outline.hasRows())
        .with("error", Stream.of("compress", "inexact", "gossip").anyMatch(outline::calls))
        .with("noisy", outline.calls("compress") || outline.tosses())
        .facts();
  }

  @Override
  public boolean hasComponents(Statement.Assumptions given) {
    return new Plan(recipe(), written.givens()).hasDeviations();
  }

  @Override
  public String run(Answer answer, long steps) {
    return Verdict.steps((double) steps) + ", the output";
  }

  @Override
  public String pace(Answer answer) {
    double cost = costPerDecade(answer);
    return "The distance bound drops tenfold every "
        + Verdict.decade(answer.rate())
        + (Double.isFinite(cost) ? ", at a cost of " + Digits.FEW.up(new BigDecimal(cost)) : "")
        + ".";
  }

  @Override
  public String proved(Answer answer, Digits digits) {
    return answer
        .error()
        .map(run -> Stream.of(run.bound()))
        .orElseGet(() -> Stream.concat(Stream.of(answer.rate()), answer.relaxed().stream()))
        .flatMap(bound -> bound.evidence().stream())
        .map(proof -> ClaimText.of(proof, digits))
        .collect(Collectors.joining(" "));
  }

  @Override
  public String assumptions(Answer answer) {
    Setup setup = answer.setup();
    return Claims.functions(
            answer.subject().feelsNoise(),
            setup.problem().functions(),
            setup.problem().mean(),
            Optional.empty())
        + (answer.subject().hasProx()
            ? " F is the mean loss plus "
                + (setup.hasKnownTerm() ? "the l1 term or the bounds." : "any closed convex term.")
            : "")
        + Claims.decay(setup)
        + (setup.problem().sampling().effectiveBatch().isPresent()
            ? " " + Claims.batches(setup, "Each batch()")
            : "")
        + (answer.subject().feelsNoise()
                && (answer.subject().hasFloors() || answer.error().isPresent())
            ? " The noise, the variance of the component gradients at the minimiser z*, is at most "
                + Numbers.format(setup.problem().noise())
                + "."
            : "");
  }

  @Override
  public Map<String, String> lines(Answer answer, boolean verbose) {
    return answer
        .error()
        .map(run -> onQuadratics(run.bound()))
        .filter(Double::isFinite)
        .map(
            error ->
                Map.of(
                    "Quadratics",
                    "the worst that was found ends at about " + Numbers.format(error, 3)))
        .orElse(Map.of());
  }

  @Override
  public String export(Export language, Answer answer) {
    return RecipeExport.source(language, answer, written);
  }
}
