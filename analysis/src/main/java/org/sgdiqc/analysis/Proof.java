package org.sgdiqc.analysis;

import java.util.Optional;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.StateSpace;

/**
 * A claim with its proof. Holding one proves nothing: {@link #failure} decides it, without a
 * solver.
 */
public sealed interface Proof
    permits Certificate, LongTaps, Spiral, QuadraticWitness, ReducedCertificate, ReducedWitness {
  /** The class of every component. */
  FunctionClass functions();

  /** The class of their mean. */
  FunctionClass mean();

  StateSpace method();

  /**
   * The first condition that fails, in words; empty if this is a proof.
   *
   * @throws org.sgdiqc.core.InvalidInputException if the check would be past its limits of size
   */
  Optional<String> failure();

  /** The plug-in whose inequality this proof takes on trust, if it uses one. */
  default Optional<String> plugin() {
    return Optional.empty();
  }
}
