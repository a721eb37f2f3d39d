package org.sgdiqc.synthesis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.reduced.SchemeProver;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.sdp.search.Neighbour;

/**
 * Designs methods with an estimator: anchored ones for SVRG, and (α, β, γ) for SAGA. The search is
 * local, so a better method may exist; each result is certified exactly. Immutable, and safe to
 * share between threads.
 *
 * <p>Each query throws {@link UnreachableTargetException} if it certifies no method.
 */
public final class ReducedSynthesis {
  /** Above any logarithm of an error or of a number of steps. */
  private static final double PENALTY = 1e20;

  private final ReducedAnalysis analysis;
  private final SchemeFamily family;

  private ReducedSynthesis(ReducedAnalysis analysis, SchemeFamily family) {
    this.analysis = analysis;
    this.family = family;
  }

  /**
   * Takes the chance of a refresh, which for SAGA is b / N, and whether there are proximal steps.
   */
  public static ReducedSynthesis of(
      ReducedAnalysis analysis, Estimator estimator, BigFraction refresh, boolean prox) {
    Scheme shape = new Scheme(Momentum.of(1, 0, 0), estimator, refresh, prox);
    shape.requireFit(analysis.problem().sampling());
    return new ReducedSynthesis(
        analysis,
        new SchemeFamily(
            analysis.problem(),
            shape,
            Optional.of(Form.GENERAL).filter(form -> estimator == Estimator.SAGA),
            false));
  }

  /** Searches the (α, β, γ) of a form, with either estimator. */
  public ReducedSynthesis restrictedTo(Form form) {
    return new ReducedSynthesis(
        analysis, new SchemeFamily(family.problem(), family.shape(), Optional.of(form), false));
  }

  /**
   * A method by a rule of thumb, with a rate and a constant for the measure. It takes no search;
   * empty if it has no proof.
   */
  public Optional<ReducedDesign> untuned(Measure measure) {
    return family
        .scheme(family.starts().get(0))
        .flatMap(
            scheme -> {
              double ceiling =
                  new SchemeProver(analysis.problem(), analysis.options(), scheme)
                      .estimateCeiling();
              return DoubleStream.of(0.8, 0.3)
                  .filter(share -> share * ceiling > 1e-19)
                  .mapToObj(
                      share ->
                          analysis.proveRate(
                              scheme,
                              BigDecimal.ONE.subtract(
                                  new BigDecimal(share * ceiling).round(new MathContext(2))),
                              measure))
                  .filter(bound -> bound.status() == Status.CERTIFIED)
                  .findFirst()
                  .map(bound -> new ReducedDesign(scheme, bound));
            });
  }

  /** The method with the best rate at the given refresh. */
  public ReducedDesign fastest() {
    Scheme scheme =
        family.shape().alwaysRefreshes() && family.form().isEmpty()
            ? family.tripleMomentum()
            : family
                .scheme(new PassSearch(analysis.options(), family, 1).run().point())
                .orElseThrow();
    return certified(scheme, analysis.rate(scheme));
  }

  /**
   * The method, and for SVRG the refresh, with the fewest passes over that many rows for a tenfold
   * drop.
   */
  public ReducedDesign fewestPasses(long rows) {
    if (family.shape().estimator() == Estimator.SAGA
        || family.problem().sampling().effectiveBatch().isEmpty()) {
      return fastest();
    }
    SchemeFamily free = new SchemeFamily(family.problem(), family.shape(), family.form(), true);
    BundleSearch.Plane found = new PassSearch(analysis.options(), free, rows).run();
    // Where batches are nearly as dear as all rows, plain full gradients win.
    boolean full =
        family.form().isEmpty()
            && -StrictMath.log(-StrictMath.log1p(-1 / Math.sqrt(family.problem().mean().kappa())))
                <= found.value();
    Scheme scheme =
        full
            ? family.tripleMomentum()
            : free.scheme(found.point()).orElseThrow(ReducedSynthesis::nothingFound);
    return certified(scheme, analysis.rate(scheme));
  }

