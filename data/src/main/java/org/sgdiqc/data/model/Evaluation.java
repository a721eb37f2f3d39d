package org.sgdiqc.data.model;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.core.Sum;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sgdiqc.core.algebra.Vectors;

/**
 * The value, the gradient and the Hessian of an objective at one point, from one pass over the
 * rows.
 */
public final class Evaluation {
  final Objective objective;
  final double[] z;
  final double value;

  /** That of the smooth part. */
  final double[] gradient;

  /** What {@link RowLoss#curvatures} stores, row by row. */
  private final double[] curvatures;

  /** The mean of the norms of the terms that the gradient sums. */
  private final double terms;

  public Evaluation(Objective objective, double[] z) {
    this.objective = objective;
    this.z = z;
    int n = z.length;
    int samples = objective.rows.size();
    curvatures = new double[samples * objective.outputs];
    double[] sums = Parts.sum(samples, objective.work, n + 2, this::add);
    value = sums[n] / samples + objective.penalty.value(z);
    terms = sums[n + 1] / samples;
    gradient = finished(sums, z);
  }

  private void add(int from, int to, double[] sums) {
    double[] p = new double[objective.outputs];
    Sum losses = Sum.create();
    for (int i = from; i < to; i++) {
      losses.add(add(i, p, sums));
    }
    sums[z.length] = losses.getAsDouble();
  }

  private double add(int row, double[] p, double[] sums) {
    double factor = objective.factors[row];
    objective.predict(row, z, p);
    double loss = objective.loss.value(p, objective.targets[row]);
    objective.loss.curvatures(p, curvatures, row * p.length);
    objective.loss.toSlopes(p, objective.targets[row]);
    objective.spread(row, factor, p, sums);
    sums[z.length + 1] += factor * Math.sqrt(objective.squaredNorms[row] * Vectors.dot(p, p));
    return factor * loss;
  }

  /** Turns sums over the rows into means, and adds the penalty's share for a vector. */
  private double[] finished(double[] sums, double[] vector) {
    double[] means = new double[vector.length];
    for (int j = 0; j < means.length; j++) {
      means[j] = sums[j] / objective.rows.size() + objective.penalty.lambda(j) * vector[j];
    }
    return means;
  }

  /**
   * At least the norm of the gradient's rounding error: that of its sums, and that of the
   * predictions. Takes the objective's largest curvature.
   */
  double gradientError(double smoothness) {
    int samples = objective.rows.size();
    double additions =
        samples / (double) Parts.count(samples, objective.work, z.length + 2)
            + 100
            + objective.outputs;
    int longest = IntStream.range(0, samples).map(objective.rows::entries).max().orElseThrow();
    return Objective.UNIT
        * (additions * terms
            + (2
                        * (longest + 4)
                        * Math.sqrt(smoothness * objective.loss.bound * objective.meanSize())
                    + 4 * objective.penalty.lambda())
                * MathArrays.safeNorm(z));
  }

  /** The Hessian times a vector, without forming it. */
  double[] times(double[] vector) {
    return finished(
        Parts.sum(
            objective.rows.size(),
            objective.work,
            z.length,
            (from, to, sum) -> {
              double[] change = new double[objective.outputs];
              for (int i = from; i < to; i++) {
                objective.predict(i, vector, change);
                objective.loss.curve(curvatures, i * change.length, change);
                objective.spread(i, objective.factors[i], change, sum);
              }
            }),
        vector);
  }

  /** The second derivative of a row's weighted loss in two of its predictions. */
  public double second(int row, int k, int l) {
    return objective.factors[row]
        * objective.loss.second(curvatures, row * objective.outputs, objective.outputs, k, l);
  }

  /** At most a row's curvature in any direction but that in which softmax is flat. */
  double leastSecond(int row) {
    return objective.factors[row]
        * StatUtils.min(curvatures, row * objective.outputs, objective.outputs);
  }

  double[] diagonal() {
    Rows rows = objective.rows;
    return finished(
        Parts.sum(
            rows.size(),
            objective.work,
            z.length,
            (from, to, sum) -> {
              for (int i = from; i < to; i++) {
                for (int k = 0; k < objective.outputs; k++) {
                  double second = second(i, k, k);
                  for (int e = 0; e < rows.entries(i); e++) {
                    sum[k * rows.dimension() + rows.index(i, e)] +=
                        second * rows.value(i, e) * rows.value(i, e);
                  }
                }
              }
            }),
        DoubleStream.generate(() -> 1).limit(z.length).toArray());
  }

  /** The Hessian's rows and columns of these coordinates. */
  public DMatrixRMaj hessian(int[] coordinates) {
    if (Newton.isWideLasso(objective)) {
      return hessianOfFew(coordinates);
    }
    int d = objective.rows.dimension();
    DMatrixRMaj all = new DMatrixRMaj(z.length, z.length);
    for (int pair = 0; pair < objective.outputs * objective.outputs; pair++) {
      int k = pair / objective.outputs;
      int l = pair % objective.outputs;
      if (l <= k) {
        DMatrixRMaj block = Gram.of(objective.rows, i -> second(i, k, l));
        CommonOps_DDRM.insert(block, all, k * d, l * d);
        CommonOps_DDRM.insert(block, all, l * d, k * d);
      }
    }
    IntStream.range(0, z.length).forEach(j -> all.add(j, j, objective.penalty.lambda(j)));
    return CommonOps_DDRM.extract(
        all, coordinates, coordinates.length, coordinates, coordinates.length, null);
  }

  /** About the multiplications of a Hessian in that many coordinates. */
  double hessianWork(int coordinates) {
    double order = Newton.isWideLasso(objective) ? coordinates : z.length;
    return objective.work + Math.min(objective.work, objective.rows.size() * order) * order / 2;
  }

  private DMatrixRMaj hessianOfFew(int[] coordinates) {
    Rows rows = objective.rows;
    int[] places = new int[z.length];
    IntStream.range(0, coordinates.length).forEach(k -> places[coordinates[k]] = k + 1);
    DMatrixRMaj chosen = new DMatrixRMaj(rows.size(), coordinates.length);
    for (int i = 0; i < rows.size(); i++) {
      double root = Math.sqrt(second(i, 0, 0) / rows.size());
      for (int e = 0; e < rows.entries(i); e++) {
        if (places[rows.index(i, e)] > 0) {
          chosen.set(i, places[rows.index(i, e)] - 1, root * rows.value(i, e));
        }
      }
    }
    DMatrixRMaj hessian = CommonOps_DDRM.multInner(chosen, null);
    IntStream.range(0, coordinates.length)
        .forEach(k -> hessian.add(k, k, objective.penalty.lambda(coordinates[k])));
    return hessian;
  }
}
