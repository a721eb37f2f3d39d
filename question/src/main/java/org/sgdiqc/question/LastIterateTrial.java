package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Runs;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.lyapunov.RecipeResult;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Tuning;

/**
 * Runs of a method whose bound is for its last iterate.
 *
 * @param plain the method with plain batches that has the best bound for as many rows read; there
 *     is none for proximal steps, or for a recipe
 * @param bounds one for each of the runs' times; NaN where there is none
 */
public record LastIterateTrial(
    Runs runs, Measure measure, Measurement method, Optional<Plain> plain, List<Double> bounds)
    implements Finding {
  /** Tenfold drops of the bound on the distance that a run shows unless told otherwise. */
  private static final double DECADES = 4;

  /** Runs of the averaged iterate of a method. */
  public record Plain(Runs runs, Momentum method, Measurement measured) {}

  static Answer ofScheme(Answer answer, Simulate.Request request) {
    Subject subject = answer.subject();
    Setup setup = subject.setup();
    double half =
        DECADES
            / 2
            * (answer.rate().gap() > 0
                ? answer.rate().iterationsPerDecade()
                : 10 / subject.passesPerStep());
    // A step reads its batch twice and refreshes, and the plain method reads as much again.
    Runs runs =
        request
            .wanted()
            .runs(
                setup.data().orElseThrow(),
                setup.problem().sampling(),
                (int) Math.ceil(1 + 2 * subject.passesPerStep() / setup.passesPerBatch()),
                half,
                half);
    CompletableFuture<Measurement> measured = subject.measure(answer, runs, request.workers());
    Horizon horizon = request.horizon(setup, runs);
    long asMany =
        Math.max(
            2,
            Math.min(
                Runs.MAX_STEPS, Math.round(subject.passes(runs.steps()) / setup.passesPerBatch())));
    Optional<Plain> plain =
        subject.hasProx()
            ? Optional.empty()
            : Optional.of(plain(setup, runs, horizon.withSteps(asMany), request.workers()));
    ReducedResult bound = (ReducedResult) subject.error(horizon);
    List<Double> bounds =
        bounds(
            runs,
            t ->
                bound
                    .proof()
                    .map(proof -> proof.error(t, horizon.distance()).doubleValue())
                    .orElse(Double.NaN));
    return answer
        .after(horizon, bound)
        .with(new LastIterateTrial(runs, request.measure(), measured.join(), plain, bounds))
        .reviewed(request.question(), request.context());
  }

  private static List<Double> bounds(Runs runs, IntToDoubleFunction after) {
    return runs.times().stream().map(t -> t == 0 ? Double.NaN : after.applyAsDouble(t)).toList();
  }

  /** A recipe with a rate has one bound for all steps. Any other has a chain, for its last step. */
  static Answer ofRecipe(Answer answer, RecipeAnalysis analysis, Simulate.Request request) {
    Regression objective = answer.setup().data().orElseThrow();
    Sampling sampling = answer.problem().sampling();
    if (!analysis.isSteady() && request.wanted().steps().isEmpty()) {
      throw Refusal.of(
          "{} has no linear rate here, so give the length of its runs with --steps",
          analysis.recipe());
    }
    double half = answer.rate().gap() > 0 ? DECADES / 2 * answer.rate().iterationsPerDecade() : 0;
    double work =
        new Runs(objective, sampling, request.wanted().steps().orElse(20), 1, 0)
            .work(analysis.recipe());
    Runs runs =
        request
            .wanted()
            .runs(
                objective,
                sampling,
                work + Schedule.OVERHEAD,
                sampling.effectiveBatch().isPresent()
                    || analysis.recipe().outline().calls("compress")
                    || analysis.recipe().outline().tosses(),
                half,
                half);
    CompletableFuture<Measurement> measured =
        answer.subject().measure(answer, runs, request.workers());
    Horizon horizon = request.horizon(answer.setup(), runs);
    RecipeResult bound =
        analysis.isSteady()
            ? analysis.errorAtAnyStep(horizon)
            : analysis.error(horizon, request.context().progress());
    double slope = Math.pow(MathArrays.safeNorm(objective.gradient(objective.minimiser())), 2);
    List<Double> bounds =
        bounds(
            runs,
            t ->
                bound
                    .evidence()
                    .filter(proof -> analysis.isSteady() || t == runs.steps())
                    .map(
                        proof ->
                            Numbers.toDouble(
                                    proof.error(t, horizon.distance(), answer.problem().noise()))
                                + slope * Numbers.toDouble(proof.gradientFactor(t)))
                    .orElse(Double.NaN));
    return answer
        .after(horizon, bound)
        .with(
            new LastIterateTrial(
                runs, request.measure(), measured.join(), Optional.empty(), bounds))
        .reviewed(request.question(), request.context());
  }

  private static Plain plain(Setup setup, Runs like, Horizon horizon, Executor workers) {
    Averaged best =
        Tuning.of(setup.problem(), setup.options().withTolerance(1e-3)).leastError(horizon);
    Runs runs =
        new Runs(
            like.objective(),
            like.sampling(),
            (int) horizon.steps(),
            like.repetitions(),
            like.seed());
    return new Plain(
        runs,
        best.method(),
        runs.measure(
                best.method(), 1, Numbers.toDouble(best.error().averaging().orElseThrow()), workers)
            .join());
  }
}
