package org.sgdiqc.analysis.tight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.sgdiqc.analysis.witness.Response;

/**
 * The cut of one spiral: Re Σ c λ_k e^{ikθ} must be negative. Each class' c is taken over its l,
 * and all are scaled to a total size of 1.
 *
 * @param size the factor that this scaling took out of |N|² c / l
 */
record Angle(double theta, List<Complex> terms, double size) implements TapProgram.Cut {
  static Angle of(Response response, List<double[]> classes, double rho, double theta) {
    List<Complex> terms = new ArrayList<>(classes.size());
    double size = Double.MIN_NORMAL;
    for (double[] bounds : classes) {
      Complex term = response.term(rho, theta, bounds[0], bounds[1]).divide(bounds[1]);
      size += term.abs();
      terms.add(term);
    }
    double total = size;
    terms.replaceAll(term -> term.divide(total));
    return new Angle(theta, terms, size);
  }

  @Override
  public double coefficient(TapProgram.Lag lag) {
    Complex term = terms.get(lag.owner());
    return term.getReal() * FastMath.cos(lag.k() * theta)
        - term.getImaginary() * FastMath.sin(lag.k() * theta);
  }

  /** One class' taps by the size of their lag, in rising order: λ_k + λ_{−k} and λ_k − λ_{−k}. */
  static final class Folded {
    /** Up to this many steps, turning costs less than a sine and a cosine. */
    private static final int NEAR = 12;

    private final int[] lags;
    private final double[] even;
    private final double[] odd;

    Folded(SortedMap<Integer, Double> taps) {
      lags = taps.keySet().stream().mapToInt(Math::abs).distinct().sorted().toArray();
      even =
          Arrays.stream(lags)
              .mapToDouble(
                  k -> taps.getOrDefault(k, 0.0) + (k == 0 ? 0 : taps.getOrDefault(-k, 0.0)))
              .toArray();
      odd =
          Arrays.stream(lags)
              .mapToDouble(k -> taps.getOrDefault(k, 0.0) - taps.getOrDefault(-k, 0.0))
              .toArray();
    }

    int longest() {
      return lags[lags.length - 1];
    }
  }

  /** The cut's value for the taps of each class. */
  double value(List<Folded> taps) {
    double cos = FastMath.cos(theta);
    double sin = FastMath.sin(theta);
    double sum = 0;
    for (int owner = 0; owner < taps.size(); owner++) {
      Folded own = taps.get(owner);
      double x = 1;
      double y = 0;
      for (int i = 0, k = 0; i < own.lags.length; i++) {
        if (own.lags[i] - k > Folded.NEAR) {
          k = own.lags[i];
          x = FastMath.cos(k * theta);
          y = FastMath.sin(k * theta);
        }
        for (; k < own.lags[i]; k++) {
          double next = x * cos - y * sin;
          y = x * sin + y * cos;
          x = next;
        }
        sum +=
            terms.get(owner).getReal() * own.even[i] * x
                - terms.get(owner).getImaginary() * own.odd[i] * y;
      }
    }
    return sum;
  }

  /** Adds a weight times the coefficients of all lags to an array with lag 0 in the middle. */
  void addTo(double[] sums, int owner, double weight) {
    double cos = FastMath.cos(theta);
    double sin = FastMath.sin(theta);
    double re = weight * terms.get(owner).getReal();
    double im = weight * terms.get(owner).getImaginary();
    int middle = sums.length / 2;
    double x = cos;
    double y = sin;
    sums[middle] += re;
    for (int k = 1; k <= middle; k++) {
      sums[middle + k] += re * x - im * y;
      sums[middle - k] += re * x + im * y;
      double next = x * cos - y * sin;
      y = x * sin + y * cos;
      x = next;
    }
  }
}
