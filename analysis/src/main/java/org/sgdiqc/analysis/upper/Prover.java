package org.sgdiqc.analysis.upper;

import java.math.BigDecimal;
import java.math.RoundingMode;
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
    Certifier.Outcome outcome =
        Certifier.certify(
            isTooSlow(lower) ? UNKNOWN : search.get(),
            proposal ->
                certificate(
                    Certifier.rounded(proposal.values(), Real.ONE, proposal.digits()),
                    new Certificate.Rate(
                        Numbers.of(BigDecimal.ONE.subtract(proposal.ambition())))));
    return new RateResult(
        outcome.status(),
        outcome.certificate().map(proof -> decimal(((Certificate.Rate) proof.claim()).rho())),
        Optional.of(lower),
        outcome.certificate(),
        outcome.loose());
  }

  private static BigDecimal decimal(BigFraction value) {
    return new BigDecimal(value.getNumerator()).divide(new BigDecimal(value.getDenominator()));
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
    if (!found.proposals().isEmpty()) {
      found = searchVariance(1 / unit.get().value().doubleValue());
      // The theorem holds for some μ once the rate theorem holds at ρ = 1, so finding none is a
      // failure.
      found = found.proposals().isEmpty() ? UNKNOWN : found;
    }
    Certifier.Outcome outcome = Certifier.certify(found, this::varianceCertificate);
    Optional<BigDecimal> value =
        outcome
            .certificate()
            .map(
                proof ->
                    Numbers.round(
                        ((Certificate.Variance) proof.claim()).bound().multiply(problem.noise()),
                        boundDigits(),
                        RoundingMode.CEILING));
    return new VarianceResult(
        outcome.status(),
        value,
        lower,
        outcome.certificate(),
        outcome.loose() && value.orElseThrow().signum() > 0);
  }

  /** One digit more than the search gives its ambitions. */
  private int boundDigits() {
    return Search.digits(SEARCH_SHARE * options.tolerance()) + 1;
  }

  private Certificate varianceCertificate(Proposal proposal) {
    List<Real> unknowns = proposal.values();
    Real weight = unknowns.get(unknowns.size() - 1).times(Real.of(proposal.ambition()));
    BigFraction mu = roundUp(Numbers.of(proposal.ambition()).reciprocal());
    return certificate(
        Certifier.rounded(unknowns.subList(0, unknowns.size() - 1), weight, proposal.digits()),
        new Certificate.Variance(mu, roundUp(mu.multiply(problem.sampling().varianceFactor()))));
  }

  private BigFraction roundUp(BigFraction value) {
    return Numbers.of(Numbers.round(value, boundDigits(), RoundingMode.CEILING));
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

  private Certificate certificate(List<BigFraction> values, Certificate.Claim claim) {
    int count = options.iqc().parameterCount();
    return new Certificate(
        problem.functions(),
        batch,
        method,
        options.iqc(),
        values.subList(0, count),
        Certifier.symmetric(values.subList(count, values.size())),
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
