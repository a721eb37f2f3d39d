package org.sgdiqc.lyapunov;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.analysis.upper.RateConstant;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.quadratic.WorstRows;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.lyapunov.theorem.Lmis;
import org.sgdiqc.lyapunov.theorem.Prepared;
import org.sgdiqc.lyapunov.theorem.Term;
import org.sgdiqc.lyapunov.theorem.Theorem;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * Finds the bounds of a {@link RecipeAnalysis} that are for no number of steps: the rate, its
 * witness and the floors.
 */
final class SteadyBounds {
  private static final LowerBound TRIVIAL = new LowerBound(BigDecimal.ZERO, BigFraction.ZERO);

  private final RecipeAnalysis analysis;
  private final ProofOptions options;
  private final List<Optional<RecipeWitness>> witness = new ArrayList<>();
  private @Nullable Attempt best;

  SteadyBounds(RecipeAnalysis analysis, ProofOptions options) {
    this.analysis = analysis;
    this.options = options;
  }

  private LowerBound lower() {
    return witness().map(RecipeWitness::lowerBound).orElse(TRIVIAL);
  }

  /** The conditions of a rate, and what they gave. */
  private record Attempt(Prepared prepared, Lmis lmis, RecipeResult rate) {}

  private Attempt attempt(Prepared with) {
    Lmis lmis = with.rate(true);
    double ceiling = Math.min(1 - 1e-9, lower().gap());
    return new Attempt(
        with,
        lmis,
        certifyRate(
            with,
            lmis,
            () -> with.search(lmis).maximise(0.6 * ceiling, ceiling, 0.7 * options.tolerance()),
            gap -> gap));
  }

  /** More effort is spent only while the rate is far from its lower bound. */
  private Attempt best() {
    if (best == null) {
      Prepared usual = analysis.prepared();
      Attempt found = usual.isLarge() ? attempt(usual.with(Prepared.Effort.LEAN)) : null;
      found = found == null || isShort(found, 0.999) ? attempt(usual) : found;
      if (isShort(found, usual.isLong ? 0.7 : 0.99)
          && !usual.knowsOutput()
          && !usual.with(Prepared.Effort.RICH).isLarge()) {
        Attempt rich = attempt(usual.with(Prepared.Effort.RICH));
        found = rich.rate.gap() > 1.001 * found.rate.gap() ? rich : found;
      }
      best = found;
    }
    return best;
  }

  private boolean isShort(Attempt found, double share) {
    return found.rate.gap() < share * lower().gap();
  }

  private boolean canConverge() {
    return analysis.isSteady() && !lower().showsInstability();
  }

  private RecipeResult certifyRate(
      Prepared with, Lmis lmis, Supplier<Search.Result> search, UnaryOperator<BigDecimal> gap) {
    return steady(
        true,
        () ->
            new Certifier.Family<>(
                lmis.layout(),
                search,
                (ambition, values) -> {
                  Map<String, Map<String, BigFraction>> weights = lmis.named(values);
                  Stream.of(Term.DISTANCE, Term.NOISE, Term.GRADIENT)
                      .forEach(name -> roundUp(weights, Theorem.START, name, 4));
                  return analysis.proof(
                      with,
                      RecipeCertificate.Kind.RATE,
                      Measure.DISTANCE,
                      Numbers.of(BigDecimal.ONE.subtract(gap.apply(ambition))),
                      Optional.empty(),
                      weights);
                }),
        RecipeCertificate::rho);
  }

  private static void roundUp(
      Map<String, Map<String, BigFraction>> weights, String group, String name, int digits) {
    if (weights.containsKey(group)) {
      weights
          .get(group)
          .computeIfPresent(
              name,
              (key, weight) -> Numbers.of(Numbers.round(weight, digits, RoundingMode.CEILING)));
    }
  }

  /** Takes the bound that a proof gives. */
  private RecipeResult steady(
      boolean isRate,
      Supplier<Certifier.Family<RecipeCertificate>> family,
      Function<RecipeCertificate, BigFraction> bound) {
    if (!canConverge()) {
      return hopeless(isRate);
    }
    Certifier.Outcome<RecipeCertificate> outcome = Certifier.certify(family.get(), lower(), true);
    Optional<RecipeWitness> shown = witness().filter(any -> isRate);
    return new RecipeResult(
        outcome.status(),
        outcome
            .proof()
            .map(
                proof ->
                    Numbers.round(
                        bound.apply(proof), isRate ? 400 : digits(), RoundingMode.CEILING)),
        shown.map(RecipeWitness::lowerBound),
        outcome.proof(),
        outcome.loose() || (!isRate && chosen().effort == Prepared.Effort.LEAN),
        shown,
        OptionalDouble.empty());
  }

