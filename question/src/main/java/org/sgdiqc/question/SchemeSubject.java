package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;

/** A method with an estimator or proximal steps. */
final class SchemeSubject extends Subject {
  private final ReducedAnalysis analysis;
  private final Scheme scheme;
  private final Optional<Estimator> estimator;
  private @Nullable ReducedResult rate;

  SchemeSubject(
      Setup setup, ReducedAnalysis analysis, Scheme scheme, Optional<Estimator> estimator) {
    super(setup, Estimators.COVERAGE, new Algorithm.Estimated(scheme));
    this.analysis = analysis;
    this.scheme = scheme;
    this.estimator = estimator;
  }

  /** The same method, with a rate that has been found for it. */
  SchemeSubject knowing(ReducedResult found) {
    SchemeSubject other = new SchemeSubject(setup(), analysis, scheme, estimator);
    other.rate = found;
    return other;
  }

  @Override
  public double passesPerStep() {
    return scheme.alwaysRefreshes()
        ? 1
        : Double.isNaN(setup().passesPerBatch())
            ? Double.NaN
            : scheme.passesPerStep(setup().problem().sampling(), setup().rows().orElse(1));
  }

  /** The first step reads all rows. */
  @Override
  public double passes(long steps) {
    return steps == 0 ? 0 : 1 + (steps - 1) * passesPerStep();
  }

  @Override
  public boolean hasProx() {
    return scheme.prox();
  }

  @Override
  public Optional<Estimator> estimator() {
    return estimator;
  }

  @Override
  ReducedResult rate() {
    if (rate == null) {
      rate = analysis.rate(scheme);
    }
    return rate;
  }

  @Override
  RateBound presentableRate() {
    ReducedResult found = rate();
    return found
        .value()
        .map(rho -> at(rho).rate())
        .filter(other -> Answers.hasSmallerConstant(other, found, 1))
        .map(
            other ->
                new ReducedResult(
                    found.status(),
                    found.value(),
                    found.lowerBound(),
                    other.proof(),
                    found.loose()))
        .orElse(found);
  }

  @Override
  SchemeSubject at(BigDecimal rho) {
    return knowing(analysis.proveRate(scheme, rho, Measure.DISTANCE));
  }

  /** A rate holds at any noise, so with one the floors are 0. */
  @Override
  Bound floor(Measure measure) {
    Optional<BigDecimal> none = rate().value().map(rho -> BigDecimal.ZERO);
    return new VarianceResult(
        rate().status(),
        none,
        none.map(zero -> new LowerBound(zero, BigFraction.ZERO)),
        Optional.empty(),
        false);
  }

  @Override
  ReducedResult error(Horizon horizon) {
    return analysis.error(scheme, horizon);
  }

  @Override
  Evidence witness(LowerBound lower) {
    return analysis.witness(scheme, lower);
  }

  @Override
  LargestStep largestStep() {
    return analysis.largestStep(lr -> atLearningRate(lr).scheme);
  }

  @Override
  SchemeSubject atLearningRate(BigFraction lr) {
    Momentum method = (Momentum) scheme.method();
    return new SchemeSubject(
        setup(), analysis, scheme.with(new Momentum(lr, method.beta(), method.gamma())), estimator);
  }

  @Override
  CompletableFuture<Measurement> measure(Answer answer, Runs runs, Executor workers) {
    return runs.measure(scheme, workers);
  }

  @Override
  Answer simulate(Answer answer, Simulate.Request request) {
    return LastIterateTrial.ofScheme(answer, request);
  }
}
