package org.sgdiqc.core;

/** A first-order method: a linear system in feedback with the mini-batch gradient. */
public sealed interface Method permits Momentum, StateSpace, Controller {
  /** The realization (A, B, C) to which certificates refer. */
  StateSpace stateSpace();
}