  private RecipeResult hopeless(boolean isRate) {
    Optional<RecipeWitness> shown = witness().filter(any -> isRate);
    return new RecipeResult(
        analysis.isSteady() ? Status.UNSTABLE : Status.NOT_CERTIFIED,
        Optional.empty(),
        shown.map(RecipeWitness::lowerBound),
        Optional.empty(),
        false,
        shown,
        OptionalDouble.empty());
  }

  private int digits() {
    return 3 + (int) Math.ceil(-StrictMath.log10(options.tolerance()));
  }

  Optional<RecipeWitness> witness() {
    if (witness.isEmpty()) {
      Plan plan = analysis.prepared().plan;
      Map<String, BigFraction> resting =
          Numbers.signum(analysis.problem().noise()) > 0
              ? analysis.prepared().rest.factors().getOrDefault(Constants.NOISE, Map.of())
              : Map.of();
      witness.add(
          !analysis.isSteady()
              ? Optional.empty()
              : new WorstRows(plan)
                  .rate(analysis.prepared().first(Measure.DISTANCE).step(), resting)
                  .map(
                      found ->
                          new RecipeWitness(
                              analysis.recipe(),
                              analysis.givens(),
                              found.rows(),
                              resting,
                              Numbers.of(found.value()),
                              plan.rounded())));
    }
    return witness.get(0);
  }

  Prepared chosen() {
    return canConverge() ? best().prepared : analysis.prepared();
  }

  RecipeResult rate() {
    return canConverge() ? best().rate : hopeless(true);
  }

  RecipeResult leastConstant(BigDecimal rho) {
    if (rho.signum() <= 0 || rho.compareTo(BigDecimal.ONE) >= 0) {
      throw Refusal.of("rate must be above 0 and below 1, but is {}", rho);
    }
    BigDecimal gap = BigDecimal.ONE.subtract(rho);
    if (!canConverge()) {
      return hopeless(true);
    }
    Prepared with = best().prepared;
    Lmis lmis = best().lmis;
    // A gradient of the length l is as dear as a distance of 1.
    double slope = Math.pow(Numbers.toDouble(analysis.problem().mean().l()), 2);
    Map<String, Double> prices =
        Map.of(Term.DISTANCE, 1.0, Term.NOISE, slope, Term.GRADIENT, slope);
    RecipeResult least =
        certifyRate(
            with,
            lmis,
            () ->
                rho.compareTo(lower().value()) <= 0
                    ? new Search.Result(List.of(), true)
                    : !lmis.has(Theorem.START)
                        ? with.search(lmis).at(gap)
                        : RatioSearch.maximise(
                            lmis.cheapest(
                                Real.of(rho).approximate(),
                                (group, name) ->
                                    group.equals(Theorem.START)
                                        ? prices.getOrDefault(name, 0.0)
                                        : 0),
                            options.solver(),
                            RateConstant.TOLERANCE),
            ratio -> gap);
    return least.status() == Status.SOLVER_FAILED
        ? certifyRate(with, lmis, () -> with.search(lmis).at(gap), same -> same)
        : least;
  }

  RecipeResult floor(Measure measure) {
    if (analysis.isNoiseFree()) {
      return new RecipeResult(
          rate().status(),
          rate().value().map(rho -> BigDecimal.ZERO),
          Optional.empty(),
          Optional.empty(),
          false,
          Optional.empty(),
          OptionalDouble.empty());
    }
    return steady(
        false,
        () -> {
          Lmis lmis = chosen().lmis(chosen().theorem(true, measure).floor());
          return new Certifier.Family<>(
              lmis.layout(),
              () ->
                  RatioSearch.maximise(
                      Prepared.leastFloor(lmis), options.solver(), 0.7 * options.tolerance()),
              (ambition, values) -> {
                Map<String, Map<String, BigFraction>> weights = lmis.named(values);
                roundUp(weights, Theorem.DECREASE, Term.NOISE, digits());
                return analysis.proof(
                    chosen(),
                    RecipeCertificate.Kind.FLOOR,
                    measure,
                    BigFraction.ONE,
                    Optional.empty(),
                    weights);
              });
        },
        proof -> proof.noiseGain().multiply(analysis.problem().noise()));
  }
}
