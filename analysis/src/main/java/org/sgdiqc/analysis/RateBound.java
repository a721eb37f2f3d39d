package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.Optional;

/** A bound whose proof has a rate ρ. */
public interface RateBound extends Bound {
  /** 1 − ρ, to full relative precision; 0 without a proof. */
  double gap();

  /** The factor before the power of ρ, if the proof gives one. */
  Optional<BigDecimal> constant();

  /** The steps in which the bound on the distance falls tenfold; infinite without a proof. */
  default double iterationsPerDecade() {
    return StrictMath.log(10) / Math.abs(StrictMath.log1p(-gap()));
  }
}
