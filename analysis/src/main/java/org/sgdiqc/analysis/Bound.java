package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * An upper bound on the worst case, and a lower bound beside it. Both are proved in exact
 * arithmetic.
 */
public interface Bound {
  Status status();

  /** The upper bound, rounded up; present exactly if the status is certified. */
  Optional<BigDecimal> value();

  /** The lower bound with its instance. A variance has none where the method is unstable. */
  Optional<LowerBound> lowerBound();

  Optional<Certificate> certificate();

  /** The proof of the upper bound, of whatever kind. */
  default Optional<? extends Proof> proof() {
    return certificate();
  }

  /** The same for a method of any kind, also one without matrices. */
  default Optional<? extends Evidence> evidence() {
    return proof();
  }

  /** Whether the value may be further from the multiplier's best than the tolerance asked for. */
  boolean loose();

  /** The plug-in whose inequality the upper bound takes on trust, if its proof uses one. */
  default Optional<String> plugin() {
    return evidence().flatMap(Evidence::plugin);
  }

  /**
   * A run on which that plug-in's inequality fails, in words. If there is one, the upper bound is
   * not proved for S(m, l), whatever its status.
   */
  default Optional<String> counterexample() {
    return certificate().flatMap(Certificate::counterexample);
  }
}
