package org.sgdiqc.sdp.search;

/** The interval that holds the largest feasible ambition, and the choice of the next one to try. */
final class Bracket {
  /**
   * How far short of an estimate to aim, as a share of the step: only feasible probes improve the
   * frame.
   */
  private static final double MOST_CAUTION = 0.03;

  private static final double LEAST_CAUTION = 0.001;

  /** At a larger margin the boundary is too far away for Newton's estimate to mean much. */
  private static final double FAR_MARGIN = 0.6;

  private static final double LEAST_MULTIPLICITY = 1.3;
  private static final double MOST_MULTIPLICITY = 6;

  /**
   * Probes after which every second one bisects, so that the search ends whatever the estimates
   * say.
   */
  private static final int PATIENCE = 16;

  /** A doubtful end is probed again once the frame has come this many times nearer to it. */
  private static final double NEARER = 8;

  private static final double RETREAT = 0.2;

  /** Relative: an estimate this near the ceiling is taken for it. */
  private static final double AT_CEILING = 1e-4;

  private final double ceiling;
  private final double tolerance;

  /** The largest feasible ambition seen, or −1. */
  private double good = -1;

  /**
   * The smallest ambition that was not found feasible, and the smallest with a clearly negative
   * margin.
   */
  private double bad;

  private double surelyBad;

  /** How far from the frame's centre a doubtful {@link #bad} was probed; 0 if it is sure. */
  private double doubtedFrom;

  /** The best guess at the boundary, and how far short of it to aim. */
  private double root = Double.NaN;

  private double caution;
  private double newtonStep = Double.NaN;
  private int misses;
  private int probes;

  Bracket(double ceiling, double tolerance) {
    this.ceiling = ceiling;
    bad = ceiling;
    surelyBad = ceiling;
    this.tolerance = tolerance;
  }

  /** Records a feasible probe, with its margin and Newton's step from it, which may be NaN. */
  void feasible(double ambition, double margin, double step) {
    if (doubtedFrom > 0 && ambition >= bad * (1 - tolerance / 10)) {
      bad = surelyBad;
      doubtedFrom = 0;
    }
    double advance = good < 0 ? 0 : ambition - good;
    // At a multiple root Newton's steps fall short by a constant factor, which two of them reveal.
    double multiplicity = advance / (newtonStep - step);
    boolean multiple = multiplicity > LEAST_MULTIPLICITY && multiplicity <= MOST_MULTIPLICITY;
    double reach = multiple ? multiplicity * step : step;
    double share =
        multiple ? MOST_CAUTION : Math.max(LEAST_CAUTION, Math.min(MOST_CAUTION, margin / 10));
    if (margin > FAR_MARGIN
        || multiplicity < 0
        || multiplicity > MOST_MULTIPLICITY
        || Double.isNaN(step)) {
      reach = step > 3 * advance || advance == 0 ? step : 3 * advance;
      share = 0.2;
    }
    good = ambition;
    newtonStep = step;
    root = Math.min(bad, ambition + reach);
    caution = share * (root - ambition);
    misses = 0;
    probes++;
  }

  /**
   * Records a probe that was not feasible, with Newton's step from it, which may be NaN.
   *
   * @param sure false if the margin was 0 or unknown, which a better frame may change
   */
  void infeasible(double ambition, double step, boolean sure) {
    bad = ambition;
    surelyBad = sure ? ambition : surelyBad;
    doubtedFrom = sure ? 0 : ambition - Math.max(good, 0);
    misses++;
    probes++;
    // Far outside, the margin says little; then the last feasible probe's own estimate is the
    // better one.
    root = good < 0 || ambition + step > good ? ambition + step : good + newtonStep;
    caution = 3 * MOST_CAUTION * misses * Math.min(bad - root, good < 0 ? root : root - good);
  }

  boolean isClosed() {
    return wouldClose(bad) && !needsSecondLook();
  }

  /** Whether the search is over if this ambition is not feasible. */
  boolean wouldClose(double ambition) {
    return good > 0 && ambition <= good * (1 + tolerance);
  }

  private boolean needsSecondLook() {
    return good > 0 && doubtedFrom > NEARER * (bad - good);
  }

  double bad() {
    return bad;
  }

  double next() {
    if (good < 0) {
      // Outside, a diagonal frame costs twice the iterations and teaches nothing, so step well
      // inside.
      return root > 0 && misses < 3 ? (1 - RETREAT * misses) * root : 0;
    }
    if (needsSecondLook()) {
      return bad;
    }
    if (!(root >= good && root <= bad) || misses > 2 || (probes > PATIENCE && probes % 2 == 0)) {
      return good == 0 ? bad / 8 : Math.sqrt(good * bad);
    }
    if (root >= (1 - AT_CEILING) * ceiling && bad == ceiling && root > good * (1 + tolerance)) {
      // In three cases of four the bound that set the ceiling is the answer.
      return ceiling * (1 - 0.3 * tolerance);
    }
    if (root <= good * (1 + 0.7 * tolerance)) {
      return good * (1 + 0.95 * tolerance);
    }
    return Math.max(root - Math.max(caution, 0.3 * tolerance * root), (good + root) / 2);
  }
}
