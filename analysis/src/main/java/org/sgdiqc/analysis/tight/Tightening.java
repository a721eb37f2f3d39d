package org.sgdiqc.analysis.tight;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.sgdiqc.analysis.LongTaps;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;

/** Closes the bracket of a rate by bisection in 1 − ρ, and checks the best proof on each side. */
public final class Tightening {
  /** Relative to 1 − ρ: the width at which a bracket counts as closed, without and with noise. */
  private static final double CLOSED = 2e-4;

  private static final double CLOSED_WITH_NOISE = 2e-3;

  /** Nearer to 1 than this, the lags are too many. */
  private static final double LEAST_GAP = 5e-6;

  /** The rest of the budget is left for the checks. */
  private static final double SEARCH_SHARE = 0.85;

  private final Problem problem;
  private final StateSpace method;
  private final RateResult usual;
  private final Consumer<String> progress;
  private final long deadline;
  private final boolean noisy;

  /** Proposals, best first. */
  private final Deque<Duel.Holds> uppers = new ArrayDeque<>();

  private final Deque<Spiral> lowers = new ArrayDeque<>();

  /** 1 − ρ of the best upper and the best lower bound so far. */
  private double proved;

  private double refuted;

  private Tightening(
      Problem problem,
      StateSpace method,
      RateResult usual,
      Duration budget,
      Consumer<String> progress) {
    this.problem = problem;
    this.method = method;
    this.usual = usual;
    this.progress = progress;
    deadline = System.nanoTime() + (long) (SEARCH_SHARE * budget.toNanos());
    noisy = problem.sampling().effectiveBatch().isPresent();
    proved = usual.gap();
    refuted =
        usual
            .lowerBound()
            .map(lower -> BigDecimal.ONE.subtract(lower.value()).doubleValue())
            .orElse(0.0);
  }

  /** Improves on the usual result. */
  public static RateResult of(
      Problem problem,
      StateSpace method,
      RateResult usual,
      Duration budget,
      Consumer<String> progress) {
    return usual.status() == Status.UNSTABLE
        ? usual
        : new Tightening(problem, method, usual, budget, progress).run();
  }

  private boolean isLate() {
    return System.nanoTime() - deadline > 0;
  }

  private RateResult run() {
    Duel exact = new Duel(problem, method, false, this::isLate);
    for (double growth = 1e-2; growth > 1e-5 && proved == 0 && lowers.isEmpty(); growth /= 10) {
      if (exact.at(rate(-growth)) instanceof Duel.TooFast diverging) {
        lowers.push(diverging.witness());
        refuted = -growth;
      }
    }
    double ceiling = bisect(exact, !noisy, refuted, CLOSED);
    if (noisy) {
      bisect(new Duel(problem, method, true, this::isLate), true, ceiling, CLOSED_WITH_NOISE);
    }
    return checked();
  }

  /**
   * Searches from the proved gap up to a ceiling, and returns a lower ceiling.
   *
   * @param counts whether this duel's taps prove the problem's rate
   */
  private double bisect(Duel duel, boolean counts, double ceiling, double closed) {
    double low = proved;
    double high = ceiling;
    // The least and the largest gap that ended open.
    double openFrom = Double.NaN;
    double openTo = Double.NaN;
    for (int step = 0; high - low > closed * high && high > LEAST_GAP && !isLate(); step++) {
      // Often one of the two bounds is the truth already.
      double gap =
          step == 0 && low > 0
              ? low * (1 + 0.9 * closed)
              : step <= 1 ? high * (1 - 0.9 * closed) : low > 0 ? (low + high) / 2 : high / 3;
      if (openFrom > low && openTo < high) {
        boolean below = openFrom - low > high - openTo;
        if (Math.max(openFrom - low, high - openTo)
            < Math.max(closed * high, openTo - openFrom) / 2) {
          break;
        }
        gap = below ? (low + openFrom) / 2 : (openTo + high) / 2;
      }
      Duel.Outcome outcome = duel.at(rate(gap));
      if (outcome instanceof Duel.Holds holds) {
        low = gap;
        if (counts) {
          uppers.push(holds);
          proved = gap;
        }
      } else if (outcome instanceof Duel.TooFast fast) {
        high = gap;
        lowers.push(fast.witness());
        refuted = gap;
      } else if (counts && noisy) {
        high = gap;
      } else if (step > 1) {
        boolean known = openFrom > low && openTo < high;
        openFrom = known ? Math.min(openFrom, gap) : gap;
        openTo = known ? Math.max(openTo, gap) : gap;
      }
      progress.accept(
          "the rate is between "
              + Numbers.format(1 - refuted, 8)
              + " and "
              + Numbers.format(1 - proved, 8));
    }
    return high;
  }

  private static BigDecimal rate(double gap) {
    return BigDecimal.ONE.subtract(new BigDecimal(gap).round(new MathContext(6)));
  }

  private RateResult checked() {
    boolean loose = isLate();
    Optional<LowerBound> lower =
        lowers.stream()
            .filter(Tightening::holds)
            .findFirst()
            .map(LowerBound::new)
            .or(usual::lowerBound);
    if (lower.filter(LowerBound::showsInstability).isPresent()) {
      return new RateResult(Status.UNSTABLE, Optional.empty(), lower, Optional.empty(), false);
    }
    Optional<LongTaps> taps =
        uppers.stream()
            .map(holds -> holds.proof().get().filter(Tightening::holds))
            .filter(Optional::isPresent)
            .findFirst()
            .flatMap(found -> found);
    if (taps.isEmpty()) {
      return new RateResult(
          usual.status(), usual.value(), lower, usual.certificate(), usual.loose() || loose);
    }
    return new RateResult(
        Status.CERTIFIED,
        Optional.of(Numbers.round(taps.get().rate(), 30, RoundingMode.CEILING)),
        lower,
        Optional.empty(),
        loose,
        taps);
  }

  private static boolean holds(Proof proof) {
    try {
      return proof.failure().isEmpty();
    } catch (InvalidInputException tooLarge) {
      return false;
    }
  }
}
