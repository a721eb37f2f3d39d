package org.sgdiqc.iqc;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.sgdiqc.sdp.model.Matrix;

/**
 * Scalar query points, and a composite whose component gradients are piecewise linear between them.
 * Fixed query points are enough to test an IQC, because a predictable process is a mixture of such
 * paths.
 *
 * @param slopes for each component and each piece, from the left: 0 means the slope m and 1 means l
 */
record SamplePath(List<Double> queries, List<List<Double>> slopes) {
  private static final int MAX_HORIZON = 14;
  private static final int MAX_COMPONENTS = 4;

  static SamplePath random(Setting setting, SplittableRandom random) {
    int horizon = 1 + random.nextInt(MAX_HORIZON);
    double rho = setting.rho().doubleValue();
    // The hard cases for exponentially weighted multipliers are nearly geometric.
    double ratio = List.of(1.0, rho, rho * rho, -rho, 1 / rho).get(random.nextInt(5));
    double jitter = List.of(0.01, 0.3, 3.0).get(random.nextInt(3));
    List<Double> queries =
        IntStream.range(0, horizon)
            .mapToObj(t -> StrictMath.pow(ratio, t) * (1 + jitter * random.nextDouble(-1, 1)))
            .toList();
    Supplier<List<Double>> component =
        () -> {
          double bias = random.nextInt(3) / 2.0;
          return Stream.generate(() -> random.nextDouble() < bias ? 1.0 : 0.0)
              .limit(horizon)
              .toList();
        };
    return new SamplePath(
        queries, Stream.generate(component).limit(1L + random.nextInt(MAX_COMPONENTS)).toList());
  }

  SamplePath mutated(SplittableRandom random) {
    int t = random.nextInt(queries.size());
    if (random.nextBoolean()) {
      return new SamplePath(
          replaced(queries, t, queries.get(t) * (1 + random.nextGaussian() / 2)), slopes);
    }
    int i = random.nextInt(slopes.size());
    double slope = Math.max(0, Math.min(1, random.nextDouble(-1, 2)));
    return new SamplePath(queries, replaced(slopes, i, replaced(slopes.get(i), t, slope)));
  }

  private static <T> List<T> replaced(List<T> list, int index, T value) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, value);
    return copy;
  }

  /** Evaluates one multiplier's inequality on paths. */
  static final class Judge {
    private final double m;
    private final double l;
    private final double rho;
    private final RealMatrix supply;

    /** Maps (ξ, z, g) to (ξ⁺, 0, 0). */
    private final RealMatrix filter;

    private final double noiseWeight;

    Judge(Setting setting, Multiplier multiplier) {
      m = setting.m().doubleValue();
      l = setting.l().doubleValue();
      rho = setting.rho().doubleValue();
      supply = doubles(multiplier.supply());
      filter =
          doubles(
              Matrix.stack(
                  Matrix.beside(multiplier.filter().a(), multiplier.filter().b()),
                  Matrix.zero(2, supply.getRowDimension())));
      noiseWeight = multiplier.noiseWeight().get(0, 0).doubleValue();
    }

    private static RealMatrix doubles(Matrix matrix) {
      RealMatrix result = MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
      for (int i = 0; i < matrix.rows(); i++) {
        for (int j = 0; j < matrix.columns(); j++) {
          result.setEntry(i, j, matrix.get(i, j).doubleValue());
        }
      }
      return result;
    }

    /**
     * The left side less the right side, relative to the size of the signals; negative if the
     * inequality fails.
     */
    double slack(SamplePath path) {
      double[] knots =
          DoubleStream.concat(DoubleStream.of(0), path.queries().stream().mapToDouble(z -> z))
              .sorted()
              .toArray();
      double[] eta = new double[supply.getRowDimension()];
      double total = 0;
      double size = Double.MIN_NORMAL;
      double weight = 1;
      for (double z : path.queries()) {
        double mean = 0;
        double meanSquare = 0;
        for (List<Double> slopes : path.slopes()) {
          double gradient = weight * gradient(knots, slopes, z);
          mean += gradient / path.slopes().size();
          meanSquare += gradient * gradient / path.slopes().size();
        }
        eta[eta.length - 2] = weight * z;
        eta[eta.length - 1] = mean;
        // b̃ E‖w¹‖² is the variance over the components, whatever the sampling.
        total +=
            new ArrayRealVector(eta, false)
                    .dotProduct(new ArrayRealVector(supply.operate(eta), false))
                - 2 * noiseWeight * (meanSquare - mean * mean);
        size += (l * weight * z) * (l * weight * z);
        eta = filter.operate(eta);
        weight /= rho;
      }
      return total / size;
    }

    /** The integral of the slopes from 0 to z. */
    private double gradient(double[] knots, List<Double> slopes, double z) {
      double sum = 0;
      for (int k = 0; k < slopes.size(); k++) {
        if (knots[k] >= Math.min(0, z) && knots[k + 1] <= Math.max(0, z)) {
          sum += (m + slopes.get(k) * (l - m)) * (knots[k + 1] - knots[k]);
        }
      }
      return Math.signum(z) * sum;
    }
  }
}
