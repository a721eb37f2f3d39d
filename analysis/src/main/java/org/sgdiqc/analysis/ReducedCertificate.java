package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.analysis.reduced.Coefficients;
import org.sgdiqc.analysis.reduced.Conditions;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.Weights;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Recursion;

/**
 * A proof that the last iterate v of a {@link Scheme} has an expected error of at most {@code
 * constant} ρ²ᵗ⁻² ‖z₀ − z*‖² after t ≥ 1 steps from rest, whatever the noise at the minimiser.
 * Holding one proves nothing: {@link #failure} decides it.
 *
 * @param effectiveBatch b̃; empty for full gradients
 * @param order 1 if the storage holds the step before, else 0
 * @param after the run for which the proof was chosen, if any, and the bound that it claims there
 */
public record ReducedCertificate(
    FunctionClass functions,
    FunctionClass mean,
    Optional<BigFraction> effectiveBatch,
    Scheme scheme,
    int order,
    BigFraction rate,
    Measure measure,
    BigFraction constant,
    Coefficients coefficients,
    Optional<After> after)
    implements Proof {

  /** After that many steps from within that distance, the error is at most the bound. */
  public record After(Horizon horizon, BigFraction bound) {}

  public ReducedCertificate {
    Certificate.requireOracle(functions, mean, effectiveBatch);
    if (after.isPresent() && after.get().horizon().measure() != measure) {
      throw new InvalidInputException(
          "the proof is for the " + measure.label() + ", unlike its run");
    }
  }

  /** The method as it acts where every step is a refresh; {@link #scheme} says all of it. */
  @Override
  public StateSpace method() {
    return Recursion.withFullGradients(scheme.method());
  }

  /** The bound after some steps from within a distance, rounded up. */
  public BigDecimal error(long steps, BigFraction distance) {
    return Numbers.round(provedError(steps, distance), 7, RoundingMode.CEILING);
  }

  private BigFraction provedError(long steps, BigFraction distance) {
    return constant.multiply(distance.pow(2)).multiply(Numbers.of(Weights.decay(rate, steps - 1)));
  }

  @Override
  public Optional<String> failure() {
    Conditions conditions = new Conditions(scheme, functions, mean, effectiveBatch, order);
    if (Numbers.signum(rate) <= 0 || rate.compareTo(BigFraction.ONE) >= 0) {
      return Optional.of("the claim 0 < rate < 1, as it is " + Numbers.format(rate));
    }
    return after
        .filter(
            run ->
                run.bound.compareTo(provedError(run.horizon.steps(), run.horizon.distance())) < 0)
        .map(run -> "the claim error >= constant R^2 rate^(2T-2)")
        .or(() -> coefficients.failure(conditions, rate, measure, constant));
  }

  ReducedCertificate after(Horizon horizon) {
    return new ReducedCertificate(
        functions,
        mean,
        effectiveBatch,
        scheme,
        order,
        rate,
        measure,
        constant,
        coefficients,
        Optional.of(new After(horizon, Numbers.of(error(horizon.steps(), horizon.distance())))));
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        after.isPresent() ? "reduced-error" : "reduced-rate",
        new Algorithm.Estimated(scheme),
        new Statement.Assumptions(functions, mean, effectiveBatch),
        this::stated,
        order == 0 ? List.of("reduced") : List.of("reduced", "before"),
        coefficients::symbols,
        () -> ReducedJson.of(this));
  }

  private <R> R stated(Stated.Forms<R> forms) {
    return forms.lastIterate(rate, constant, measure, after);
  }
}
