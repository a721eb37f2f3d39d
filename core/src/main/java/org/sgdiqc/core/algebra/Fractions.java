package org.sgdiqc.core.algebra;

import org.apache.commons.math3.fraction.BigFraction;

/** Arithmetic on exact fractions. */
enum Fractions implements Arithmetic<BigFraction> {
  INSTANCE;

  @Override
  public BigFraction of(int value) {
    return new BigFraction(value);
  }

  @Override
  public BigFraction plus(BigFraction a, BigFraction b) {
    return a.add(b);
  }

  @Override
  public BigFraction minus(BigFraction a, BigFraction b) {
    return a.subtract(b);
  }

  @Override
  public BigFraction times(BigFraction a, BigFraction b) {
    return a.multiply(b);
  }

  @Override
  public BigFraction over(BigFraction a, BigFraction b) {
    return a.divide(b);
  }

  @Override
  public int signum(BigFraction a) {
    return a.getNumerator().signum();
  }
}