  /** The method with the least bound on the error of the last iterate after the horizon's steps. */
  public ReducedDesign leastError(Horizon horizon) {
    Scheme scheme =
        withConstant(
            horizon.measure(), (logConstant, decay) -> logConstant - decay * (horizon.steps() - 1));
    return certified(scheme, analysis.error(scheme, horizon));
  }

  /**
   * The method that is certified to reach an error in the fewest steps, which its proof's horizon
   * gives.
   */
  public ReducedDesign fewestSteps(BigDecimal accuracy, BigFraction distance, Measure measure) {
    Tuning.requireAccuracy(accuracy);
    Horizon first = new Horizon(1, distance, measure);
    double wanted =
        StrictMath.log(
            accuracy.doubleValue() / Math.max(1e-100, Numbers.toDouble(distance.pow(2))));
    Scheme scheme =
        withConstant(
            measure,
            (logConstant, decay) -> StrictMath.log1p(Math.max(0, logConstant - wanted) / decay));
    // The best rate depends a little on the steps, and they on it.
    ReducedResult found = analysis.rate(scheme);
    for (int round = 0; round < 3; round++) {
      ReducedCertificate proof = certified(scheme, found).bound().proof().orElseThrow();
      double steps =
          1
              + Math.ceil(
                  Math.max(0, 1e-6 + StrictMath.log(Numbers.toDouble(proof.constant())) - wanted)
                      / (-2 * StrictMath.log1p(-found.gap())));
      if (!(steps <= Horizon.MAX_STEPS)) {
        throw new UnreachableTargetException(
            Status.NOT_CERTIFIED,
            "no method was certified to reach the accuracy "
                + Numbers.format(accuracy)
                + " within 1e15 steps");
      }
      Horizon horizon = first.withSteps((long) steps);
      found = round < 2 ? analysis.error(scheme, horizon) : ReducedAnalysis.error(proof, horizon);
    }
    return new ReducedDesign(scheme, found);
  }

  /** Minimises a function of log k and −2 log ρ. The last coordinate is log (1 − ρ). */
  private Scheme withConstant(Measure measure, DoubleBinaryOperator aim) {
    BundleSearch.Plane fastest = new PassSearch(analysis.options(), family, 1).run();
    Neighbour neighbour = new Neighbour();
    LocalSearch search =
        new LocalSearch(
            point ->
                family
                    .scheme(point)
                    .filter(scheme -> point[point.length - 1] < 0)
                    .map(
                        scheme -> {
                          double gap = StrictMath.exp(point[point.length - 1]);
                          double constant =
                              new SchemeProver(analysis.problem(), analysis.options(), scheme)
                                  .estimateConstant(gap, measure, neighbour);
                          return Math.min(
                              PENALTY,
                              aim.applyAsDouble(
                                  StrictMath.log(constant), -2 * StrictMath.log1p(-gap)));
                        })
                    .orElse(PENALTY),
            5e-3);
    double best = StrictMath.log(-StrictMath.expm1(-StrictMath.exp(-fastest.value())));
    if (!Double.isFinite(best)) {
      throw nothingFound();
    }
    for (double[] method :
        Stream.concat(Stream.of(fastest.point()), family.starts().stream()).toList()) {
      for (double slower : new double[] {0.005, 0.03, 0.12, 0.5, 1.5}) {
        double[] point = Arrays.copyOf(method, method.length + 1);
        point[method.length] = best - slower;
        search.evaluate(point);
      }
    }
    double[] sides = new double[search.best().length];
    Arrays.setAll(sides, j -> j == sides.length - 1 ? -0.05 : -0.25);
    search.descend(sides);
    return family.scheme(search.best()).orElseThrow(ReducedSynthesis::nothingFound);
  }

  private static ReducedDesign certified(Scheme scheme, ReducedResult bound) {
    if (bound.status() != Status.CERTIFIED) {
      throw new UnreachableTargetException(
          bound.status(), "no method was certified: " + bound.status().label());
    }
    return new ReducedDesign(scheme, bound);
  }

  private static UnreachableTargetException nothingFound() {
    return new UnreachableTargetException(
        Status.SOLVER_FAILED,
        "the search found no method with a rate; the refresh may be too rare for a proof");
  }
}
