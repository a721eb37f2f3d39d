package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Problem;

/**
 * A method on a problem with its bounds: what most commands report.
 *
 * @param relaxed a slower rate with a far smaller constant, where the best rate's constant is huge
 *     or unknown
 * @param error the bound after the steps that were asked for or, if the mean's m is 0, for any
 *     steps
 */
public record Answer(
    Subject subject,
    RateBound rate,
    Bound variance,
    Bound lossFloor,
    Optional<RateBound> relaxed,
    Optional<After> error,
    Finding finding,
    Remarks remarks) {
  /** A run, and its bound. */
  public record After(Horizon horizon, Bound bound) {
    /** Present if the bound is for an average of the iterates. */
    public Optional<ErrorResult> averaged() {
      return bound instanceof ErrorResult error ? Optional.of(error) : Optional.empty();
    }
  }

  Answer with(Finding other) {
    return new Answer(subject, rate, variance, lossFloor, relaxed, error, other, remarks);
  }

  /** The answer to a question about this run. */
  Answer after(Horizon horizon, Bound bound) {
    return new Answer(
        subject,
        rate,
        variance,
        lossFloor,
        relaxed,
        Optional.of(new After(horizon, bound)),
        new Finding.AfterSteps(),
        remarks);
  }

  Answer with(Remarks other) {
    return new Answer(subject, rate, variance, lossFloor, relaxed, error, finding, other);
  }

  /** The last step of every question with one answer. */
  Answer reviewed(Question question, Context context) {
    return question.isTrial()
        ? this
        : with(
            subject.review(this, question, context).advising(Adviser.of(this, question, context)));
  }

  public Setup setup() {
    return subject.setup();
  }

  public Problem problem() {
    return setup().problem();
  }

  public ProofOptions options() {
    return setup().options();
  }

  /** The proof of the lower bound on the rate, unless that says nothing. */
  public Optional<Evidence> witness() {
    return rate.lowerBound().filter(lower -> lower.value().signum() > 0).map(subject::witness);
  }

  private Stream<Bound> bounds() {
    return Stream.of(
            Stream.of(rate, variance, lossFloor),
            relaxed.stream(),
            error.map(After::bound).stream())
        .flatMap(some -> some);
  }

  /** The name of the plug-in, if the proof of any of the bounds uses it. */
  public Optional<String> plugin() {
    return bounds().flatMap(bound -> bound.plugin().stream()).findFirst();
  }

  /** The bound on an average of the iterates, if there is one. */
  public Optional<ErrorResult> averaged() {
    return error.flatMap(After::averaged);
  }

  /** That of a rate of this answer, for the first step that the user's optimiser takes. */
  public Optional<BigDecimal> constant(RateBound of) {
    return subject.constant(of);
  }

  /**
   * The bound that answers the question: the rate, unless steps were asked for or there is none.
   */
  public Bound headline() {
    return finding instanceof Finding.AfterSteps || problem().isMerelyConvex() || subject.varies()
        ? error.map(After::bound).orElse(lossFloor)
        : rate;
  }

  /** The status of the question as a whole: a least batch is certified only if there is one. */
  public Status status() {
    Status status = headline().status();
    if (finding instanceof Finding.Batches batches
        && batches.found().certified().isEmpty()
        && status == Status.CERTIFIED) {
      return batches.found().loose() ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED;
    }
    return status;
  }

  /**
   * The error at the start beside the bound after some steps or, with data, the floor of the loss.
   */
  public Optional<Start> start() {
    Optional<After> run =
        error.filter(after -> after.bound.equals(headline()) && after.bound.value().isPresent());
    return run.isPresent()
        ? Start.of(subject, run.get())
            .filter(start -> finding instanceof Finding.AfterSteps || setup().data().isPresent())
        : Start.of(setup(), lossFloor);
  }

  /** Whether the search gave up because even the lower bound on the rate is too near 1. */
  public boolean isTooSlowToProve() {
    return status() == Status.SOLVER_FAILED
        && rate.lowerBound().filter(lower -> lower.gap() < Analysis.MIN_GAP).isPresent();
  }

  public Bound floor(Measure measure) {
    return measure == Measure.LOSS ? lossFloor : variance;
  }

  /** What its run, or its simulation, measures. */
  public Measure measure() {
    return finding instanceof Trial trial
        ? trial.measure()
        : error.map(run -> run.horizon.measure()).orElse(Measure.LOSS);
  }

  public boolean loose() {
    return rate.loose()
        || variance.loose()
        || lossFloor.loose()
        || error.filter(run -> run.bound.loose()).isPresent();
  }

  /** The rate whose bound says most over a run of ordinary length. */
  public RateBound practicalRate() {
    return relaxed.orElse(rate);
  }

  public double passesPerDecade() {
    return rate.iterationsPerDecade() * subject.passesPerStep();
  }

  /**
   * Whether the objective has a term that only the user knows, so that its minimiser is unknown.
   */
  public boolean hasOwnTerm() {
    return subject.hasProx() && !setup().hasKnownTerm();
  }

  /** The arguments with which PyTorch runs exactly this method, if it can. */
  public Optional<TorchSgd> torchSgd() {
    return subject
        .choice()
        .filter(choice -> problem().delay() == 0)
        .flatMap(
            choice ->
                choice
                    .momentum()
                    .flatMap(method -> TorchSgd.of(method, choice, setup().weightDecay())));
  }
}
