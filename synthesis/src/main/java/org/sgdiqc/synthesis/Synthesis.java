package org.sgdiqc.synthesis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.Search;

/** Designs the method with the best provable rate. Immutable, and safe to share between threads. */
public final class Synthesis {
  /**
   * The share of the tolerance that the search may use; the rest covers a simpler or a rounded
   * method.
   */
  private static final double SEARCH_SHARE = 0.5;

  /** Decimals of this length survive a trip through a double. */
  private static final int MAX_DIGITS = 15;

  private final Problem problem;
  private final ProofOptions options;
  private final Analysis analysis;

  private Synthesis(Problem problem, ProofOptions options) {
    this.problem = problem;
    this.options = options;
    analysis =
        Analysis.of(
            problem,
            options.withTolerance(
                Math.max(ProofOptions.MIN_TOLERANCE, (1 - SEARCH_SHARE) * options.tolerance())));
  }

  public static Synthesis of(Problem problem) {
    return of(problem, ProofOptions.DEFAULT);
  }

  public static Synthesis of(Problem problem, ProofOptions options) {
    return new Synthesis(problem, options);
  }

  public Synthesis using(Iqc iqc) {
    return new Synthesis(problem, options.with(iqc));
  }

  /** Whether a multiplier has the structure that the synthesis theorem needs. */
  public static boolean supports(Iqc iqc) {
    return !iqc.multiplier(Real.ONE, Real.approximately(2), Real.ONE, Unknowns.symbolic())
        .causalTaps()
        .isEmpty();
  }

  /**
   * The fastest method, and the simplest among those within the tolerance. If the solver gives up,
   * the result is gradient descent, marked as loose. With two classes, a delay or a multiplier that
   * it does not {@linkplain #supports support}, no convex synthesis is known, so a local search
   * starts from the designs for one class, and is never slower than they are.
   *
   * @throws UnreachableTargetException if the mean's m is 0, so that there is no linear rate
   */
  public Design fastest() {
    requireLinearRate(analysis);
    if (problem.hasTwoClasses()
        || problem.delay() > 0
        || !supports(options.iqc())
        || options.iqc().ownClass().isPresent()) {
      return RateSearch.fastest(Analysis.of(problem, options), Form.GENERAL);
    }
    double kappa = problem.functions().kappa();
    double descentGap = 2 / (kappa + 1);
    // No method beats triple momentum's 1 − 1 / √κ, so near κ = 1 there is nothing to search for.
    double ceiling = 1 / Math.sqrt(kappa);
    if (ceiling <= descentGap * (1 + simplicityTolerance())) {
      return descent(false);
    }
    SynthesisLmis.Plant plant = SynthesisLmis.Plant.of(problem, options.iqc());
    Search.Result found = search(plant, ceiling);
    if (found.proposals().isEmpty()) {
      return descent(!found.closed());
    }
    Proposal best = found.proposals().get(0);
    double gap = best.ambition().doubleValue();
    if (gap <= descentGap * (1 + simplicityTolerance())) {
      Design descent = descent(!found.closed());
      if (descent.rate().gap() >= gap * (1 - options.tolerance())) {
        return descent;
      }
    }
    Design design = firstOrder(gap).orElseGet(() -> extract(plant, best));
    if (design.rate().status() != Status.CERTIFIED) {
      return descent(true);
    }
    return marked(design, !found.closed() || design.rate().gap() < gap * (1 - options.tolerance()));
  }

  /** Explains with the bound that holds in place of a rate. */
  static void requireLinearRate(Analysis analysis) {
    if (analysis.problem().isMerelyConvex()) {
      BigDecimal step =
          Numbers.round(
              analysis
                  .problem()
                  .functions()
                  .l()
                  .multiply(2 + 2 * analysis.problem().delay())
                  .reciprocal(),
              3,
              RoundingMode.FLOOR);
      ErrorResult plain =
          analysis.error(
              new Momentum(Numbers.of(step), BigFraction.ZERO, BigFraction.ZERO),
              Horizon.of(1000, 1));
      throw new UnreachableTargetException(
          Status.NOT_CERTIFIED,
          "there is no linear rate where the mean's m is 0. "
              + plain
                  .constant()
                  .map(
                      c ->
                          Text.of(
                              "SGD with the learning rate {} has an averaged loss of at most {} R^2"
                                  + " / T + {} after T steps from within R. ",
                              step,
                              c,
                              plain.floor().orElseThrow()))
                  .orElse("")
              + "To design for such a bound, use tune with --steps or --accuracy");
    }
  }

  private double simplicityTolerance() {
    return 0.1 * options.tolerance();
  }

  private Search.Result search(SynthesisLmis.Plant plant, double ceiling) {
    int s = new SynthesisLmis(plant, Real.ONE, Unknowns.symbolic()).s;
    double[] ones = new double[s + 2];
    Arrays.fill(ones, 1);
    // A first guess that blends the limits of large and of small batches.
    double guess =
        0.85
            / (1 / ceiling
                + Numbers.toDouble(problem.sampling().varianceFactor())
                    * (problem.functions().kappa() - 1)
                    / 2);
    return new Search(
            (gap, unknowns) -> new SynthesisLmis(plant, Real.ONE.minus(gap), unknowns).conditions(),
            List.of(Arrays.copyOf(ones, s + 1), ones),
            options.solver())
        .maximise(guess, ceiling, SEARCH_SHARE * options.tolerance());
  }

  /** The design of order 1, which has three parameters, if this higher order is no faster. */
  private Optional<Design> firstOrder(double gap) {
    Iqc first = new Iqc(options.iqc().family(), 1);
    if (options.iqc().order() <= 1 || !supports(first)) {
      return Optional.empty();
    }
    Design design = using(first).fastest();
    return design.rate().gap() < gap * (1 - SEARCH_SHARE * options.tolerance())
        ? Optional.empty()
        : Optional.of(prove(design.method(), design.rate().value().orElseThrow(), List.of()));
  }

  private Design extract(SynthesisLmis.Plant plant, Proposal best) {
    BigDecimal rho = BigDecimal.ONE.subtract(best.ambition());
    Extraction extraction =
        new Extraction(
            new SynthesisLmis(plant, Real.of(rho).approximate(), Unknowns.at(best.values())));
    if (!extraction.isFinite()) {
      return descent(true);
    }
    int digits =
        (int) Math.ceil(4 + StrictMath.log10(problem.functions().kappa() / options.tolerance()));
    List<Real> guess = new ArrayList<>(best.values().subList(0, options.iqc().parameterCount()));
    guess.addAll(extraction.storage());
    return prove(extraction.method(Math.min(digits, MAX_DIGITS)), rho, guess);
  }

  private Design prove(Method method, BigDecimal rho, List<Real> guess) {
    RateResult rate = analysis.proveRate(method, rho, guess);
    return new Design(method, rate.status() == Status.CERTIFIED ? rate : analysis.rate(method));
  }

  private Design descent(boolean loose) {
    Momentum descent = Methods.gradientDescent(problem);
    return marked(new Design(descent, analysis.rate(descent)), loose);
  }

  private static Design marked(Design design, boolean loose) {
    RateResult rate = design.rate();
    return loose && rate.status() == Status.CERTIFIED
        ? new Design(
            design.method(),
            new RateResult(
                rate.status(), rate.value(), rate.lowerBound(), rate.certificate(), true))
        : design;
  }
}
