package org.sgdiqc.core;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The second moments of a method on a quadratic composite, from their closed recursion (the paper's
 * last appendix) in double precision. Nothing is sampled.
 */
public final class Moments {
  private final RealMatrix meanLoop;
  private final RealVector b;
  private final RealVector c;
  private final RealVector rest;
  private final double curvatureVariance;
  private final double covariance;
  private final double gradientVariance;

  private Moments(StateSpace system, QuadraticComposite objective, double factor) {
    double[] curvatures = objective.curvatures().stream().mapToDouble(v -> v).toArray();
    // Not a stream's average, whose rounding differs between JDKs.
    double mean = Arrays.stream(curvatures).reduce(0, Double::sum) / curvatures.length;
    RealVector deviation = new ArrayRealVector(curvatures).mapSubtract(mean);
    RealVector gradients =
        new ArrayRealVector(objective.gradientsAtOptimum().toArray(Double[]::new));
    double weight = factor / objective.samples();
    curvatureVariance = weight * deviation.dotProduct(deviation);
    covariance = weight * deviation.dotProduct(gradients);
    gradientVariance = weight * gradients.dotProduct(gradients);
    b = new ArrayRealVector(StateSpace.doubles(system.b()));
    c = new ArrayRealVector(StateSpace.doubles(system.c()));
    rest = new ArrayRealVector(StateSpace.doubles(Structure.fixedPoint(system)));
    meanLoop = system.realA().add(b.outerProduct(c).scalarMultiply(mean));
  }

  public static Moments of(Method method, QuadraticComposite objective, Sampling sampling) {
    Batches.requireSamples(sampling, objective.samples());
    return new Moments(method.stateSpace(), objective, Numbers.toDouble(sampling.varianceFactor()));
  }

  /** E z_t² for t = 0 … steps, starting at rest in {@code start}. */
  public double[] meanSquares(double start, int steps) {
    RealVector mean = rest.mapMultiply(start);
    RealMatrix second = mean.outerProduct(mean);
    double[] result = new double[steps + 1];
    for (int t = 0; t <= steps; t++) {
      result[t] = c.dotProduct(second.operate(c));
      double injected =
          curvatureVariance * result[t] + 2 * covariance * c.dotProduct(mean) + gradientVariance;
      second =
          meanLoop
              .multiply(second)
              .multiply(meanLoop.transpose())
              .add(b.outerProduct(b).scalarMultiply(injected));
      mean = meanLoop.operate(mean);
    }
    return result;
  }

  /**
   * The ρ at which the root mean square of the state decays without irreducible noise; 1 or more is
   * unstable.
   */
  public double rate() {
    // Gelfand's formula by repeated squaring. QR iteration can fail on the defective operators of
    // tuned methods.
    RealMatrix power = operator();
    double logRadius = 0;
    for (double weight = 1; weight > 1e-17; weight /= 2) {
      double norm = power.getFrobeniusNorm();
      if (norm == 0) {
        return 0;
      }
      logRadius += weight * StrictMath.log(norm);
      power = power.scalarMultiply(1 / norm);
      power = power.multiply(power);
    }
    return StrictMath.exp(logRadius / 2);
  }

  /** The limit of E z_t², or infinity if the method is unstable. */
  public double floor() {
    // Past instability the equation still has a solution, a negative one.
    if (rate() >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    RealMatrix operator = operator();
    RealMatrix lyapunov =
        MatrixUtils.createRealIdentityMatrix(operator.getRowDimension()).subtract(operator);
    return gradientVariance
        * square(c)
            .dotProduct(
                new LUDecomposition(lyapunov, Double.MIN_NORMAL).getSolver().solve(square(b)));
  }

  /** (A + hBC) ⊗ (A + hBC) + v BC ⊗ BC. */
  private RealMatrix operator() {
    int n = b.getDimension();
    RealMatrix result = square(b).outerProduct(square(c)).scalarMultiply(curvatureVariance);
    for (int i = 0; i < n * n; i++) {
      for (int j = 0; j < n * n; j++) {
        result.addToEntry(i, j, meanLoop.getEntry(i / n, j / n) * meanLoop.getEntry(i % n, j % n));
      }
    }
    return result;
  }

  private static RealVector square(RealVector v) {
    return new ArrayRealVector(
        Arrays.stream(v.outerProduct(v).getData()).flatMapToDouble(Arrays::stream).toArray());
  }
}
