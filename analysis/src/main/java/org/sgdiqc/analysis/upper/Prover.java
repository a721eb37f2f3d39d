package org.sgdiqc.analysis.upper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.witness.SingleSpiral;
import org.sgdiqc.analysis.witness.WorstQuadratic;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.iqc.contract.Hunts;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.Search;

/**
 * Proves the bounds of one method: a search proposes, and {@link Certifier} decides. It finds the
 * quadratic lower bound once for all of them. Not safe for use by several threads.
 */
public final class Prover {

  /**
   * Of the ceiling. A first probe costs three later ones, and is wasted unless it is feasible; from
   * here Newton's step still shows whether the ceiling is the answer.
   */
  private static final double FIRST_SHARE = 0.6;

  private static final Search.Result NONE = new Search.Result(List.of(), true);

  private final Subject subject;
  private final Problem problem;
  private final WorstQuadratic quadratics;
  private @Nullable LowerBound lower;
  private double roughCeiling = Double.NaN;
  private boolean soughtSpiral;

  public Prover(Problem problem, ProofOptions options, Method method) {
    this.problem = problem;
    subject = Subject.of(problem, options, method);
    quadratics = new WorstQuadratic(subject.exact(), problem);
  }

  /** Takes over the lower bound of a rate of the same method, whatever its witness. */
  public Prover knowing(RateResult rate) {
    lower = rate.lowerBound().orElse(null);
    return this;
  }

  public LowerBound rateLowerBound() {
    if (lower == null) {
      lower = quadratics.rate();
    }
    return lower;
  }

  /** An instance that does not converge. A spiral that is found becomes the lower bound. */
  public Optional<LowerBound> divergence() {
    if (!soughtSpiral && !hasOwnClass() && !rateLowerBound().showsInstability()) {
      soughtSpiral = true;
      SingleSpiral.diverging(problem.mean(), subject.method())
          .ifPresent(spiral -> lower = new LowerBound(spiral));
    }
    return Optional.of(rateLowerBound()).filter(LowerBound::showsInstability);
  }

  /** One of this prover's bounds, which is unstable if it has no proof and a spiral diverges. */
  public <B extends Bound> B settle(Supplier<B> query) {
    B bound = query.get();
    return bound.status() != Status.CERTIFIED
            && bound.status() != Status.UNSTABLE
            && divergence().isPresent()
        ? query.get()
        : bound;
  }

  public RateResult rate() {
    double ceiling = rateLowerBound().gap();
    return certifyRate(
        () -> rateSearch().maximise(FIRST_SHARE * ceiling, ceiling, subject.tolerance()),
        gap -> gap);
  }

  /** About the 1 − ρ of {@link #rateLowerBound}, unproved and with no solver. */
  public double estimateCeiling() {
    if (Double.isNaN(roughCeiling)) {
      roughCeiling = quadratics.gap();
    }
    return roughCeiling;
  }

  /** About the 1 − ρ of {@link #rate}, unproved; 0 if there is none. */
  public double estimateGap(double tolerance, Neighbour neighbour) {
    double ceiling = estimateCeiling();
    return ceiling < Certifier.MIN_GAP ? 0 : rateSearch().estimate(ceiling, tolerance, neighbour);
  }

  /** This 1 − ρ if one probe finds it feasible; else a rough estimate of a lower one, or 0. */
  public double reach(double gap, Neighbour neighbour) {
    double ceiling = estimateCeiling();
    return ceiling <= gap
        ? Math.max(0, Math.min(ceiling, Math.nextDown(gap)))
        : rateSearch().reach(gap, neighbour);
  }

  /** About the μ of the floor of the distance, unproved; infinite if there is none. */
  public double estimateNoiseGain(double tolerance, Neighbour neighbour) {
    return new SumSearch(subject, Measure.DISTANCE)
        .estimate(Real.ONE, SumSearch.Aim.FLOOR, tolerance, neighbour);
  }

