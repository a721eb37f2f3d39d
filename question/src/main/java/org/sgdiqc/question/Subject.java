package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;

/**
 * One method on one problem, under the theory that covers it. It remembers its rate, so it is not
 * safe for use by several threads.
 */
public abstract class Subject {
  private final Setup setup;
  private final Coverage coverage;
  private final Algorithm algorithm;

  Subject(Setup setup, Coverage coverage, Algorithm algorithm) {
    this.setup = setup;
    this.coverage = coverage;
    this.algorithm = algorithm;
  }

  public Setup setup() {
    return setup;
  }

  public Coverage coverage() {
    return coverage;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  /** The passes over the rows of a step after the first; NaN if the rows are not known. */
  public abstract double passesPerStep();

  /** The expected passes of that many steps. */
  public double passes(long steps) {
    return steps * passesPerStep();
  }

  /** What a step costs: its passes, unless a recipe says otherwise. */
  public double costPerStep() {
    return passesPerStep();
  }

  /** Whether noise at the minimiser can keep it from converging. */
  public boolean hasFloors() {
    return coverage.floors();
  }

  /** Whether σ∞² enters its bounds. */
  public boolean feelsNoise() {
    return hasFloors() && setup.problem().sampling().effectiveBatch().isPresent();
  }

  /** Whether its numbers change from step to step, so that it has no rate. */
  boolean varies() {
    return false;
  }

  /** Whether it takes proximal steps. */
  public boolean hasProx() {
    return false;
  }

  /** As the question names it, if it has one. */
  public Optional<String> schedule() {
    return Optional.empty();
  }

  /** The one that was asked for, if any. */
  public Optional<Estimator> estimator() {
    return Optional.empty();
  }

  /** A linear method with plain batches, as the user will run it; empty for any other. */
  public Optional<Choice> choice() {
    return Optional.empty();
  }

  /** The best rate, unless a design or {@link #at} has fixed it. */
  abstract RateBound rate();

  /** The same with a constant that is worth printing. */
  RateBound presentableRate() {
    return rate();
  }

  /** The same method, with this rate and its least constant in the place of the best. */
  abstract Subject at(BigDecimal rho);

  /** The constant of a rate, for the first step that the user's optimiser takes. */
  Optional<BigDecimal> constant(RateBound rate) {
    return rate.constant();
  }

  abstract Bound floor(Measure measure);

  /** The same for an answer that did not ask for it, and so must not fail on it. */
  Bound floorBeside(Measure measure) {
    return floor(measure);
  }

  abstract Bound error(Horizon horizon);

  /** Refuses a run that {@link #error} does not cover, before any work. */
  void requireRun() {}

  /** The bound that takes the place of a rate where the mean's m is 0. */
  Optional<Answer.After> insteadOfRate() {
    return Optional.empty();
  }

  /** Reads whether the question is for the true rate, and gives the search for it. */
  Optional<Supplier<Subject>> tightening(Question question, Context context) {
    return Optional.empty();
  }

  /** The proof of a lower bound on the rate that was found for this method. */
  abstract Evidence witness(LowerBound rate);

  /** Requires the learning rate 1, as does {@link #atLearningRate}. */
  LargestStep largestStep() {
    throw coverage.refusal("a search over the learning rate");
  }

  Subject atLearningRate(BigFraction lr) {
    throw coverage.refusal("a search over the learning rate");
  }

  /** What this theory has to add to an answer, but for advice. */
  Remarks review(Answer answer, Question question, Context context) {
    return Remarks.NONE;
  }

  /**
   * Starts runs of this method. Their {@code averaged} error is that of the point which the
   * answer's bound is for.
   */
  abstract CompletableFuture<Measurement> measure(Answer answer, Runs runs, Executor workers);

  /** Adds runs on the data to an answer about this method, and reviews it. */
  abstract Answer simulate(Answer answer, Simulate.Request request);
}
