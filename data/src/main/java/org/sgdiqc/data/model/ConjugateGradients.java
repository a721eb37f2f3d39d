package org.sgdiqc.data.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.algebra.Vectors;

/**
 * Solves for Newton's step by products with the Hessian, which is never formed. One search uses one
 * instance.
 */
final class ConjugateGradients implements Newton.Solver {
  private static final int MAX_PRODUCTS = 1000;

  /** Of all steps together; where there is no minimiser, a search would go on for ever. */
  private static final int BUDGET = 20_000;

  /** Relative: how near the minimiser is near enough. */
  private static final double ENOUGH = 1e-10;

  private final double convexity;

  /** The inverse of c G + λ D, which is near the Hessian of each class. */
  private final Optional<UnaryOperator<double[]>> inverse;

  private double firstNorm;
  private int products;

  ConjugateGradients(Objective objective, Spectrum spectrum) {
    convexity = spectrum.least();
    inverse =
        spectrum.matrix().filter(matrix -> objective.penalty.isSmooth()).flatMap(Gram::inverse);
  }

  @Override
  public double[] gradient(Evaluation at) {
    return at.gradient;
  }

  @Override
  public Optional<double[]> solve(Evaluation at, int[] free, double[] slope, Effort effort) {
    double norm = MathArrays.safeNorm(slope);
    double enough = ENOUGH * convexity * MathArrays.safeNorm(at.z);
    firstNorm = Math.max(firstNorm, norm);
    if (norm <= enough || products > BUDGET) {
      return Optional.empty();
    }
    // Far from the minimiser a rough step does as well as an exact one.
    double aim =
        Math.max(enough / 2, norm * Math.max(1e-5, Math.min(0.1, Math.sqrt(norm / firstNorm))));
    UnaryOperator<double[]> precondition = preconditioner(at);
    double[] step = new double[slope.length];
    double[] residual = new double[slope.length];
    Arrays.stream(free).forEach(j -> residual[j] = slope[j]);
    double[] direction = new double[slope.length];
    double last = 1;
    for (int k = 0;
        k < MAX_PRODUCTS && (k == 0 || Vectors.dot(residual, residual) > aim * aim);
        k++, products++) {
      double[] scaled = precondition.apply(residual);
      double size = Vectors.dot(residual, scaled);
      for (int j : free) {
        direction[j] = scaled[j] + size / last * direction[j];
      }
      effort.product();
      double[] image = at.times(direction);
      double length = size / Vectors.dot(direction, image);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      for (int j : free) {
        step[j] += length * direction[j];
        residual[j] -= length * image[j];
      }
      last = size;
    }
    return Optional.of(step);
  }

  private UnaryOperator<double[]> preconditioner(Evaluation at) {
    if (inverse.isEmpty()) {
      double[] scale =
          Arrays.stream(at.diagonal()).map(entry -> entry > 0 ? 1 / entry : 0).toArray();
      return residual -> MathArrays.ebeMultiply(residual, scale);
    }
    int d = at.objective.rows.dimension();
    return residual -> {
      double[] scaled = new double[residual.length];
      for (int from = 0; from < residual.length; from += d) {
        System.arraycopy(
            inverse.get().apply(Arrays.copyOfRange(residual, from, from + d)), 0, scaled, from, d);
      }
      return scaled;
    };
  }
}
