package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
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
    Setup setup,
    Choice choice,
    RateResult rate,
    VarianceResult variance,
    VarianceResult lossFloor,
    Optional<RateResult> relaxed,
    Optional<ErrorResult> error,
    Constants constants,
    Finding finding,
    Remarks remarks)
    implements Reply {

  /** The constants of both rates, for the first step that the user's optimiser takes. */
  public record Constants(Optional<BigDecimal> rate, Optional<BigDecimal> relaxed) {
    /** That of {@link Answer#practicalRate}. */
    public Optional<BigDecimal> practical() {
      return relaxed.or(() -> rate);
    }
  }

  @Override
  public Optional<Proof> witness() {
    return rate.lowerBound()
        .filter(lower -> lower.value().signum() > 0)
        .map(lower -> setup.analysis().witness(method(), lower));
  }

  Answer with(Finding other) {
    return new Answer(
        setup, choice, rate, variance, lossFloor, relaxed, error, constants, other, remarks);
  }

  Answer with(Remarks other) {
    return new Answer(
        setup, choice, rate, variance, lossFloor, relaxed, error, constants, finding, other);
  }

  Answer with(ErrorResult other) {
    return new Answer(
        setup,
        choice,
        rate,
        variance,
        lossFloor,
        relaxed,
        Optional.of(other),
        constants,
        finding,
        remarks);
  }

  public Problem problem() {
    return setup.problem();
  }

  public ProofOptions options() {
    return setup.options();
  }

  /** The name of the plug-in, if the proof of any of the bounds uses it. */
  public Optional<String> plugin() {
    return Stream.concat(
            Stream.of(rate, variance, lossFloor), Stream.concat(relaxed.stream(), error.stream()))
        .flatMap(bound -> bound.plugin().stream())
        .findFirst();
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
  @Override
  public Bound headline() {
    if (finding instanceof Finding.AfterSteps || problem().isMerelyConvex()) {
      return error.isPresent() ? error.get() : lossFloor;
    }
    return rate;
  }

  /** The status of the question as a whole: a least batch is certified only if there is one. */
  @Override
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
    boolean asked = finding instanceof Finding.AfterSteps || setup.data().isPresent();
    return Start.of(setup, headline(), lossFloor).filter(start -> asked);
  }

  /** Whether the search gave up because even the lower bound on the rate is too near 1. */
  public boolean isTooSlowToProve() {
    return status() == Status.SOLVER_FAILED
        && rate.lowerBound().filter(Answer::isPastLimit).isPresent();
  }

  /** Whether a rate leaves less room under 1 than a proof needs. */
  public static boolean isPastLimit(LowerBound rate) {
    return BigDecimal.ONE.subtract(rate.value()).doubleValue() < Analysis.MIN_GAP;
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

  /** The arguments with which PyTorch runs exactly this method, if it can. */
  public Optional<TorchSgd> torchSgd() {
    return momentum()
        .filter(method -> problem().delay() == 0)
        .flatMap(method -> TorchSgd.of(method, choice, setup.weightDecay()));
  }
}
