package org.sgdiqc.lyapunov;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.quadratic.Course;
import org.sgdiqc.lyapunov.quadratic.Rows;
import org.sgdiqc.lyapunov.quadratic.WorstRows;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.lyapunov.theorem.Chain;
import org.sgdiqc.lyapunov.theorem.Lmis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.lyapunov.theorem.Term;
import org.sgdiqc.lyapunov.theorem.Theorem;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.Ratio;
import org.sgdiqc.sdp.search.RatioSearch;

/**
 * Proves a bound after T steps: by a chain, and for a recipe that does not vary by one storage too.
 */
final class AfterSteps {
  /** Relative. Double precision allows a chain no more than this. */
  private static final double CHAIN_TOLERANCE = 2e-5;

  private static final double ROUGH = 1e-3;
  private static final int DIGITS = 7;

  /** An error under this share of the first counts as this. */
  private static final double LEAST_SHARE = 1e-200;

  private static final LowerBound TRIVIAL = new LowerBound(BigDecimal.ZERO, BigFraction.ZERO);

  private final RecipeAnalysis analysis;
  private final Prepared prepared;
  private final Horizon horizon;
  private final Consumer<String> progress;
  private final double distance;
  private final double noise;

  AfterSteps(RecipeAnalysis analysis, Horizon horizon, Consumer<String> progress) {
    this.analysis = analysis;
    this.horizon = horizon;
    this.progress = progress;
    if (!analysis.isSteady() && horizon.steps() > RecipeCertificate.MAX_CHAIN) {
      throw Refusal.of(
          "steps must be at most {} for a recipe that varies, or where the mean's m is 0, but is"
              + " {}",
          RecipeCertificate.MAX_CHAIN,
          horizon.steps());
    }
    prepared = analysis.prepared();
    noise = Numbers.toDouble(analysis.problem().noise());
    // A start without a price would leave the solver no optimum.
    double least =
        1e-5 * Math.sqrt(noise > 0 ? noise : 1) / Numbers.toDouble(analysis.problem().mean().l());
    distance =
        Numbers.signum(horizon.distance()) > 0 ? Numbers.toDouble(horizon.distance()) : least;
  }

  /**
   * What each unknown adds to the bound. A gradient at the minimiser is priced as l times the
   * distance.
   */
  private double price(String name) {
    return switch (name) {
      case Term.DISTANCE -> distance * distance;
      case Term.NOISE -> noise;
      case Term.GRADIENT -> Math.pow(distance * Numbers.toDouble(analysis.problem().mean().l()), 2);
      default -> 0;
    };
  }

  RecipeResult prove(boolean withChain) {
    boolean chained = withChain && horizon.steps() <= RecipeCertificate.MAX_CHAIN;
    List<Certifier.Outcome<RecipeCertificate>> outcomes = new ArrayList<>();
    OptionalDouble quadratic = OptionalDouble.empty();
    if (chained) {
      double[] gauges = gauges();
      // The gauges have walked every step, so that both threads only read them.
      CompletableFuture<OptionalDouble> worst = CompletableFuture.supplyAsync(this::onQuadratics);
      outcomes.add(
          Certifier.certify(
              chain(
                  gauges,
                  Math.max(
                      CHAIN_TOLERANCE * (horizon.steps() > 100 ? 5 : 1),
                      prepared.options.tolerance())),
              TRIVIAL,
              false));
      quadratic = worst.join();
    }
    if (analysis.isSteady() && (analysis.rate().status() == Status.CERTIFIED)) {
      outcomes.add(Certifier.certify(steady(), TRIVIAL, false));
    }
    Optional<Certifier.Outcome<RecipeCertificate>> best =
        outcomes.stream()
            .filter(outcome -> outcome.proof().isPresent())
            .min(Comparator.comparing(outcome -> bound(outcome.proof().orElseThrow())));
    Optional<RecipeCertificate> proof = best.flatMap(Certifier.Outcome::proof);
    return new RecipeResult(
        proof.isPresent()
            ? Status.CERTIFIED
            : outcomes.isEmpty() ? analysis.rate().status() : Status.SOLVER_FAILED,
        proof.map(found -> Numbers.round(bound(found), DIGITS, RoundingMode.CEILING)),
        Optional.empty(),
        proof,
        proof.isPresent() && (outcomes.get(0).loose() || outcomes.get(0).proof().isEmpty()),
        Optional.empty(),
        quadratic);
  }

