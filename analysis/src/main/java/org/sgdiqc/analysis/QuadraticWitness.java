package org.sgdiqc.analysis;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.witness.WorstQuadratic;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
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
    return WorstQuadratic.failure(this);
  }
}
