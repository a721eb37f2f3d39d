package org.sgdiqc.core;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.sgdiqc.core.text.Refusal;

/**
 * One run of the real mini-batch iteration. Feed it {@link Batches} for a seeded run. Not safe for
 * use by several threads.
 */
public final class Simulator {
  private final Composite objective;
  private final double[][] a;
  private final double[] b;
  private final double[] c;
  private final double[] query;
  private final double[] gradient;
  private double[][] state;
  private double[][] next;

  /** Starts at rest in the query point {@code start}. */
  public Simulator(Method method, Composite objective, double[] start) {
    if (start.length != objective.dimension()) {
      throw Refusal.of(
          "the start has {} entries, but the objective has dimension {}",
          start.length,
          objective.dimension());
    }
    StateSpace system = method.stateSpace();
    this.objective = objective;
    a = system.realA().getData();
    b = StateSpace.doubles(system.b());
    c = StateSpace.doubles(system.c());
    query = start.clone();
    gradient = new double[start.length];
    state =
        new ArrayRealVector(StateSpace.doubles(Structure.fixedPoint(system)))
            .outerProduct(new ArrayRealVector(start))
            .getData();
    next = new double[b.length][start.length];
  }

  /** Takes one step on the mean gradient of the given components. */
  public void step(int[] batch) {
    step(batch, 1);
  }

  /** Takes one step on a multiple of that gradient. */
  public void step(int[] batch, double gain) {
    Arrays.fill(gradient, 0);
    for (int component : batch) {
      objective.addGradient(component, query, gradient);
    }
    Arrays.fill(query, 0);
    for (int i = 0; i < b.length; i++) {
      Arrays.fill(next[i], 0);
      addScaled(gain * b[i] / batch.length, gradient, next[i]);
      for (int j = 0; j < b.length; j++) {
        addScaled(a[i][j], state[j], next[i]);
      }
      addScaled(c[i], next[i], query);
    }
    double[][] spent = state;
    state = next;
    next = spent;
  }

  /** The current query point z. */
  public double[] query() {
    return query.clone();
  }

  public double squaredDistanceTo(double[] point) {
    double sum = 0;
    for (int k = 0; k < query.length; k++) {
      sum += (query[k] - point[k]) * (query[k] - point[k]);
    }
    return sum;
  }

  private static void addScaled(double factor, double[] from, double[] to) {
    for (int k = 0; k < to.length; k++) {
      to[k] += factor * from[k];
    }
  }
}