  private static BigFraction bound(RecipeCertificate proof) {
    return proof.run().orElseThrow().bound();
  }

  double estimate() {
    if (horizon.steps() > RecipeCertificate.MAX_CHAIN) {
      return analysis.rate().status() == Status.CERTIFIED
          ? new Steady().least().getValue()
          : Double.POSITIVE_INFINITY;
    }
    double[] gauges = gauges();
    return chain(gauges, ROUGH).search().get().proposals().stream()
        .mapToDouble(found -> found.ambition().doubleValue() * scale(gauges))
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Course course(Rows rows, double from) {
    return new Course(prepared.first(horizon.measure()), rows, from, noise);
  }

  private OptionalDouble onQuadratics() {
    boolean brief = horizon.steps() <= 300;
    return new WorstRows(prepared.plan)
            .search(
                rows ->
                    course(rows, Numbers.toDouble(horizon.distance()))
                        .advance(horizon.steps())
                        .error(horizon.measure()),
                brief ? 20 : 8,
                brief ? 5 : 2)
            .stream()
            .mapToDouble(WorstRows.Found::value)
            .max();
  }

  /**
   * About the worst squared distance before each step and after the last. The storages are as many
   * orders of magnitude apart as these, so each condition is scaled by its own.
   */
  private double[] gauges() {
    double[] gauges = new double[(int) horizon.steps() + 1];
    int point =
        List.copyOf(analysis.recipe().outline().states().keySet())
            .indexOf(
                prepared
                    .rest
                    .factors()
                    .getOrDefault(Constants.MINIMISER, Map.of())
                    .keySet()
                    .stream()
                    .findFirst()
                    .orElse(""));
    new WorstRows(prepared.plan)
        .search(
            rows -> {
              Course course = course(rows, distance);
              for (int t = 0; t < gauges.length; t++) {
                gauges[t] =
                    Math.max(gauges[t], course.advance(t == 0 ? 0 : 1).size(Math.max(0, point)));
              }
              return 0;
            },
            1,
            0);
    // The true worst case may fall much more slowly than any quadratic.
    double least =
        analysis.isSteady() && analysis.rate().gap() > 0
            ? Math.pow(1 - analysis.rate().gap(), 2)
            : 1e-2;
    gauges[0] = Math.max(gauges[0], distance * distance);
    for (int t = 1; t < gauges.length; t++) {
      gauges[t] = Math.max(Math.max(gauges[t], least * gauges[t - 1]), LEAST_SHARE * gauges[0]);
    }
    return gauges;
  }

  /** About the bound. */
  private double scale(double[] gauges) {
    FunctionClass mean = analysis.problem().mean();
    return gauges[gauges.length - 1]
        * (horizon.measure() == Measure.DISTANCE
            ? 1
            : Math.max(Numbers.toDouble(mean.m()), Numbers.toDouble(mean.l()) / horizon.steps()));
  }

  private Certifier.Family<RecipeCertificate> chain(double[] gauges, double tolerance) {
    Chain chain = new Chain();
    double scale = scale(gauges);
    AtomicInteger done = new AtomicInteger(-1);
    prepared
        .theorem(noise > 0, horizon.measure())
        .chain(
            horizon.steps(),
            condition -> {
              int t = Math.max(0, done.getAndIncrement());
              chain.add(condition, gauges[t] / scale);
              if (t == Math.min(3, horizon.steps() - 1)) {
                chain.requireRoom(horizon.steps() / (t + 1.0));
              }
              progress.accept("stating step " + (t + 1) + " of " + horizon.steps());
              return true;
            });
    return new Certifier.Family<>(
        chain.layout(),
        () ->
            chain.cheapest(
                name -> price(name) / scale,
                prepared.options.solver(),
                tolerance,
                error ->
                    progress.accept(
                        "solving the chain: the gap is "
                            + (Double.isFinite(error) ? Numbers.format(error, 1) : "open"))),
        (ambition, values) -> {
          progress.accept("checking the chain exactly");
          return claim(
              prepared, RecipeCertificate.Kind.CHAIN, BigFraction.ONE, chain.named(values));
        });
  }

  private RecipeCertificate claim(
      Prepared with,
      RecipeCertificate.Kind kind,
      BigFraction rho,
      Map<String, Map<String, BigFraction>> weights) {
    BigFraction level = analysis.problem().noise();
    Function<BigFraction, RecipeCertificate> claiming =
        bound ->
            analysis.proof(
                with,
                kind,
                horizon.measure(),
                rho,
                Optional.of(new RecipeCertificate.Run(horizon.distance(), level, bound)),
                weights);
    return claiming.apply(
        Numbers.of(
            Numbers.round(
                claiming.apply(BigFraction.ZERO).error(horizon.steps(), horizon.distance(), level),
                DIGITS,
                RoundingMode.CEILING)));
  }

  private Certifier.Family<RecipeCertificate> steady() {
    Steady steady = new Steady();
    BigDecimal rho =
        BigDecimal.ONE.subtract(
            new BigDecimal(steady.gap(steady.least().getPoint()))
                .round(new MathContext(DIGITS, RoundingMode.FLOOR)));
    return new Certifier.Family<>(
        steady.lmis.layout(),
        () ->
            RatioSearch.maximise(
                steady.problem(
                    BigDecimal.ONE.subtract(rho).doubleValue(), Real.of(rho).approximate()),
                prepared.options.solver(),
                ROUGH),
        (ambition, values) ->
            claim(
                analysis.chosen(),
                RecipeCertificate.Kind.ERROR,
                Numbers.of(rho),
                steady.lmis.named(values)));
  }

  /** One storage, with ρ² V − V⁺ + μ σ∞² ≥ 0, summed as a geometric series. */
  private final class Steady {
    final Lmis lmis =
        analysis.chosen().lmis(analysis.chosen().theorem(noise > 0, horizon.measure()).steady());

    /**
     * The constant has a pole at the best rate, so the search is in the logarithm of the way there.
     */
    double gap(double x) {
      return -analysis.rate().gap() * StrictMath.expm1(-x);
    }

    /** The factors of the start's terms, and of the noise of each step. */
    private double[] factors(double gap) {
      double decay =
          Math.max(LEAST_SHARE, StrictMath.exp(2 * (horizon.steps() - 1) * StrictMath.log1p(-gap)));
      boolean stays = noise > 0 && !analysis.isNoiseFree();
      double sum = Math.max(1e-3, Math.min(horizon.steps() - 1.0, 1 / (gap * (2 - gap))));
      double size = decay * distance * distance + (stays ? noise : 0);
      return new double[] {
        Math.max(1e-9, decay * distance * distance / size) / (distance * distance), sum / size, size
      };
    }

    Ratio.Problem problem(double gap, Real rho) {
      if (!lmis.has(Theorem.START)) {
        throw prepared.theorem(false, horizon.measure()).dependsOnOrigin();
      }
      double[] factors = factors(gap);
      return lmis.cheapest(
          rho,
          (group, name) ->
              price(name)
                  * (group.equals(Theorem.START)
                      ? factors[0]
                      : group.equals(Theorem.DECREASE) ? factors[1] : 1 / factors[2]));
    }

    /** The best place for {@link #gap}, and about the bound there. */
    UnivariatePointValuePair least() {
      Neighbour neighbour = new Neighbour();
      UnivariatePointValuePair found =
          new BrentOptimizer(3e-2, 3e-2)
              .optimize(
                  new MaxEval(100),
                  GoalType.MINIMIZE,
                  new SearchInterval(0.01, 12, 1),
                  new UnivariateObjectiveFunction(
                      x ->
                          Math.min(
                              1e3 + x,
                              StrictMath.log(
                                  factors(gap(x))[2]
                                      / RatioSearch.estimate(
                                          problem(
                                              gap(x), Real.ONE.minus(Real.approximately(gap(x)))),
                                          prepared.options.solver(),
                                          10 * ROUGH,
                                          neighbour)))));
      return new UnivariatePointValuePair(found.getPoint(), StrictMath.exp(found.getValue()));
    }
  }
}
