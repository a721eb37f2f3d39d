package org.sgdiqc.analysis.upper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.witness.WorstQuadratic;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.Structure;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.ParametricLmis;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.Search;

/**
 * Proves bounds for one method: a search proposes, and the first proposal that passes the exact
 * check is the answer.
 */
public final class Prover {
  /** The share of the tolerance that the search may use. */
  private static final double SEARCH_SHARE = 0.7;

  private static final int MAX_DIGITS = 32;

  /** Below this 1 − ρ, double-double cannot tell a proof from none. */
  private static final double MIN_GAP = 1e-20;

  private static final Search.Result UNKNOWN = new Search.Result(List.of(), false);

  private final Problem problem;
  private final ProofOptions options;
  private final StateSpace method;
  private final Optional<BigFraction> batch;
  private final Loop exact;
  private final Loop fast;
  private final WorstQuadratic quadratics;

  public Prover(Problem problem, ProofOptions options, Method method) {
    Structure.require(method);
    this.problem = problem;
    this.options = options;
    this.method = method.stateSpace();
    batch = problem.sampling().effectiveBatch();
    exact = Loop.exact(this.method, problem.functions(), batch);
    fast = exact.approximate();
    quadratics = new WorstQuadratic(exact, problem);
  }

  public LowerBound rateLowerBound() {
    return quadratics.rate();
  }

  public RateResult rate() {
    LowerBound lower = quadratics.rate();
    double ceiling = BigDecimal.ONE.subtract(lower.value()).doubleValue();
    return rate(
        lower,
        () -> rateSearch().maximise(0.9 * ceiling, ceiling, SEARCH_SHARE * options.tolerance()));
  }

  /** Tries one rate, starting from a guess at the unknowns if there is one. */
  public RateResult rateAt(BigDecimal rho, List<Real> guess) {
    LowerBound lower = quadratics.rate();
    BigDecimal gap = BigDecimal.ONE.subtract(rho);
    if (!guess.isEmpty()) {
      // Rounding errors grow with the spread of P, which grows with κ.
      int digits = 20 + (int) StrictMath.log10(problem.functions().kappa());
      RateResult checked =
          rate(lower, () -> new Search.Result(List.of(new Proposal(gap, guess, digits)), true));
      if (checked.status() == Status.CERTIFIED) {
        return checked;
      }
    }
    return rate(
        lower,
        () ->
            rho.compareTo(lower.value()) <= 0
                ? new Search.Result(List.of(), true)
                : rateSearch().at(gap));
  }

  private RateResult rate(LowerBound lower, Supplier<Search.Result> search) {
    if (lower.showsInstability()) {
      return new RateResult(
          Status.UNSTABLE, Optional.empty(), Optional.of(lower), Optional.empty(), false);
    }
    Search.Result found = isTooSlow(lower) ? UNKNOWN : search.get();
    boolean loose = !found.closed();
    for (Proposal proposal : found.proposals()) {
      BigDecimal rho = BigDecimal.ONE.subtract(proposal.ambition());
      List<BigDecimal> values = rounded(proposal.values(), Real.ONE, proposal.digits());
      if (rho.signum() > 0
          && Verifier.rateFailure(exact, options.iqc(), Real.of(rho), reals(values)).isEmpty()) {
        Certificate certificate = certificate(values, new Certificate.Rate(Numbers.of(rho)));
        return new RateResult(
            Status.CERTIFIED,
            Optional.of(rho),
            Optional.of(lower),
            Optional.of(certificate),
            loose);
      }
      loose = true;
    }
    return new RateResult(
        loose ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED,
        Optional.empty(),
        Optional.of(lower),
        Optional.empty(),
        false);
  }

  private static boolean isTooSlow(LowerBound rate) {
    return BigDecimal.ONE.subtract(rate.value()).doubleValue() < MIN_GAP;
  }

  private Search rateSearch() {
    return search(
        (gap, unknowns) ->
            new Theorems(fast, options.iqc(), Real.ONE.minus(gap), unknowns)
                .steadyRate(Real.ONE.minus(gap)));
  }

  private Search search(ParametricLmis lmis) {
    return new Search(
        lmis,
        new Theorems(fast, options.iqc(), Real.ONE, Unknowns.symbolic()).magnitudes(),
        options.solver());
  }

