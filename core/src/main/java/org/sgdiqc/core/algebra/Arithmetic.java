package org.sgdiqc.core.algebra;

import org.apache.commons.math3.fraction.BigFraction;

/**
 * The operations of an ordered field, so that one statement of a formula serves every kind of
 * number. This package serves the other modules, but is not supported API.
 */
public interface Arithmetic<T> {
  T of(int value);

  T plus(T a, T b);

  T minus(T a, T b);

  T times(T a, T b);

  T over(T a, T b);

  int signum(T a);

  /** Exact fractions in lowest terms. */
  static Arithmetic<BigFraction> fractions() {
    return Fractions.INSTANCE;
  }
}
