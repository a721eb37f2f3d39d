package org.sgdiqc.core;

/** An objective that is the mean of its components, on vectors of any dimension. */
public interface Composite {
  /** The number N of components. */
  int samples();

  int dimension();

  /**
   * Adds the gradient of one component at z to {@code sum}. Must be safe to call from several
   * threads.
   */
  void addGradient(int component, double[] z, double[] sum);
}