  public VarianceResult variance() {
    BigFraction factor = problem.sampling().varianceFactor();
    LowerBound rate = quadratics.rate();
    Optional<LowerBound> unit = rate.showsInstability() ? Optional.empty() : quadratics.floor();
    if (unit.isEmpty()) {
      return new VarianceResult(
          Status.UNSTABLE, Optional.empty(), Optional.empty(), Optional.empty(), false);
    }
    Optional<LowerBound> lower = unit.map(floor -> scaled(floor, factor.multiply(problem.noise())));
    Search.Result found = isTooSlow(rate) ? UNKNOWN : rateSearch().at(BigDecimal.ZERO);
    boolean loose = !found.closed();
    if (!found.proposals().isEmpty()) {
      found = searchVariance(1 / unit.get().value().doubleValue());
      // The theorem holds for some μ once the rate theorem holds at ρ = 1, so finding none is a
      // failure.
      loose = !found.closed() || found.proposals().isEmpty();
    }
    for (Proposal proposal : found.proposals()) {
      List<Real> unknowns = proposal.values();
      Real weight = unknowns.get(unknowns.size() - 1).times(Real.of(proposal.ambition()));
      List<BigDecimal> values =
          rounded(unknowns.subList(0, unknowns.size() - 1), weight, proposal.digits());
      BigDecimal mu =
          BigDecimal.ONE.divide(
              proposal.ambition(),
              new MathContext(proposal.ambition().precision() + 1, RoundingMode.CEILING));
      if (Verifier.varianceFailure(exact, options.iqc(), Real.of(mu), reals(values)).isEmpty()) {
        BigFraction bound =
            Numbers.of(
                Numbers.round(
                    Numbers.of(mu).multiply(factor), mu.precision(), RoundingMode.CEILING));
        BigDecimal value =
            Numbers.round(bound.multiply(problem.noise()), mu.precision(), RoundingMode.CEILING);
        Certificate certificate =
            certificate(values, new Certificate.Variance(Numbers.of(mu), bound));
        return new VarianceResult(
            Status.CERTIFIED,
            Optional.of(value),
            lower,
            Optional.of(certificate),
            loose && value.signum() > 0);
      }
      loose = true;
    }
    return new VarianceResult(
        loose ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED,
        Optional.empty(),
        lower,
        Optional.empty(),
        false);
  }

  /**
   * Maximises 1 / μ. Scaling all unknowns by a last one, which stands for μ, removes the constant
   * term.
   */
  private Search.Result searchVariance(double ceiling) {
    Search search =
        search(
            (inverseMu, unknowns) -> {
              Theorems theorems = new Theorems(fast, options.iqc(), Real.ONE, unknowns);
              Matrix scale = unknowns.scalar();
              return theorems.variance(scale.times(inverseMu), scale);
            });
    return search.maximise(0.5 * ceiling, ceiling, SEARCH_SHARE * options.tolerance());
  }

  private static List<BigDecimal> rounded(List<Real> values, Real divisor, int digits) {
    return values.stream()
        .map(value -> value.over(divisor).toDecimal(Math.min(digits, MAX_DIGITS)))
        .toList();
  }

  private static List<Real> reals(List<BigDecimal> values) {
    return values.stream().map(Real::of).toList();
  }

  private Certificate certificate(List<BigDecimal> values, Certificate.Claim claim) {
    List<BigFraction> fractions = values.stream().map(Numbers::of).toList();
    int next = options.iqc().parameterCount();
    int size = (int) Math.sqrt(2.0 * (values.size() - next));
    BigFraction[][] p = new BigFraction[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        p[i][j] = fractions.get(next++);
        p[j][i] = p[i][j];
      }
    }
    return new Certificate(
        problem.functions(),
        batch,
        method,
        options.iqc(),
        fractions.subList(0, options.iqc().parameterCount()),
        Arrays.stream(p).map(List::of).toList(),
        claim);
  }

  private static LowerBound scaled(LowerBound bound, BigFraction factor) {
    BigDecimal value = bound.value();
    return new LowerBound(
        Numbers.round(
            Numbers.of(value).multiply(factor), value.precision() + 1, RoundingMode.FLOOR),
        bound.shareOfL());
  }
}
