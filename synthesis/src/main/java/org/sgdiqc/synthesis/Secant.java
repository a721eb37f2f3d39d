package org.sgdiqc.synthesis;

/** Lengthens a step size α by the secant method, until the 1 − ρ that it reaches meets an aim. */
final class Secant {
  private static final int MAX_STEPS = 7;

  /** The share of the shortfall to aim past the aim, since 1 − ρ is concave in α. */
  private static final double PAST = 0.01;

  private final double aim;
  private double alpha;
  private double lastAlpha;
  private double reached;
  private int steps;

  Secant(double alpha, double aim) {
    this.alpha = alpha;
    this.aim = aim;
  }

  double alpha() {
    return alpha;
  }

  /** The best 1 − ρ so far. */
  double reached() {
    return reached;
  }

  /** Takes the 1 − ρ at {@link #alpha} and moves on; false if a longer step no longer helps. */
  boolean advance(double gap) {
    if (!(gap > reached)) {
      return false;
    }
    double next = alpha + (1 + PAST) * (aim - gap) * (alpha - lastAlpha) / (gap - reached);
    lastAlpha = alpha;
    reached = gap;
    alpha = Math.min(next, 2 * alpha);
    return ++steps < MAX_STEPS;
  }
}
