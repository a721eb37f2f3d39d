package org.sgdiqc.lyapunov;

import java.util.Random;
import java.util.stream.Stream;

/**
 * A problem of a few rows in two dimensions, each with a Hessian of its own and a kink in its
 * gradient, and perhaps with an l1 term. Its minimiser is at 0.
 */
final class Plane {
  static final double LEAST = 0.2;

  final int rows;
  final double l1;
  private final double[][] hessians;
  private final double[][] kinks;
  private final double[][] slopes;

  /** The slopes at 0 have the mean square {@code noise} about their mean. */
  Plane(Random random, int rows, double noise, double l1) {
    this.rows = rows;
    this.l1 = l1;
    hessians = new double[rows][];
    kinks = new double[rows][];
    slopes = new double[rows][];
    boolean alike = random.nextInt(3) == 0;
    double[] shift = {l1 * random.nextDouble(-1, 1), l1 * random.nextDouble(-1, 1)};
    double turn = random.nextDouble(7);
    for (int i = 0; i < rows; i++) {
      double angle = random.nextDouble(7);
      double extra = alike || random.nextBoolean() ? 0 : random.nextDouble(1 - LEAST);
      double gap = alike ? 0 : 1 - extra - LEAST;
      double c = Math.cos(angle);
      double s = Math.sin(angle);
      hessians[i] = new double[] {LEAST + gap * c * c, gap * c * s, LEAST + gap * s * s};
      angle = random.nextDouble(7);
      kinks[i] = new double[] {Math.cos(angle), Math.sin(angle), random.nextDouble(0.3), extra};
      angle = turn + 2 * Math.PI * i / rows;
      slopes[i] =
          new double[] {
            shift[0] + Math.sqrt(noise) * Math.cos(angle),
            shift[1] + Math.sqrt(noise) * Math.sin(angle)
          };
    }
  }

  private double past(int i, double[] x) {
    return Math.max(0, kinks[i][0] * x[0] + kinks[i][1] * x[1] - kinks[i][2]);
  }

  double[] gradient(int i, double[] x) {
    double[] h = hessians[i];
    double push = kinks[i][3] * past(i, x);
    return new double[] {
      h[0] * x[0] + h[1] * x[1] + push * kinks[i][0] + slopes[i][0],
      h[1] * x[0] + h[2] * x[1] + push * kinks[i][1] + slopes[i][1]
    };
  }

  double loss(double[] x) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      double[] h = hessians[i];
      sum +=
          (h[0] * x[0] * x[0]
                      + 2 * h[1] * x[0] * x[1]
                      + h[2] * x[1] * x[1]
                      + kinks[i][3] * Math.pow(past(i, x), 2))
                  / 2
              + slopes[i][0] * x[0]
              + slopes[i][1] * x[1];
    }
    return sum / rows + l1 * (Math.abs(x[0]) + Math.abs(x[1]));
  }

  /** The squared length of the mean's gradient at the minimiser. */
  double slope() {
    return Math.pow(Stream.of(slopes).mapToDouble(g -> g[0]).sum() / rows, 2)
        + Math.pow(Stream.of(slopes).mapToDouble(g -> g[1]).sum() / rows, 2);
  }

  /** For a step under 1, where this iteration contracts. */
  double[] proximal(int i, double[] v, double step) {
    double[] x = v;
    for (int k = 0; k < 40; k++) {
      double[] g = gradient(i, x);
      x = new double[] {v[0] - step * g[0], v[1] - step * g[1]};
    }
    return x;
  }
}
