package org.sgdiqc.iqc;

import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/** What a multiplier may depend on: the class S(m, l), the rate 0 &lt; ρ ≤ 1 and the order. */
public record Setting(Real m, Real l, Real rho, int order) {
  /** The row that gives gᵐ = g − m z from (z, g). */
  public Matrix aboveM() {
    return Matrix.row(m.negate(), Real.ONE);
  }

  /** The row that gives −gˡ = l z − g from (z, g). */
  public Matrix belowL() {
    return Matrix.row(l, Real.ONE.negate());
  }
}
