package org.sgdiqc.lyapunov;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Numbers;

/**
 * The worst-case rate of a recipe, one of its floors, or the worst error of its output after some
 * steps.
 *
 * @param lowerBound for a rate, or where the recipe is unstable
 * @param witness the proof of that lower bound
 * @param onQuadratics after some steps: the largest error found on a quadratic, in floating point
 *     and so unproved
 */
public record RecipeResult(
    Status status,
    Optional<BigDecimal> value,
    Optional<LowerBound> lowerBound,
    Optional<RecipeCertificate> evidence,
    boolean loose,
    Optional<RecipeWitness> witness,
    OptionalDouble onQuadratics)
    implements RateBound {
  /** Always empty; see {@link #evidence}. */
  @Override
  public Optional<Certificate> certificate() {
    return Optional.empty();
  }

  @Override
  public double gap() {
    return evidence
        .map(proof -> Numbers.toDouble(BigFraction.ONE.subtract(proof.rho())))
        .orElse(0.0);
  }

  @Override
  public Optional<BigDecimal> constant() {
    return evidence
        .flatMap(RecipeCertificate::start)
        .map(start -> Numbers.round(start.distance(), 40, RoundingMode.CEILING));
  }
}
