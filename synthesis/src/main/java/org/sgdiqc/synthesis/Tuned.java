package org.sgdiqc.synthesis;

import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;

/** A method with both of its bounds, each certified for exactly these parameters. */
public record Tuned(Momentum method, RateResult rate, VarianceResult variance) {
  /** The variance bound per unit of σ∞² / b̃, which ranks methods even where that unit is 0. */
  double noiseGain() {
    return variance
        .certificate()
        .map(proof -> Numbers.toDouble(((Certificate.Variance) proof.claim()).mu()))
        .orElse(Double.POSITIVE_INFINITY);
  }
}
