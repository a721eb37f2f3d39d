package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.data.Regression;

/**
 * A scheme on a problem, with its bounds.
 *
 * @param estimator empty for full gradients that no estimator was asked for
 * @param relaxed a slower rate with a far smaller constant, where the best rate's constant is huge
 * @param error the bound on the last iterate after the steps that were asked for
 * @param safer for a method without a proof: the same with a learning rate that has one
 */
public record ReducedAnswer(
    Setup setup,
    Scheme scheme,
    Optional<Estimator> estimator,
    ReducedResult rate,
    Optional<ReducedResult> relaxed,
    Optional<After> error,
    Finding finding,
    Optional<Safer> safer)
    implements Reply {

  /** A run, and its bound. */
  public record After(Horizon horizon, ReducedResult bound) {}

  /** A learning rate well inside the certified range, where that range ends, and its rate. */
  public record Safer(BigDecimal lr, BigDecimal edge, ReducedResult rate) {}

  @Override
  public ReducedResult headline() {
    return error.filter(run -> !(finding instanceof ReducedTrial)).map(After::bound).orElse(rate);
  }

  @Override
  public Status status() {
    return headline().status();
  }

  @Override
  public Optional<Proof> witness() {
    return rate.lowerBound()
        .filter(lower -> lower.value().signum() > 0)
        .map(lower -> ReducedAnalysis.of(setup.problem(), setup.options()).witness(scheme, lower));
  }

  public boolean loose() {
    return rate.loose() || headline().loose();
  }

  /** For a step after the first; NaN if the number of rows is not known. */
  public double passesPerStep() {
    return passesPerStep(setup, scheme);
  }

  static double passesPerStep(Setup setup, Scheme scheme) {
    return scheme.alwaysRefreshes()
        ? 1
        : Double.isNaN(setup.passesPerBatch())
            ? Double.NaN
            : scheme.passesPerStep(setup.problem().sampling(), setup.rows().orElse(1));
  }

  /** The expected passes of that many steps, of which the first reads all rows. */
  public double passes(long steps) {
    return steps == 0 ? 0 : 1 + (steps - 1) * passesPerStep();
  }

  public double passesPerDecade() {
    return rate.iterationsPerDecade() * passesPerStep();
  }

  /** The error at the start beside the bound after some steps. */
  public Optional<Start> start() {
    return error
        .flatMap(run -> run.bound.value().map(bound -> Start.of(setup, run.horizon, bound)))
        // An unknown term, or a box that leaves out the start, can make the loss there as large as
        // it likes.
        .filter(
            start ->
                !scheme.prox()
                    || start.measure() == Measure.DISTANCE
                    || setup
                        .data()
                        .map(Regression::model)
                        .filter(
                            model -> model.needsProx() && model.lower() <= 0 && model.upper() >= 0)
                        .isPresent());
  }

  ReducedAnswer with(Finding other) {
    return new ReducedAnswer(setup, scheme, estimator, rate, relaxed, error, other, safer);
  }

  ReducedAnswer with(Horizon horizon, ReducedResult bound) {
    return new ReducedAnswer(
        setup,
        scheme,
        estimator,
        rate,
        relaxed,
        Optional.of(new After(horizon, bound)),
        new Finding.AfterSteps(),
        safer);
  }

  ReducedAnswer with(Optional<Safer> other) {
    return new ReducedAnswer(setup, scheme, estimator, rate, relaxed, error, finding, other);
  }

  @Override
  public boolean hasOwnTerm() {
    return scheme.prox() && !setup.hasKnownTerm();
  }
}
