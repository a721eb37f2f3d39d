package org.sgdiqc.core;

import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.text.Refusal;

/**
 * A method with its estimator. The first step is a refresh, or fills the table.
 *
 * @param refresh the chance p of a refresh, above 0 and at most 1; for SAGA it is b / N
 * @param prox whether the objective has a closed convex term, which v takes by proximal steps
 */
public record Scheme(ReducedMethod method, Estimator estimator, BigFraction refresh, boolean prox) {
  public Scheme {
    if (Numbers.signum(refresh) <= 0 || refresh.compareTo(BigFraction.ONE) > 0) {
      throw new InvalidInputException(
          "refresh must be above 0 and at most 1, but is " + Numbers.format(refresh));
    }
    Numbers.requireMagnitude("refresh", refresh, 18);
    if (method instanceof Momentum momentum && prox && Numbers.signum(momentum.alpha()) < 0) {
      throw new InvalidInputException(
          "a proximal step needs a positive alpha, not " + Numbers.format(momentum.alpha()));
    }
    if (method instanceof Anchored && estimator == Estimator.SAGA) {
      throw new InvalidInputException(
          "the anchored method does not go with saga, which has no anchor; use svrg");
    }
  }

  public static Scheme svrg(ReducedMethod method, double refresh) {
    return new Scheme(method, Estimator.SVRG, Numbers.of("refresh", refresh), false);
  }

  /** For batches of that size from that many rows. */
  public static Scheme saga(Momentum method, long batch, long samples) {
    return new Scheme(method, Estimator.SAGA, new BigFraction(batch, samples), false);
  }

  public Scheme withProx() {
    return new Scheme(method, estimator, refresh, true);
  }

  public Scheme with(ReducedMethod other) {
    return new Scheme(other, estimator, refresh, prox);
  }

  /** Whether every step takes the full gradient. */
  public boolean alwaysRefreshes() {
    return refresh.equals(BigFraction.ONE);
  }

  /** Refuses SAGA on any sampling but b of N without replacement, where b / N is the refresh. */
  public void requireFit(Sampling sampling) {
    if (estimator == Estimator.SAGA
        && !(sampling instanceof Sampling.WithoutReplacement subset
            ? refresh.equals(new BigFraction(subset.batch(), subset.samples()))
            : sampling instanceof Sampling.Full && alwaysRefreshes())) {
      throw Refusal.of(
          "saga draws b of N rows without replacement, where b / N is {}, not {}",
          refresh,
          sampling);
    }
  }

  /** The rows that a step after the first reads in the mean, as a share of all of them. */
  public double passesPerStep(Sampling sampling, long rows) {
    double p = Numbers.toDouble(refresh);
    return estimator == Estimator.SAGA ? p : p + (1 - p) * sampling.size().orElse(rows) / rows;
  }
}
