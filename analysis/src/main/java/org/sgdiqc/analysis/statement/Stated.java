package org.sgdiqc.analysis.statement;

import java.math.BigDecimal;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.core.Measure;

/** The forms that a proved claim can have, whatever kind of proof it has. */
@FunctionalInterface
public interface Stated {
  /** Requires a valid proof. */
  <R> R as(Forms<R> forms);

  /** The levels of σ∞² and of added noise that a claim is for. */
  record Noise(BigFraction spread, Optional<BigFraction> added) {}

  /** The factors of R², of σ∞² and of ‖∇f(z*)‖². */
  record Start(BigFraction distance, BigFraction noise, BigFraction gradient) {}

  /** A rendering of each form. */
  interface Forms<R> {
    /**
     * Where σ∞² = 0, the squared distance falls as ρ²ᵗ: with a constant from rest, or else from any
     * start.
     */
    R rate(BigFraction rho, Optional<BigDecimal> constant);

    /**
     * At any noise, the last iterate's error is at most k ρ²ᵗ⁻² R², and so perhaps a bound after a
     * run.
     */
    R lastIterate(
        BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run);

    /** The long-run mean of a measure is at most the bound. */
    R floor(Measure measure, BigFraction bound, Noise noise);

    /** The average with the weights ρ⁻²ᵗ has an error of at most the bound. */
    R average(ErrorResult error, BigFraction rho, BigFraction bound, Noise noise);

    /**
     * The output's error is at most ρ²ᵗ⁻² times a sum of terms of the start; or O(ρ²ᵗ), if there
     * are none.
     */
    R decay(BigFraction rho, Measure measure, Optional<Start> start, boolean anyNoise);

    /** The output's error after a run is at most the bound, plus a multiple of ‖∇f(z*)‖². */
    R output(Horizon run, BigFraction noise, BigFraction bound, BigFraction ofGradient);

    /** On an instance, the rate is at least ρ. */
    R slow(BigFraction rho, LowerBound instance);
  }

  /** The claim of a witness. */
  record Slow(BigFraction rho, LowerBound instance) implements Stated {
    /** On a quadratic. */
    public Slow(BigFraction rho, BigFraction shareOfL) {
      this(rho, new LowerBound(BigDecimal.ZERO, shareOfL));
    }

    @Override
    public <R> R as(Forms<R> forms) {
      return forms.slow(rho, instance);
    }
  }
}
