package org.sgdiqc.lyapunov.symbols;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.sgdiqc.sdp.model.Real;

/**
 * An immutable linear combination of numbered things. This package runs a recipe on symbols, and is
 * not supported API.
 */
public final class Combination {
  public static final Combination ZERO = new Combination(new int[0], new Real[0]);

  /** In rising order. No factor is known to be 0. */
  private final int[] keys;

  private final Real[] factors;

  private Combination(int[] keys, Real[] factors) {
    this.keys = keys;
    this.factors = factors;
  }

  public static Combination unit(int key) {
    return new Combination(new int[] {key}, new Real[] {Real.ONE});
  }

  public int size() {
    return keys.length;
  }

  public boolean isZero() {
    return keys.length == 0;
  }

  /** That of the i-th term. */
  public int key(int i) {
    return keys[i];
  }

  public Real factor(int i) {
    return factors[i];
  }

  public Real get(int key) {
    int i = Arrays.binarySearch(keys, key);
    return i < 0 ? Real.ZERO : factors[i];
  }

  /** This plus a multiple of another. */
  public Combination plus(Real factor, Combination other) {
    if (factor.isZero() || other.isZero()) {
      return this;
    }
    int[] all = new int[keys.length + other.keys.length];
    Real[] sums = new Real[all.length];
    int count = 0;
    for (int i = 0, j = 0; i < keys.length || j < other.keys.length; ) {
      int key =
          Math.min(
              i < keys.length ? keys[i] : Integer.MAX_VALUE,
              j < other.keys.length ? other.keys[j] : Integer.MAX_VALUE);
      Real sum = i < keys.length && keys[i] == key ? factors[i++] : Real.ZERO;
      sums[count] =
          j < other.keys.length && other.keys[j] == key
              ? sum.plus(other.factors[j++].times(factor))
              : sum;
      all[count] = key;
      count += sums[count].isZero() ? 0 : 1;
    }
    return new Combination(Arrays.copyOf(all, count), Arrays.copyOf(sums, count));
  }

  public Combination plus(Combination other) {
    return plus(Real.ONE, other);
  }

  public Combination minus(Combination other) {
    return plus(Real.ONE.negate(), other);
  }

  public Combination times(Real factor) {
    return ZERO.plus(factor, this);
  }

  /** The terms with these keys. */
  Combination part(IntPredicate kept) {
    int[] some = new int[keys.length];
    Real[] theirs = new Real[keys.length];
    int count = 0;
    for (int i = 0; i < keys.length; i++) {
      if (kept.test(keys[i])) {
        some[count] = keys[i];
        theirs[count++] = factors[i];
      }
    }
    return count == keys.length
        ? this
        : new Combination(Arrays.copyOf(some, count), Arrays.copyOf(theirs, count));
  }

  /** Over an exact number, and in lowest terms, so that elimination keeps its numbers short. */
  Combination over(Real divisor) {
    Real[] quotients = new Real[keys.length];
    Arrays.setAll(
        quotients,
        i ->
            factors[i].compareTo(divisor) == 0
                ? Real.ONE
                : Real.of(factors[i].over(divisor).toFraction()));
    return new Combination(keys, quotients);
  }

  /** Requires exact factors. */
  boolean isSame(Combination other) {
    return Arrays.equals(keys, other.keys)
        && Arrays.equals(factors, other.factors, Real::compareTo);
  }
}
