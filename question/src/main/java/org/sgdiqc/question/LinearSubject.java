package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.MethodAnalysis;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;

/** A linear method with plain batches. */
final class LinearSubject extends Subject {
  private final Choice choice;
  private final MethodAnalysis bounds;
  private @Nullable RateResult rate;

  LinearSubject(Setup setup, Choice choice) {
    super(setup, Multipliers.COVERAGE, new Algorithm.Linear(choice.method()));
    this.choice = choice;
    bounds = setup.analysis().about(choice.method());
    if (choice.isDampened()) {
      setup.options().iqc().requireUsualClass("PyTorch's undamped first step");
    }
  }

  /** The same method, with a rate that has been found for it. */
  LinearSubject knowing(RateResult found) {
    LinearSubject other = new LinearSubject(setup(), choice);
    other.rate = found;
    other.bounds.knowing(found);
    return other;
  }

  @Override
  public double passesPerStep() {
    return setup().passesPerBatch();
  }

  @Override
  public Optional<Choice> choice() {
    return Optional.of(choice);
  }

  @Override
  RateResult rate() {
    if (rate == null) {
      rate = bounds.rate();
    }
    return rate;
  }

  @Override
  Subject at(BigDecimal rho) {
    return knowing(bounds.leastConstant(rho));
  }

  @Override
  Optional<BigDecimal> constant(RateBound of) {
    return of.certificate().map(proof -> proof.constant(choice.firstStepGain()));
  }

  @Override
  Bound floor(Measure measure) {
    return bounds.floor(measure);
  }

  @Override
  Bound error(Horizon horizon) {
    return bounds.error(horizon);
  }

  @Override
  void requireRun() {
    choice.requireUndampened();
  }

  @Override
  Optional<Answer.After> insteadOfRate() {
    return Optional.of(setup())
        .filter(setup -> setup.problem().isMerelyConvex() && !choice.isDampened())
        .map(Answers::usualHorizon)
        .map(usual -> new Answer.After(usual, error(usual)));
  }

  @Override
  Optional<Supplier<Subject>> tightening(Question question, Context context) {
    return context
        .tightening(question, setup(), choice.method())
        .map(search -> () -> knowing(search.apply(rate())));
  }

  @Override
  Evidence witness(LowerBound lower) {
    return setup().analysis().witness(choice.method(), lower);
  }

  @Override
  LargestStep largestStep() {
    return LargestStep.of(setup().analysis(), lr -> choice.atLearningRate(lr).method());
  }

  @Override
  Subject atLearningRate(BigFraction lr) {
    return new LinearSubject(setup(), choice.atLearningRate(lr));
  }

  @Override
  Remarks review(Answer answer, Question question, Context context) {
    Stream.of(answer.rate(), answer.variance(), answer.lossFloor(), answer.headline())
        .flatMap(bound -> bound.certificate().stream())
        .forEach(context.plugins()::requireMembers);
    Optional<SecondOpinion> opinion =
        SecondOpinion.of(setup(), choice.method(), answer.rate(), context.plugins());
    ImportanceHint.give(answer, context);
    if (question.has(Input.NOISE)
        && !question.has(Input.GRADIENT_NOISE)
        && answer.problem().sampling().effectiveBatch().isEmpty()) {
      context
          .notes()
          .accept(
              "--noise is the spread between the components, which full gradients average away; for"
                  + " noise that is added to each gradient, use --gradient-noise");
    }
    Optional<CompletableFuture<DataBehaviour>> onData =
        setup()
            .data()
            .map(
                data ->
                    CompletableFuture.supplyAsync(
                        () ->
                            DataBehaviour.of(
                                setup(),
                                choice.method(),
                                unit(answer),
                                question.has(Input.ON_DATA))));
    return new Remarks(
        Optional.empty(),
        opinion,
        onData.map(CompletableFuture::join),
        List.of(),
        Optional.empty());
  }

  /** The learning rate that stands for α = 1, in the terms that the advice uses. */
  private BigFraction unit(Answer answer) {
    return answer.finding() instanceof Finding.LearningRates rates
            && rates.found().certified().isPresent()
        ? Numbers.of(rates.found().certified().get())
            .divide(choice.momentum().orElseThrow().alpha())
        : choice.firstStepGain();
  }

  @Override
  CompletableFuture<Measurement> measure(Answer answer, Runs runs, Executor workers) {
    return runs.measure(
        Methods.delayed(choice.method(), setup().problem().delay()),
        Numbers.toDouble(choice.firstStepGain()),
        answer.averaged().flatMap(ErrorResult::averaging).map(Numbers::toDouble).orElse(1.0),
        workers);
  }

  @Override
  Answer simulate(Answer first, Simulate.Request request) {
    Trial.Plan plan = Trial.plan(first, request.wanted());
    Horizon horizon = request.horizon(setup(), plan.runs());
    Answer answer =
        choice.isDampened() ? first : first.after(horizon, error(horizon)).with(first.finding());
    Answer reviewed = answer.reviewed(request.question(), request.context());
    Trial trial = Trial.of(answer, plan, request.measure(), request.workers());
    if (!trial.settled() && answer.rate().status() == Status.CERTIFIED) {
      request
          .context()
          .notes()
          .accept(
              trial.runs().steps()
                  + " steps may be too few to reach the floor; ask for more with --steps, or lower"
                  + " kappa with --standardize or --l2");
    }
    return reviewed.with(trial);
  }
}
