package org.sgdiqc.sdp.search;

import org.apache.commons.numbers.core.DD;
import org.sgdiqc.sdp.model.Real;

/**
 * A flat vector of double-double numbers, for the inner loops where objects would cost too much.
 */
final class Wide {
  final double[] hi;
  final double[] lo;

  Wide(int length) {
    hi = new double[length];
    lo = new double[length];
  }

  void set(int i, Wide from, int j) {
    hi[i] = from.hi[j];
    lo[i] = from.lo[j];
  }

  Real get(int i) {
    return Real.approximately(DD.ofSum(hi[i], lo[i]));
  }

  /** this[i] += factor × (high + low), with an error of about 1e-32 of the larger term. */
  void add(int i, double factor, double high, double low) {
    double product = factor * high;
    double sum = hi[i] + product;
    double taken = sum - hi[i];
    double error =
        (hi[i] - (sum - taken))
            + (product - taken)
            + (Math.fma(factor, high, -product) + factor * low + lo[i]);
    hi[i] = sum + error;
    lo[i] = error - (hi[i] - sum);
  }

  void addScaled(double factor, Wide other) {
    for (int i = 0; i < hi.length; i++) {
      add(i, factor, other.hi[i], other.lo[i]);
    }
  }

  void scale(double factor) {
    for (int i = 0; i < hi.length; i++) {
      double product = factor * hi[i];
      lo[i] = Math.fma(factor, hi[i], -product) + factor * lo[i];
      hi[i] = product;
    }
  }
}
