package org.sgdiqc.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.analysis.upper.Verifier;
import org.sgdiqc.analysis.witness.WorstQuadratic;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;

/**
 * A scalar quadratic composite on which the root mean square of the state decays no faster than a
 * rate. A share of its components has curvature l, and the rest m.
 *
 * @param effectiveBatch b̃; empty for full gradients
 * @param samples the number N of components, if it is fixed; where share × N is not whole, one
 *     takes a curvature in between
 */
public record QuadraticWitness(
    FunctionClass functions,
    FunctionClass mean,
    Optional<BigFraction> effectiveBatch,
    OptionalLong samples,
    StateSpace method,
    BigFraction shareOfL,
    BigFraction rate)
    implements Proof {
  public QuadraticWitness {
    Certificate.requireOracle(functions, mean, effectiveBatch);
    requireSamples(samples);
  }

  static void requireSamples(OptionalLong samples) {
    if (samples.orElse(1) < 1) {
      throw new InvalidInputException("samples must be at least 1, but is " + samples.getAsLong());
    }
  }

  /** The curvature of the mean. */
  public BigFraction curvature() {
    return functions.m().add(shareOfL.multiply(functions.l().subtract(functions.m())));
  }

  @Override
  public Optional<String> failure() {
    return Verifier.structureFailure(method).or(this::claimFailure);
  }

  private Optional<String> claimFailure() {
    if (Numbers.signum(shareOfL) < 0
        || shareOfL.compareTo(BigFraction.ONE) > 0
        || curvature().compareTo(mean.m()) < 0
        || curvature().compareTo(mean.l()) > 0) {
      return Optional.of("a share from 0 to 1 that keeps the mean in its class");
    }
    if (Numbers.signum(curvature()) == 0) {
      return Optional.of("a mean curvature above 0, as every point minimises a constant function");
    }
    if (Numbers.signum(rate) <= 0) {
      return Optional.of("the claim rate > 0");
    }
    return WorstQuadratic.decaysFaster(
            Loop.exact(method, functions, mean, effectiveBatch), shareOfL, samples.orElse(0), rate)
        ? Optional.of("the claim, as this instance decays faster")
        : Optional.empty();
  }

  /**
   * Not supported API.
   *
   * @hidden
   */
  @Override
  public Statement describe() {
    return new Statement(
        "quadratic",
        new Algorithm.Linear(method),
        new Statement.Assumptions(functions, mean, effectiveBatch),
        new Stated.Slow(rate, shareOfL),
        List.of("quadratic"),
        () -> new Statement.Symbols().scalar("p", shareOfL).count("N", samples),
        () -> ProofJson.of(this));
  }
}
