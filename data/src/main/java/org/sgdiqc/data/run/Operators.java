package org.sgdiqc.data.run;

import java.util.Comparator;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sgdiqc.core.algebra.Vectors;

/** The simple operators that a run on data takes for the calls which a proof leaves open. */
final class Operators {
  private static final int MAX_ITERATIONS = 100_000;

  private Operators() {}

  /** Keeps each entry with the chance 1 / (1 + ω), and scales it so that the mean stays. */
  static double[] sparsified(double[] v, double omega, DoubleSupplier random) {
    double[] kept = new double[v.length];
    for (int j = 0; j < v.length; j++) {
      kept[j] = random.getAsDouble() * (1 + omega) < 1 ? (1 + omega) * v[j] : 0;
    }
    return kept;
  }

  /** Drops the smallest entries, for as long as they make up at most ε of the length. */
  static double[] largest(double[] v, double epsilon) {
    double[] kept = v.clone();
    double room = epsilon * epsilon * Vectors.dot(v, v);
    for (int j :
        IntStream.range(0, v.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Math.abs(v[k])))
            .toList()) {
      room -= v[j] * v[j];
      kept[j] = room >= 0 ? 0 : v[j];
    }
    return kept;
  }

  /** The proximal point of a function with curvatures up to l, by Nesterov's method. */
  static double[] proximal(UnaryOperator<double[]> gradient, double l, double[] v, double step) {
    double root = Math.sqrt(1 + step * l);
    double[] x = v.clone();
    double[] ahead = v.clone();
    for (int k = 0; k < MAX_ITERATIONS; k++) {
      double[] slope = gradient.apply(ahead);
      double left = 0;
      for (int j = 0; j < x.length; j++) {
        double residual = ahead[j] - v[j] + step * slope[j];
        double next = ahead[j] - residual / (root * root);
        left += residual * residual;
        ahead[j] = next + (root - 1) / (root + 1) * (next - x[j]);
        x[j] = next;
      }
      if (!(left > 1e-28 * root * root * root * root * (Vectors.dot(x, x) + Vectors.dot(v, v)))) {
        break;
      }
    }
    return x;
  }
}
