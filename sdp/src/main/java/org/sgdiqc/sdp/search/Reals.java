package org.sgdiqc.sdp.search;

import org.sgdiqc.core.algebra.Arithmetic;
import org.sgdiqc.sdp.model.Real;

/** Lets the formulas of {@code core} run on exact and on double-double numbers. */
public enum Reals implements Arithmetic<Real> {
  ARITHMETIC;

  @Override
  public Real of(int value) {
    return Real.of(value);
  }

  @Override
  public Real plus(Real a, Real b) {
    return a.plus(b);
  }

  @Override
  public Real minus(Real a, Real b) {
    return a.minus(b);
  }

  @Override
  public Real times(Real a, Real b) {
    return a.times(b);
  }

  @Override
  public Real over(Real a, Real b) {
    return a.over(b);
  }

  @Override
  public int signum(Real a) {
    return a.signum();
  }
}
