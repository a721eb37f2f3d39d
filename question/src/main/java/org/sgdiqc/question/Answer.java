package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.synthesis.Tuned;

/**
 * A method on a problem with its bounds: what most commands report.
 *
 * @param relaxed a slightly slower rate with a far smaller constant, where the best rate's constant
 *     is huge
 */
public record Answer(
    Setup setup,
    Choice choice,
    RateResult rate,
    VarianceResult variance,
    Optional<RateResult> relaxed,
    Finding finding) {
  private static final BigDecimal LARGE_CONSTANT = BigDecimal.valueOf(10_000);

  /** The share of 1 − ρ that the relaxed rate keeps. */
  private static final BigDecimal KEPT = new BigDecimal("0.97");

  /** Completes a rate with the variance of the same method. */
  static Answer of(Setup setup, Choice choice, RateResult rate) {
    return of(setup, choice, rate, setup.analysis().variance(choice.method()));
  }

  static Answer of(Setup setup, Tuned tuned) {
    return of(setup, Choice.of(tuned.method()), tuned.rate(), tuned.variance());
  }

  private static Answer of(Setup setup, Choice choice, RateResult rate, VarianceResult variance) {
    return new Answer(
        setup,
        choice,
        rate,
        variance,
        relax(setup.analysis(), choice.method(), rate),
        new Finding.None());
  }

  Answer with(Finding other) {
    return new Answer(setup, choice, rate, variance, relaxed, other);
  }

  public Method method() {
    return choice.method();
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

  public Problem problem() {
    return setup.problem();
  }

  public ProofOptions options() {
    return setup.options();
  }

  /** The status of the question as a whole: a least batch is certified only if there is one. */
  public Status status() {
    if (finding instanceof Finding.Batches batches
        && batches.found().certified().isEmpty()
        && rate.status() == Status.CERTIFIED) {
      return batches.found().loose() ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED;
    }
    return rate.status();
  }

  /** P turns singular at the best rate, and the constant grows without bound. */
  private static Optional<RateResult> relax(Analysis analysis, Method method, RateResult rate) {
    Optional<BigDecimal> constant =
        rate.certificate()
            .map(Certificate::constant)
            .filter(value -> value.compareTo(LARGE_CONSTANT) > 0);
    if (constant.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal gap =
        BigDecimal.ONE.subtract(rate.value().orElseThrow()).multiply(KEPT, new MathContext(3));
    return Optional.of(analysis.proveRate(method, BigDecimal.ONE.subtract(gap)))
        .filter(
            slower ->
                slower
                    .certificate()
                    .filter(
                        proof -> proof.constant().compareTo(constant.get().movePointLeft(1)) < 0)
                    .isPresent());
  }

  /** The rate whose bound says most over a run of ordinary length. */
  public RateResult practicalRate() {
    return relaxed.orElse(rate);
  }

  public Optional<Momentum> momentum() {
    return method() instanceof Momentum momentum ? Optional.of(momentum) : Optional.empty();
  }
}
