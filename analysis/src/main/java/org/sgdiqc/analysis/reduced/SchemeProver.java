package org.sgdiqc.analysis.reduced;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.analysis.upper.Layout;
import org.sgdiqc.analysis.upper.RateConstant;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.ParametricLmis;
import org.sgdiqc.sdp.search.Ratio;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * Proves the bounds of one scheme: a search proposes, and the exact check decides. It also gives
 * the unproved estimates by which designs are found. Not safe for use by several threads.
 */
public final class SchemeProver {

  private final Conditions conditions;
  private final ProofOptions options;
  private final WorstInstance quadratics;
  private @Nullable Theorem theorem;
  private @Nullable LowerBound lower;

  public SchemeProver(Problem problem, ProofOptions options, Scheme scheme) {
    scheme.requireFit(problem.sampling());
    this.options = options;
    conditions =
        new Conditions(
            scheme,
            problem.functions(),
            problem.mean(),
            problem.sampling().effectiveBatch(),
            options.iqc().order());
    quadratics = new WorstInstance(conditions, samples(problem));
  }

  public static OptionalLong samples(Problem problem) {
    return problem.sampling() instanceof Sampling.WithoutReplacement subset
        ? OptionalLong.of(subset.samples())
        : OptionalLong.empty();
  }

  public Scheme scheme() {
    return conditions.scheme();
  }

  private Theorem theorem() {
    if (theorem == null) {
      theorem = new Theorem(conditions.plant(false));
    }
    return theorem;
  }

  public LowerBound lowerBound() {
    if (lower == null) {
      lower = quadratics.find();
    }
    return lower;
  }

  private Search search(boolean withStart) {
    return new Search(
        (gap, unknowns) ->
            withStart
                ? theorem().bound(Real.ONE.minus(gap), Measure.DISTANCE, unknowns).all()
                : theorem().rate(Real.ONE.minus(gap), unknowns),
        theorem().magnitudes(withStart),
        options.solver());
  }

  /** The best rate, with a constant that nothing has made small. */
  public ReducedResult rate() {
    return certify(
        () ->
            search(true)
                .maximise(0.6 * lowerBound().gap(), lowerBound().gap(), 0.7 * options.tolerance()),
        gap -> gap,
        Measure.DISTANCE);
  }

  /** Some very slow rate, which takes one probe. */
  public ReducedResult convergence() {
    return certify(
        () -> search(true).at(new BigDecimal(1e-5 * lowerBound().gap()).round(new MathContext(1))),
        gap -> gap,
        Measure.DISTANCE);
  }

  /** This rate, with about its least constant. */
  public ReducedResult at(BigDecimal rate, Measure measure) {
    Real rho = Real.of(rate).approximate();
    return certify(
        () ->
            RatioSearch.maximise(constant(rho, measure), options.solver(), RateConstant.TOLERANCE),
        ratio -> BigDecimal.ONE.subtract(rate),
        measure);
  }

  private ReducedResult certify(
      Supplier<Search.Result> search, UnaryOperator<BigDecimal> gap, Measure measure) {
    Certifier.Outcome<ReducedCertificate> outcome =
        Certifier.certify(
            new Certifier.Family<>(
                Coefficients.layout(theorem().sizes()).scalar("k").scalar(Layout.UNIT),
                search,
                (ambition, values) ->
                    new ReducedCertificate(
                        conditions.functions(),
                        conditions.mean(),
                        conditions.batch(),
                        conditions.scheme(),
                        conditions.order(),
                        Numbers.of(BigDecimal.ONE.subtract(gap.apply(ambition))),
                        measure,
                        Numbers.of(Numbers.round(values.scalar("k"), 4, RoundingMode.CEILING)),
                        Coefficients.of(values),
                        Optional.empty())),
            lowerBound(),
            true);
    return new ReducedResult(
        outcome.status(),
        outcome.proof().map(proof -> Numbers.round(proof.rate(), 400, RoundingMode.CEILING)),
        Optional.of(lowerBound()),
        outcome.proof(),
        outcome.loose());
  }

  private Ratio.Problem constant(Real rho, Measure measure) {
    return new Ratio.Problem(
        unknowns -> theorem().bound(rho, measure, unknowns), () -> theorem().magnitudes(true));
  }

  /**
   * About the 1 − ρ of {@link #rate}, unproved; 0 if there is none, or if quadratics keep it under
   * {@code least}.
   */
  public double estimateGap(double least, double tolerance, Neighbour neighbour) {
    return quadratics.mayReach(least)
        ? search(false).estimate(quadratics.roughGap(), tolerance, neighbour)
        : 0;
  }

  /**
   * After an estimate above 0: how far it moves for each of some schemes very near this one. NaN
   * where that is not known.
   */
  public double[] shifts(Neighbour neighbour, List<SchemeProver> nearby) {
    // Gradient descent has a state fewer than its neighbours with momentum.
    if (!nearby.stream().allMatch(other -> other.theorem().states() == theorem().states())) {
      return nearby.stream().mapToDouble(other -> Double.NaN).toArray();
    }
    return search(false)
        .shifts(
            neighbour,
            nearby.stream()
                .<ParametricLmis>map(
                    other -> (gap, unknowns) -> other.theorem().rate(Real.ONE.minus(gap), unknowns))
                .toList());
  }

  /** About the constant of {@link #at}, unproved; infinite if there is none. */
  public double estimateConstant(double gap, Measure measure, Neighbour neighbour) {
    if (!quadratics.mayReach(gap)) {
      return Double.POSITIVE_INFINITY;
    }
    Real rho = Real.ONE.minus(Real.approximately(gap));
    return 1
        / RatioSearch.estimate(
            constant(rho, measure), options.solver(), 5 * RateConstant.TOLERANCE, neighbour);
  }

  /** About the 1 − ρ that quadratics allow, unproved. */
  public double estimateCeiling() {
    return quadratics.roughGap();
  }
}
