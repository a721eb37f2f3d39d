package org.sgdiqc.analysis.tight;

import java.util.function.IntFunction;
import org.apache.commons.numbers.core.DD;

/**
 * A polynomial in the delay d with double-double coefficients, for the spectral factor's inner
 * loops.
 */
final class Polynomial {
  private final double[] hi;
  private final double[] lo;

  Polynomial(int length) {
    hi = new double[length];
    lo = new double[length];
  }

  static Polynomial of(int length, IntFunction<DD> coefficients) {
    Polynomial result = new Polynomial(length);
    for (int k = 0; k < length; k++) {
      result.set(k, coefficients.apply(k));
    }
    return result;
  }

  int length() {
    return hi.length;
  }

  DD get(int k) {
    return k >= 0 && k < hi.length ? DD.ofSum(hi[k], lo[k]) : DD.ZERO;
  }

  void set(int k, DD value) {
    hi[k] = value.hi();
    lo[k] = value.lo();
  }

  /** The first coefficients, padded with zeros. */
  Polynomial head(int length) {
    Polynomial copy = new Polynomial(length);
    System.arraycopy(hi, 0, copy.hi, 0, Math.min(length, hi.length));
    System.arraycopy(lo, 0, copy.lo, 0, Math.min(length, hi.length));
    return copy;
  }

  /** this[at + direction i] += factor other[i], for the i from {@code first} on that fit both. */
  void add(DD factor, Polynomial other, int first, int at, int direction) {
    double high = factor.hi();
    double low = factor.lo();
    int from = Math.max(first, direction > 0 ? -at : at - hi.length + 1);
    int end = Math.min(other.hi.length, direction > 0 ? hi.length - at : at + 1);
    for (int i = from, k = at + direction * from; i < end; i++, k += direction) {
      double product = high * other.hi[i];
      double sum = hi[k] + product;
      double taken = sum - hi[k];
      double error =
          (hi[k] - (sum - taken))
              + (product - taken)
              + (Math.fma(high, other.hi[i], -product)
                  + high * other.lo[i]
                  + low * other.hi[i]
                  + lo[k]);
      hi[k] = sum + error;
      lo[k] = error - (hi[k] - sum);
    }
  }

  Polynomial times(Polynomial other) {
    Polynomial product = new Polynomial(length() + other.length() - 1);
    for (int i = 0; i < length(); i++) {
      product.add(get(i), other, 0, i, 1);
    }
    return product;
  }

  /** The coefficients of this* other from d^from on, where the star puts 1 / d for d. */
  Polynomial correlation(Polynomial other, int from, int length) {
    Polynomial result = new Polynomial(length);
    for (int i = 0; i < length(); i++) {
      result.add(get(i), other, 0, -i - from, 1);
    }
    return result;
  }

  /** The first terms of the series this / other. */
  Polynomial over(Polynomial other, int length) {
    Polynomial series = head(length);
    for (int k = 0; k < length; k++) {
      series.set(k, series.get(k).divide(other.get(0)));
      series.add(series.get(k).negate(), other, 1, k, 1);
    }
    return series;
  }

  /**
   * The x with this* x + x* this = b, where b is symmetric and given from d⁰ on. This must have no
   * root in the unit disc. A Schur–Cohn table takes the equation down to degree 0 and back.
   */
  Polynomial solveSymmetric(Polynomial b) {
    int n = length();
    Polynomial a = this;
    Polynomial x = b.head(n);
    DD[] reflections = new DD[n];
    for (int k = n - 1; k > 0; k--) {
      reflections[k] = a.get(k).divide(a.get(0)).negate();
      Polynomial lower = a.head(k);
      lower.add(reflections[k], a, 0, k, -1);
      a = lower;
      x.set(k, x.get(k).divide(a.get(0)));
      x.add(x.get(k).negate(), a, 1, k, -1);
    }
    x.set(0, x.get(0).divide(a.get(0).multiply(2)));
    for (int k = 1; k < n; k++) {
      x.add(reflections[k], x.head(k + 1), 0, k, -1);
    }
    return x;
  }

  double absoluteSum() {
    double sum = 0;
    for (double value : hi) {
      sum += Math.abs(value);
    }
    return sum;
  }
}
