package org.sgdiqc.synthesis;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Looks for the least noisy method at one rate. Noise grows with α, so each (β, γ) gets the least α
 * that reaches the rate, and what remains is a search without constraints. It moves by estimates,
 * and proves only where it ends.
 */
final class NoiseSearch {
  /** Above the cost of any method that reaches the rate. */
  private static final double PENALTY = 1000;

  /**
   * Relative to 1 − ρ: how far past the rate the step size aims, to absorb rounding and the
   * analysis' tolerance.
   */
  private static final double OVERSHOOT = 3e-6;

  /** Likewise: of the estimates. */
  private static final double ROUGH = 1e-4;

  private static final int MAX_SECANT_STEPS = 7;
  private static final int GRID = 8;

  private final Analysis analysis;
  private final Form form;
  private final BigDecimal target;
  private final double gap;
  private final double m;
  private final LocalSearch search = new LocalSearch(this::cost, 4e-5);
  private final Neighbour lastRate = new Neighbour();
  private final Neighbour lastSearch = new Neighbour();
  private final Neighbour lastFloor = new Neighbour();
  private final Tuned fastest;

  /** The methods that were best so far, the last first. */
  private final Deque<Momentum> finalists = new ArrayDeque<>();

  private double leastGain = Double.POSITIVE_INFINITY;

  /** Takes a method that reaches the target rate, as the one to beat. */
  NoiseSearch(Analysis analysis, Form form, BigDecimal target, Tuned fastest) {
    this.fastest = fastest;
    this.analysis = analysis;
    this.form = form;
    this.target = target;
    gap = BigDecimal.ONE.subtract(target).doubleValue();
    m = Numbers.toDouble(analysis.problem().mean().m());
  }

  /**
   * Searches, also from the {@link #coordinates} that were best at a nearby rate, unless those are
   * empty.
   */
  Tuned run(double[] nearby) {
    double rho = 1 - gap;
    double beta = Numbers.toDouble(fastest.method().beta());
    double gamma = Numbers.toDouble(fastest.method().gamma());
    search.evaluate(
        form.free(
            beta < rho ? StrictMath.log((1 - beta / rho) / gap) : 0, FastMath.asinh(gamma / rho)));
    boolean warm = nearby.length > 0 && search.evaluate(nearby) < PENALTY;
    for (int i = 0; i <= GRID && !warm; i++) {
      // Denser near the most momentum that the rate allows, where the optimum tends to be.
      search.evaluate(
          form.free(-StrictMath.log(gap) * i * i / (GRID * GRID), i == GRID ? 0 : 0.35));
    }
    search.polish(warm ? 0.15 : 0.4, warm ? 0 : 4);
    for (Momentum method : finalists) {
      Prover prover = new Prover(analysis, method);
      RateResult best = prover.rate();
      RateResult rate =
          best.value().filter(value -> value.compareTo(target) <= 0).isPresent()
              ? best
              : prover.rateAt(target, List.of());
      if (rate.status() == Status.CERTIFIED) {
        Tuned tuned = new Tuned(method, rate, prover.floor(Measure.DISTANCE));
        return tuned.noiseGain() < fastest.noiseGain() ? tuned : fastest;
      }
    }
    return fastest;
  }

  /** (u, w) with β = ρ (1 − (1 − ρ) eᵘ) and γ = ρ sinh w, which change little with ρ. */
  double[] coordinates() {
    return search.best();
  }

  private double cost(double[] point) {
    double rho = 1 - gap;
    double beta = form.beta(rho * (1 - gap * StrictMath.exp(point[0])));
    double gamma = form.gamma(beta, rho * StrictMath.sinh(point[point.length - 1]));
    // No method is faster than its slow pole on the quadratic of curvature m, which puts a floor
    // under α.
    double aim =
        gap + Math.min(rho / 2, gap * Math.max(OVERSHOOT, 3 * analysis.options().tolerance()));
    double alphaM = aim * (1 - aim - beta) / (1 - aim - gamma * aim);
    if (!(alphaM > 1e-28 && alphaM < 4 && Math.abs(beta) < 1 && Math.abs(gamma) < 1e15)) {
      return 10 * PENALTY;
    }
    double alpha = alphaM / m;
    double first = new Prover(analysis, form.method(alpha, beta, gamma)).reach(gap, lastRate);
    // Mostly it is the step's length that spoils the proof, and one more probe shows that.
    if (first < gap
        && new Prover(analysis, form.method(alpha * Math.min(2, 1.001 * aim / first), beta, gamma))
                .reach(gap, lastRate)
            <= first) {
      return PENALTY + 1 - first / gap;
    }
    double lastAlpha = 0;
    double lastGap = 0;
    for (int step = 0; step < MAX_SECANT_STEPS; step++) {
      Momentum method = form.method(alpha, beta, gamma);
      Prover prover = new Prover(analysis, method);
      double reached = first >= gap ? gap : prover.estimateGap(OVERSHOOT / 3, lastSearch);
      if (reached >= gap) {
        double gain = prover.estimateNoiseGain(ROUGH, lastFloor);
        if (gain < leastGain) {
          leastGain = gain;
          finalists.push(method);
        }
        return Math.min(PENALTY, StrictMath.log(gain));
      }
      if (reached <= lastGap) {
        break;
      }
      double next =
          alpha
              + (aim + 0.01 * (aim - reached) - reached)
                  * (alpha - lastAlpha)
                  / (reached - lastGap);
      lastAlpha = alpha;
      lastGap = reached;
      alpha = Math.min(next, 2 * alpha);
    }
    return PENALTY + 1 - lastGap / gap;
  }
}
