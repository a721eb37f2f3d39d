package org.sgdiqc.sdp.search;

import java.util.Optional;

/** What the solver found at one ambition. Each step is Newton's, towards the boundary, or NaN. */
sealed interface Probe {
  /** The LMIs hold, with a margin from 0 to 1; the frame is centred on the point. */
  record Feasible(Proposal point, Frame frame, double margin, double step, Gauge gauge)
      implements Probe {}

  /** They hold, but some only with equality, so that there is no frame to go on from. */
  record OnFace(Proposal point, Face face) implements Probe {}

  /** The margin is negative. */
  record Infeasible(double step) implements Probe {}

  /**
   * The margin stays 0 under magnification: the LMIs hold at best with equality.
   *
   * @param refuted whether one that must hold strictly is among those
   */
  record Degenerate(boolean refuted) implements Probe {}

  /** The solver gave up, which says nothing about the LMIs. */
  record Failed() implements Probe {}

  /** The point, if the LMIs hold. */
  default Optional<Proposal> found() {
    return this instanceof Feasible feasible
        ? Optional.of(feasible.point)
        : this instanceof OnFace on ? Optional.of(on.point) : Optional.empty();
  }
}
