package org.sgdiqc.analysis;

import java.util.Optional;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.StateSpace;

/** {@link Evidence} about a method that has matrices. */
public sealed interface Proof extends Evidence
    permits Certificate, LongTaps, Spiral, QuadraticWitness, ReducedCertificate, ReducedWitness {
  /** The class of every component. */
  FunctionClass functions();

  /** The class of their mean. */
  FunctionClass mean();

  StateSpace method();

  @Override
  Optional<String> failure();
}
