package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.CertificateJson;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.RateConstant;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.contract.Hunt;
import org.sgdiqc.iqc.contract.Hunts;

/**
 * A claim with its proof. Holding one proves nothing: {@link #failure} decides it, exactly and
 * without a solver.
 *
 * @param effectiveBatch b̃; empty for full gradients
 * @param parameters the multiplier's parameters
 * @param p the storage matrix in the coordinates χ = (x, xᵠ), where the mean's filter comes last
 * @param mean the class of the mean
 * @param meanParameters those of the mean's multiplier; none if its class is the components'
 */
public record Certificate(
    FunctionClass functions,
    Optional<BigFraction> effectiveBatch,
    StateSpace method,
    Iqc iqc,
    List<BigFraction> parameters,
    List<List<BigFraction>> p,
    Claim claim,
    FunctionClass mean,
    List<BigFraction> meanParameters,
    Optional<AddedNoise> added)
    implements Proof {

  /**
   * The noise of a claim about gradients to which independent noise of mean 0 is added.
   *
   * @param noise σ∞², in the place of the 1 that a floor is otherwise for
   * @param gradientNoise the mean square of what is added
   */
  public record AddedNoise(BigFraction noise, BigFraction gradientNoise) {}

  /** Without added noise. */
  public Certificate(
      FunctionClass functions,
      Optional<BigFraction> effectiveBatch,
      StateSpace method,
      Iqc iqc,
      List<BigFraction> parameters,
      List<List<BigFraction>> p,
      Claim claim,
      FunctionClass mean,
      List<BigFraction> meanParameters) {
    this(
        functions,
        effectiveBatch,
        method,
        iqc,
        parameters,
        p,
        claim,
        mean,
        meanParameters,
        Optional.empty());
  }

  /** A certificate for one class. */
  public Certificate(
      FunctionClass functions,
      Optional<BigFraction> effectiveBatch,
      StateSpace method,
      Iqc iqc,
      List<BigFraction> parameters,
      List<List<BigFraction>> p,
      Claim claim) {
    this(functions, effectiveBatch, method, iqc, parameters, p, claim, functions, List.of());
  }

  /** What a certificate asserts. */
  public sealed interface Claim {}

  /** With σ∞² = 0, E‖z_t − z*‖² ≤ c ρ²ᵗ ‖z₀ − z*‖². */
  public record Rate(BigFraction rho) implements Claim {}

  /**
   * With σ∞² = 1, the long-run mean of E‖z_t − z*‖² is at most {@code bound}, which must be at
   * least μ / b̃.
   */
  public record Variance(BigFraction mu, BigFraction bound) implements Claim {}

  /**
   * With σ∞² = 1, the long-run mean of E f(z_t) − f* is at most {@code bound}.
   *
   * @param theta the share of the loss that is bounded through the components
   */
  public record LossFloor(BigFraction theta, BigFraction mu, BigFraction bound) implements Claim {}

  /**
   * At σ∞² = {@code noise}, the average of {@link ErrorResult} has an error of at most {@code
   * bound}.
   */
  public record AfterSteps(
      Horizon horizon,
      BigFraction noise,
      BigFraction rho,
      BigFraction theta,
      BigFraction mu,
      BigFraction bound)
      implements Claim {}

  public Certificate {
    meanParameters = List.copyOf(meanParameters);
    requireOracle(functions, mean, effectiveBatch);
    if (meanParameters.size() != (mean.equals(functions) ? 0 : iqc.parameterCount())) {
      throw Refusal.of(
          "the mean's multiplier has {} parameters, not {}",
          mean.equals(functions) ? 0 : iqc.parameterCount(),
          meanParameters.size());
    }
    parameters = List.copyOf(parameters);
    p = p.stream().map(List::copyOf).toList();

    if (parameters.size() != iqc.parameterCount()) {
      throw Refusal.of(
          "the multiplier {} has {} parameters, not {}",
          iqc,
          iqc.parameterCount(),
          parameters.size());
    }
    for (List<BigFraction> row : p) {
      if (row.size() != p.size()) {
        throw new InvalidInputException(
            "P must be square, but has " + p.size() + " rows and one of length " + row.size());
      }
    }
  }

  /** The σ∞² that a floor or a bound after T steps is for. */
  public BigFraction noise() {
    return claim instanceof AfterSteps after
        ? after.noise()
        : added.map(AddedNoise::noise).orElse(BigFraction.ONE);
  }

  public BigFraction gradientNoise() {
    return added.map(AddedNoise::gradientNoise).orElse(BigFraction.ZERO);
  }

  /** σ∞² / b̃ and the added noise together, which μ multiplies. */
  public BigFraction noisePower() {
    return effectiveBatch.map(noise()::divide).orElse(BigFraction.ZERO).add(gradientNoise());
  }

  /** The ρ for which the multiplier is built: 1 for a floor. */
  public BigFraction rho() {
    return claim instanceof Rate rate
        ? rate.rho()
        : claim instanceof AfterSteps after ? after.rho() : BigFraction.ONE;
  }

  /** The first condition that fails, in words; empty if this is a proof. */
  @Override
  public Optional<String> failure() {
    return Verifier.failure(this);
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    List<String> conditions = new ArrayList<>(List.of("storage"));
    conditions.addAll(
        iqc.plugin().isPresent() ? List.of("plug-in") : List.of("taps", iqc.family().name()));
    conditions.addAll(meanParameters.isEmpty() ? List.of() : List.of("mean"));
    conditions.add(claim instanceof Rate ? "rate" : "sum");
    return new Statement(
        CertificateJson.name(claim),
        new Algorithm.Linear(method),
        new Statement.Assumptions(functions, mean, effectiveBatch, false, Optional.of(iqc)),
        this::stated,
        conditions,
        this::symbols,
        () -> CertificateJson.of(this));
  }

  private <R> R stated(Stated.Forms<R> forms) {
    Stated.Noise noise = new Stated.Noise(noise(), added.map(AddedNoise::gradientNoise));
    if (claim instanceof AfterSteps after) {
      Optional<BigDecimal> bound =
          Optional.of(Numbers.round(after.bound(), 40, RoundingMode.CEILING));
      return forms.average(
          new ErrorResult(Status.CERTIFIED, bound, Optional.of(this), false, after.horizon()),
          after.rho(),
          after.bound(),
          noise);
    }
    return claim instanceof Variance floor
        ? forms.floor(Measure.DISTANCE, floor.bound(), noise)
        : claim instanceof LossFloor floor
            ? forms.floor(Measure.LOSS, floor.bound(), noise)
            : forms.rate(rho(), Optional.of(constant()));
  }

  private Statement.Symbols symbols() {
    Statement.Symbols symbols =
        new Statement.Symbols()
            .vector("\\lambda", parameters, 0)
            .vector("\\bar\\lambda", meanParameters, 0)
            .matrix("P", p, true);
    if (claim instanceof AfterSteps after) {
      symbols.scalar("\\theta", after.theta()).scalar("\\mu", after.mu());
    } else if (claim instanceof LossFloor floor) {
      symbols.scalar("\\rho", rho()).scalar("\\theta", floor.theta()).scalar("\\mu", floor.mu());
    } else if (claim instanceof Variance floor) {
      symbols.scalar("\\rho", rho()).scalar("\\theta", BigFraction.ZERO).scalar("\\mu", floor.mu());
    }
    return symbols;
  }

  @Override
  public Optional<String> plugin() {
    return iqc.plugin();
  }

  /**
   * Hunts for a run in S(m, l) on which the plug-in's inequality fails, and describes it: in
   * general, then for this proof's own parameters. Finding none is evidence, and no proof. Requires
   * a valid certificate.
   */
  public Optional<String> counterexample() {
    if (plugin().isEmpty()) {
      return Optional.empty();
    }
    Hunt hunt = new Hunt(iqc, 1, false);
    return Hunts.breach(iqc, List.of())
        .or(() -> hunt.with(functions, rho(), parameters))
        .or(
            () ->
                meanParameters.isEmpty()
                    ? Optional.empty()
                    : hunt.with(mean, rho(), meanParameters));
  }

  /**
   * The c in E‖z_t − z*‖² ≤ c ρ²ᵗ ‖z₀ − z*‖² for a method that starts at rest, rounded up. Requires
   * a valid rate certificate.
   */
  public BigDecimal constant() {
    return constant(BigFraction.ONE);
  }

  /**
   * A c that also holds if the first gradient is multiplied by a gain. For {@code torch.optim.SGD},
   * which does not damp its first step, that is 1 / (1 − dampening).
   */
  public BigDecimal constant(BigFraction firstStepGain) {
    return RateConstant.of(method, functions, p, rho(), firstStepGain);
  }

  static void requireOracle(
      FunctionClass functions, FunctionClass mean, Optional<BigFraction> effectiveBatch) {
    if (!functions.contains(mean)) {
      throw Refusal.of(
          "the mean's class must lie within the components', but has m = {} and l = {}",
          mean.m(),
          mean.l());
    }
    if (effectiveBatch.isPresent() && effectiveBatch.get().compareTo(BigFraction.ONE) < 0) {
      throw new InvalidInputException(
          "effectiveBatch must be at least 1, but is " + Numbers.format(effectiveBatch.get()));
    }
  }
}