  /** Tries one rate, starting from a guess at the unknowns if there is one. */
  public RateResult rateAt(BigDecimal rho, List<Real> guess) {
    BigDecimal gap = BigDecimal.ONE.subtract(rho);
    if (!guess.isEmpty()) {
      // Rounding errors grow with the spread of P, which grows with κ.
      int digits = 20 + (int) StrictMath.log10(problem.kappa());
      RateResult checked =
          certifyRate(
              () -> new Search.Result(List.of(new Proposal(gap, guess, digits)), true),
              same -> same);
      if (checked.status() == Status.CERTIFIED) {
        return checked;
      }
    }
    return certifyRate(
        () -> rho.compareTo(rateLowerBound().value()) <= 0 ? NONE : rateSearch().at(gap),
        same -> same);
  }

  /** Tries one rate, for about the least constant that the LMIs allow. */
  public RateResult leastConstant(BigDecimal rho) {
    RateResult least =
        certifyRate(
            () ->
                rho.compareTo(rateLowerBound().value()) <= 0
                    ? NONE
                    : RateConstant.search(subject, rho),
            ratio -> BigDecimal.ONE.subtract(rho));
    // Next to the best rate the search may give up, where a single probe still finds a proof.
    return least.status() == Status.SOLVER_FAILED ? rateAt(rho, List.of()) : least;
  }

  /** Takes the 1 − ρ for a proposal's ambition. */
  private RateResult certifyRate(Supplier<Search.Result> search, UnaryOperator<BigDecimal> gap) {
    Certifier.Outcome<Certificate> outcome =
        certify(
            subject.unknowns(),
            problem.isMerelyConvex() ? () -> NONE : search,
            (ambition, values) ->
                new Certificate.Rate(Numbers.of(BigDecimal.ONE.subtract(gap.apply(ambition)))));
    return consistent(
        new RateResult(
            outcome.status(),
            outcome.proof().map(proof -> decimal(proof.rho())),
            Optional.of(rateLowerBound())
                .filter(bound -> bound.showsInstability() || !problem.isMerelyConvex()),
            outcome.proof(),
            outcome.loose()));
  }

  private Certifier.Outcome<Certificate> certify(
      Layout unknowns,
      Supplier<Search.Result> search,
      BiFunction<BigDecimal, Layout.Values, Certificate.Claim> claim) {
    Certifier.Outcome<Certificate> outcome =
        Certifier.certify(
            new Certifier.Family<>(
                unknowns,
                search,
                (ambition, values) -> subject.certificate(values, claim.apply(ambition, values))),
            rateLowerBound(),
            !problem.isMerelyConvex());
    outcome
        .proof()
        .filter(proof -> subject.options().hunting())
        .flatMap(Certificate::counterexample)
        .ifPresent(breach -> Hunts.log(subject.options().iqc(), breach));
    return outcome;
  }

  /** Spirals and the bounds on the loss are for S(m, l) alone. */
  private boolean hasOwnClass() {
    return subject.options().iqc().ownClass().isPresent();
  }

  private Search rateSearch() {
    return new Search(
        (gap, unknowns) -> subject.theorems(Real.ONE.minus(gap), unknowns).steadyRate(),
        subject.magnitudes(),
        subject.options().solver());
  }

  /** The long-run mean of a measure. */
  public VarianceResult floor(Measure measure) {
    // A certificate is for σ∞² = 1, unless noise is added.
    BigFraction factor =
        problem.hasGradientNoise() ? problem.noisePower() : problem.sampling().varianceFactor();
    BigFraction level = problem.hasGradientNoise() ? BigFraction.ONE : problem.noise();
    Optional<LowerBound> unit =
        rateLowerBound().showsInstability() ? Optional.empty() : quadratics.floor(measure);
    if (unit.isEmpty()
        || (measure == Measure.DISTANCE ? problem.isMerelyConvex() : hasOwnClass())) {
      return new VarianceResult(
          unit.isEmpty() ? Status.UNSTABLE : Status.NOT_CERTIFIED,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          false);
    }
    SumSearch sums = new SumSearch(subject, measure);
    Certifier.Outcome<Certificate> outcome =
        certify(
            sums.unknowns(),
            () -> sums.run(Real.ONE, SumSearch.Aim.FLOOR, subject.tolerance()),
            (ambition, values) -> {
              BigFraction mu = values.scalar(SumSearch.MU);
              BigFraction bound = Numbers.of(roundUp(mu.multiply(factor)));
              return measure == Measure.LOSS
                  ? new Certificate.LossFloor(values.scalar(SumSearch.THETA), mu, bound)
                  : new Certificate.Variance(mu, bound);
            });
    Optional<BigDecimal> value =
        outcome
            .proof()
            .map(
                proof ->
                    roundUp(
                        (proof.claim() instanceof Certificate.LossFloor loss
                                ? loss.bound()
                                : ((Certificate.Variance) proof.claim()).bound())
                            .multiply(level)));
    return consistent(
        new VarianceResult(
            outcome.status(),
            value,
            unit.map(floor -> scaled(floor, problem.noisePower())),
            outcome.proof(),
            outcome.loose() && value.orElseThrow().signum() > 0));
  }

