package org.sgdiqc.data.run;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.algebra.Recursion;
import org.sgdiqc.data.model.Components;
import org.sgdiqc.data.model.Objective;

/**
 * One seeded run of a scheme, from rest in 0. Not safe for use by several threads. This package is
 * not supported API.
 */
public final class ReducedRun {

  private final Components components;
  private final Objective objective;
  private final Scheme scheme;
  private final Supplier<int[]> batches;
  private final DoubleSupplier coin;
  private final double refresh;
  private final double[][] a;
  private final double[] b;
  private final double[] c;

  /** x, then the anchor y and the direction r there. */
  private final double[][] state;

  /** The full gradient at the anchor, or the mean of the table; empty before the first step. */
  private double[] known = new double[0];

  private double[][] table = new double[0][];

  public ReducedRun(Components components, Sampling sampling, Scheme scheme, long seed) {
    this(
        components,
        scheme,
        components.batches(sampling, seed),
        new SplittableRandom(seed).split()::nextDouble);
  }

  /** Takes the draws: the batches, and for each toss of the coin a number in [0, 1). */
  public ReducedRun(
      Components components, Scheme scheme, Supplier<int[]> batches, DoubleSupplier coin) {
    this.components = components;
    objective = components.objective;
    this.scheme = scheme;
    this.batches = batches;
    this.coin = coin;
    refresh = Numbers.toDouble(scheme.refresh());
    Recursion method = Recursion.of(scheme.method());
    a = method.a().stream().map(ReducedRun::doubles).toArray(double[][]::new);
    b = doubles(method.b());
    c = doubles(method.c());
    state = new double[c.length][objective.dimension()];
  }

  private static double[] doubles(List<BigFraction> values) {
    return values.stream().mapToDouble(Numbers::toDouble).toArray();
  }

  /** The iterate v. */
  public double[] point() {
    return state[0];
  }

  public void step() {
    double[] z = combination(c);
    boolean saga = scheme.estimator() == Estimator.SAGA;
    boolean refreshes = known.length == 0 || (!saga && coin.getAsDouble() < refresh);
    if (refreshes) {
      known = objective.gradient(z);
      table =
          IntStream.range(0, saga ? objective.rows.size() : 0)
              .mapToObj(i -> gradient(new int[] {i}, z))
              .toArray(double[][]::new);
    }
    double[] direction = refreshes ? known.clone() : saga ? fromTable(z) : fromAnchor(z);
    double[][] next = Arrays.stream(a).map(this::combination).toArray(double[][]::new);
    for (int j = 0; j < z.length; j++) {
      double free = next[0][j] + b[0] * direction[j];
      next[0][j] = scheme.prox() ? objective.penalty.proximal(j, free, -b[0]) : free;
      direction[j] += (next[0][j] - free) / b[0];
      for (int i = 1; i < b.length; i++) {
        next[i][j] += b[i] * direction[j];
      }
    }
    System.arraycopy(next, 0, state, 0, b.length);
    if (refreshes) {
      state[b.length] = z;
      state[b.length + 1] = direction;
    }
  }

  private double[] fromAnchor(double[] z) {
    int[] batch = batches.get();
    return MathArrays.ebeAdd(
        known, MathArrays.ebeSubtract(gradient(batch, z), gradient(batch, state[b.length])));
  }

  private double[] fromTable(double[] z) {
    int[] batch = batches.get();
    double[] direction = known.clone();
    for (int row : batch) {
      double[] fresh = gradient(new int[] {row}, z);
      for (int j = 0; j < z.length; j++) {
        direction[j] += (fresh[j] - table[row][j]) / batch.length;
        known[j] += (fresh[j] - table[row][j]) / table.length;
      }
      table[row] = fresh;
    }
    return direction;
  }

  private double[] combination(double[] factors) {
    double[] sum = new double[state[0].length];
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factors[i] * state[i][j];
      }
    }
    return sum;
  }

  private double[] gradient(int[] batch, double[] z) {
    double[] sum = new double[z.length];
    components.addGradients(batch, z, sum);
    MathArrays.scaleInPlace(1.0 / batch.length, sum);
    return sum;
  }
}
