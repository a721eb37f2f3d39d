package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.data.Regression;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Tuned;

/**
 * A method on a problem with its bounds: what most commands report.
 *
 * @param relaxed a slower rate with a far smaller constant, where the best rate's constant is huge
 *     or unknown
 * @param error the bound after the steps that were asked for or, if the mean's m is 0, for any
 *     steps
 */
public record Answer(
    Setup setup,
    Choice choice,
    RateResult rate,
    VarianceResult variance,
    VarianceResult lossFloor,
    Optional<RateResult> relaxed,
    Optional<ErrorResult> error,
    Finding finding) {
  private static final BigDecimal LARGE_CONSTANT = BigDecimal.valueOf(10_000);

  /** The share of 1 − ρ that the relaxed rate keeps. */
  private static final BigDecimal KEPT = new BigDecimal("0.97");

  /**
   * The run for which c R² / T + floor is least, where none was asked for. It holds for any other.
   */
  static final long USUAL_STEPS = 1000;

  static Answer of(Setup setup, Choice choice) {
    Prover prover = new Prover(setup.analysis(), choice.method());
    return of(setup, choice, prover, prover.settle(prover::rate), Optional.empty());
  }

  /** Completes a rate with the other bounds of the same method. */
  static Answer of(Setup setup, Choice choice, RateResult rate) {
    return of(
        setup,
        choice,
        new Prover(setup.analysis(), choice.method()).knowing(rate),
        rate,
        Optional.empty());
  }

  static Answer of(Setup setup, Tuned tuned) {
    return of(
            setup,
            Choice.of(tuned.method()),
            new Prover(setup.analysis(), tuned.method()).knowing(tuned.rate()),
            tuned.rate(),
            Optional.of(tuned.variance()))
        .with(new Finding.Traded());
  }

  static Answer of(Setup setup, Averaged tuned) {
    return of(setup, Choice.of(tuned.method())).with(tuned.error()).with(new Finding.AfterSteps());
  }

  private static Answer of(
      Setup setup,
      Choice choice,
      Prover prover,
      RateResult rate,
      Optional<VarianceResult> variance) {
    Optional<ErrorResult> convex =
        setup.problem().isMerelyConvex() && !choice.isDampened()
            ? Optional.of(prover.error(usualHorizon(setup)))
            : Optional.empty();
    return new Answer(
        setup,
        choice,
        rate,
        variance.orElseGet(() -> prover.floor(Measure.DISTANCE)),
        prover.floor(Measure.LOSS),
        relax(prover, rate),
        convex,
        new Finding.None());
  }

  static Horizon usualHorizon(Setup setup) {
    return new Horizon(
        USUAL_STEPS, setup.data().map(Regression::distance).orElse(BigFraction.ONE), Measure.LOSS);
  }

  /** P turns singular at the best rate, and the constant grows without bound. */
  private static Optional<RateResult> relax(Prover prover, RateResult rate) {
    Optional<BigDecimal> constant =
        rate.certificate()
            .map(Certificate::constant)
            .filter(value -> value.compareTo(LARGE_CONSTANT) > 0);
    if (constant.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal gap =
        BigDecimal.ONE.subtract(rate.value().orElseThrow()).multiply(KEPT, new MathContext(3));
    return Optional.of(prover.rateAt(BigDecimal.ONE.subtract(gap), List.of()))
        .filter(
            slower ->
                slower
                    .certificate()
                    .filter(
                        proof -> proof.constant().compareTo(constant.get().movePointLeft(1)) < 0)
                    .isPresent());
  }

  /** Long taps give no constant, so the usual rate stays beside theirs. */
  Answer tightened(RateResult tight) {
    if (tight.status() == Status.UNSTABLE) {
      return of(setup, choice, tight);
    }
    return new Answer(
        setup,
        choice,
        tight,
        variance,
        lossFloor,
        tight.longTaps().isPresent() && rate.status() == Status.CERTIFIED
            ? Optional.of(practicalRate())
            : relaxed,
        error,
        new Finding.Tight());
  }

  /** The proof of the lower bound on the rate, unless that says nothing. */
  public Optional<Proof> witness() {
    return rate.lowerBound()
        .filter(lower -> lower.value().signum() > 0)
        .map(lower -> setup.analysis().witness(method(), lower));
  }

  Answer with(Finding other) {
    return new Answer(setup, choice, rate, variance, lossFloor, relaxed, error, other);
  }

  Answer with(ErrorResult other) {
    return new Answer(
        setup, choice, rate, variance, lossFloor, relaxed, Optional.of(other), finding);
  }

  public Problem problem() {
    return setup.problem();
  }

  public ProofOptions options() {
    return setup.options();
  }

  public Method method() {
    return choice.method();
  }

  public Optional<Momentum> momentum() {
    return method() instanceof Momentum momentum ? Optional.of(momentum) : Optional.empty();
  }

  /**
   * The bound that answers the question: the rate, unless steps were asked for or there is none.
   */
  public Bound headline() {
    if (finding instanceof Finding.AfterSteps || problem().isMerelyConvex()) {
      return error.isPresent() ? error.get() : lossFloor;
    }
    return rate;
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

  public boolean loose() {
    return rate.loose()
        || variance.loose()
        || lossFloor.loose()
        || error.filter(Bound::loose).isPresent();
  }

  /** The rate whose bound says most over a run of ordinary length. */
  public RateResult practicalRate() {
    return relaxed.orElse(rate);
  }

  /**
   * The constant of one of this answer's rates, for the first step that the user's optimiser takes.
   */
  public Optional<BigDecimal> constant(RateResult bound) {
    return bound.certificate().map(proof -> proof.constant(choice.firstStepGain()));
  }

  /** The arguments with which PyTorch runs exactly this method, if it can. */
  public Optional<TorchSgd> torchSgd() {
    return momentum().flatMap(method -> TorchSgd.of(method, choice, setup.weightDecay()));
  }
}