  /**
   * Both sides passed an exact check, so they can only cross if the multiplier's inequality is
   * false.
   */
  private <B extends Bound> B consistent(B bound) {
    if (bound.value().isPresent()
        && bound.lowerBound().isPresent()
        && bound.value().get().compareTo(bound.lowerBound().get().value()) < 0) {
      throw Refusal.of(
          "the multiplier {} is unsound for this class: it gives {}{}, but an instance is proved to"
              + " reach {}",
          subject.options().iqc(),
          bound instanceof RateResult ? "the rate " : "the floor ",
          bound.value().get(),
          bound.lowerBound().get().value());
    }
    return bound;
  }

  /** The bound after T steps, with the best ρ found. */
  public ErrorResult error(Horizon horizon) {
    double ceiling = problem.isMerelyConvex() ? 0 : estimateGap(1e-5, new Neighbour());
    return error(
        horizon,
        ceiling == 0
            ? 0
            : new ErrorSearch(subject, horizon, new Neighbour()).bestGap(ceiling, horizon.steps()));
  }

  /** The same with ρ = 1 − gap, to seven digits of the gap. */
  public ErrorResult error(Horizon horizon, double gap) {
    if (problem.isMerelyConvex() && horizon.measure() == Measure.DISTANCE) {
      throw new InvalidInputException(
          "there is no bound on the distance where the mean's m is 0; measure the loss");
    }
    BigFraction rho =
        Numbers.of(
            BigDecimal.ONE.subtract(
                new BigDecimal(gap).round(new MathContext(7, RoundingMode.FLOOR))));
    ErrorSearch search = new ErrorSearch(subject, horizon, new Neighbour());
    Certifier.Outcome<Certificate> outcome =
        certify(
            search.sums().unknowns(),
            () ->
                search
                    .sums()
                    .run(Real.of(rho), search.aim(gap, horizon.steps()), subject.tolerance()),
            (ambition, values) -> {
              Function<BigFraction, Certificate.Claim> claiming =
                  bound ->
                      new Certificate.AfterSteps(
                          horizon,
                          problem.noise(),
                          rho,
                          values.scalar(SumSearch.THETA),
                          values.scalar(SumSearch.MU),
                          bound);
              return claiming.apply(
                  Numbers.of(
                      roundUp(
                          Verifier.provedError(
                              subject.certificate(values, claiming.apply(BigFraction.ZERO))))));
            });
    Optional<BigDecimal> value =
        outcome.proof().map(proof -> decimal(((Certificate.AfterSteps) proof.claim()).bound()));
    return new ErrorResult(outcome.status(), value, outcome.proof(), outcome.loose(), horizon);
  }

  private BigDecimal roundUp(BigFraction value) {
    return Numbers.round(
        value, 3 + (int) Math.ceil(-StrictMath.log10(subject.tolerance())), RoundingMode.CEILING);
  }

  private static BigDecimal decimal(BigFraction value) {
    return new BigDecimal(value.getNumerator()).divide(new BigDecimal(value.getDenominator()));
  }

  private static LowerBound scaled(LowerBound bound, BigFraction factor) {
    BigDecimal value = bound.value();
    return new LowerBound(
        Numbers.round(
            Numbers.of(value).multiply(factor), value.precision() + 1, RoundingMode.FLOOR),
        bound.shareOfL());
  }
}
