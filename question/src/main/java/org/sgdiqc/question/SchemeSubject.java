package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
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
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;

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
  Bound error(Horizon horizon) {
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
  Remarks review(Answer answer, Question question, Context context) {
    Finding finding = answer.finding();
    boolean unproved =
        answer.status() != Status.CERTIFIED && answer.status() != Status.SOLVER_FAILED;
    Optional<Advice.Setting> safer =
        finding instanceof Finding.LearningRates rates
            ? safer(rates.found())
            : unproved
                    && scheme.method() instanceof Momentum
                    && (finding instanceof Finding.None || finding instanceof Finding.AfterSteps)
                ? safer(largestStep())
                : Optional.empty();
    Optional<Advice.Hint> hint =
        safer.isPresent()
                || (finding instanceof Finding.ChosenRate chosen && chosen.certified().isPresent())
            ? Optional.empty()
            : unproved
                ? Optional.of(Advice.Hint.DESIGN)
                : answer
                    .error()
                    .filter(run -> answer.status() == Status.CERTIFIED)
                    .flatMap(run -> forShortRun(answer, run));
    return Remarks.advising(new Advice(safer, Optional.empty(), hint.stream().toList()));
  }

  private Optional<Advice.Hint> forShortRun(Answer answer, Answer.After run) {
    boolean optional = !scheme.prox() && !scheme.alwaysRefreshes();
    return optional && run.horizon().steps() < answer.rate().iterationsPerDecade()
        ? Optional.of(Advice.Hint.SHORT_RUN)
        : Start.of(this, run)
            .filter(Start::isBelowBound)
            .map(start -> optional ? Advice.Hint.LONGER_OR_PLAIN : Advice.Hint.LONGER);
  }

  /** Half the largest learning rate, and less for as long as that is faster. */
  private Optional<Advice.Setting> safer(LargestStep found) {
    Optional<Advice.Setting> best = Optional.empty();
    for (int k = 1; found.certified().isPresent() && k <= 4; k++) {
      BigDecimal edge = found.certified().get();
      BigDecimal lr = edge.divide(BigDecimal.valueOf(1L << k), new MathContext(2));
      Subject other = atLearningRate(Numbers.of(lr));
      if (other.rate().gap() <= best.map(known -> known.rate().gap()).orElse(0.0)) {
        break;
      }
      best = Optional.of(new Advice.Setting(lr, edge, other.rate(), other.floor(Measure.DISTANCE)));
    }
    return best;
  }

  @Override
  Answer simulate(Answer answer, Simulate.Request request) {
    return LastIterateTrial.of(answer, request, runs -> runs.measure(scheme, request.workers()));
  }
}
