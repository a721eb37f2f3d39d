package org.sgdiqc.lyapunov.theorem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.lyapunov.quadratic.WorstRows;
import org.sgdiqc.lyapunov.symbols.Rest;
import org.sgdiqc.lyapunov.symbols.RestSearch;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Neighbour;
import org.sgdiqc.sdp.search.ParametricLmis;
import org.sgdiqc.sdp.search.Ratio;
import org.sgdiqc.sdp.search.RatioSearch;
import org.sgdiqc.sdp.search.Search;

/**
 * A recipe on a problem, with what all its proofs share. It also gives the unproved estimates by
 * which designs are found. Not safe for use by several threads.
 */
public final class Prepared {
  private static final int LARGE = 700;

  public final Plan plan;
  public final ProofOptions options;
  public final Rest rest;

  /**
   * A storage that lists all that a step computes gains much where a proximal step follows a draw,
   * and little elsewhere.
   */
  public final boolean isLong;

  public final Effort effort;

  /** By whether each step calls grad at the output. */
  private final Map<Boolean, Plan.Moment> firsts;

  private @Nullable Lmis ofRate;

  /** How much a proof may use. */
  public enum Effort {
    /** The states alone, and the facts of one step. */
    LEAN,
    USUAL,
    /** Also a call of grad at the output, whatever is measured. */
    RICH
  }

  private Prepared(Prepared usual, Effort effort) {
    this.effort = effort;
    plan = usual.plan;
    options = usual.options;
    rest = usual.rest;
    isLong = usual.isLong;
    firsts = usual.firsts;
  }

  /** Refuses a recipe that cannot rest at the minimiser. */
  public Prepared(Recipe recipe, Givens givens, ProofOptions options, Measure usual) {
    this.options = options;
    effort = Effort.USUAL;
    firsts = new HashMap<>();
    plan = new Plan(recipe, givens);
    Plan.Moment first = first(usual);
    rest = RestSearch.of(first);
    isLong =
        Stream.of(first, givens.steps().orElse(1) > 1 ? first.next() : first)
            .flatMap(moment -> moment.step().ops().stream())
            .anyMatch(
                op -> op.late() && (op.kind() == Op.Kind.PROX || op.kind() == Op.Kind.PROXES));
  }

  public Prepared with(Effort other) {
    return other == effort ? this : new Prepared(this, other);
  }

  public boolean callsAtOutput(Measure measure) {
    return measure == Measure.LOSS || effort == Effort.RICH;
  }

  public Plan.Moment first(Measure measure) {
    return firsts.computeIfAbsent(callsAtOutput(measure), plan::first);
  }

  /** Whether a step makes the call at its output in any case. */
  public boolean knowsOutput() {
    return unknowns(with(Effort.RICH)) == unknowns(this);
  }

  /** Whether the usual conditions would take the solver minutes. */
  public boolean isLarge() {
    return unknowns(this) > LARGE;
  }

  private int unknowns(Prepared other) {
    return other.theorem(rest.isNoiseFree(), Measure.DISTANCE).steady().stream()
        .mapToInt(condition -> condition.terms.size())
        .sum();
  }

  public Lmis lmis(List<Condition> conditions) {
    return new Lmis(
        plan.recipe(),
        effort == Effort.LEAN ? conditions.stream().map(Condition::lean).toList() : conditions);
  }

  public Theorem theorem(boolean noisy, Measure measure) {
    return new Theorem(first(measure), rest, noisy, measure, isLong);
  }

  /** The conditions of the rate, with or without its start. */
  public Lmis rate(boolean withStart) {
    return lmis(
        theorem(rest.isNoiseFree(), Measure.DISTANCE).steady().stream()
            .filter(condition -> withStart || !condition.name.equals(Theorem.START))
            .toList());
  }

  private Lmis rateAlone() {
    if (ofRate == null) {
      ofRate = rate(false);
    }
    return ofRate;
  }

  /** Its ambition is 1 − ρ. */
  public Search search(Lmis lmis) {
    return new Search(system(lmis), lmis.magnitudes, options.solver());
  }

  private static ParametricLmis system(Lmis lmis) {
    return (gap, unknowns) -> lmis.at(Real.ONE.minus(gap), unknowns);
  }

  /** The least μ of a floor. */
  public static Ratio.Problem leastFloor(Lmis lmis) {
    return lmis.cheapest(
        Real.ONE,
        (group, name) -> group.equals(Theorem.DECREASE) && name.equals(Term.NOISE) ? 1 : 0);
  }

  /** The value of the parameter {@code cost}, or 1 without it. */
  public double cost() {
    return Numbers.toDouble(plan.setup().parameters().getOrDefault("cost", BigFraction.ONE));
  }

  /** About the most that quadratics allow 1 − ρ to be. */
  public double estimateCeiling() {
    return new WorstRows(plan).estimateGap(first(Measure.DISTANCE).step(), Map.of());
  }

  /** About the best 1 − ρ; 0 if there is none, or if quadratics keep it under {@code least}. */
  public double estimateGap(double least, double tolerance, Neighbour neighbour) {
    double ceiling = estimateCeiling();
    return ceiling > Math.max(least, Certifier.MIN_GAP)
        ? search(rateAlone()).estimate(Math.min(1 - 1e-9, 1.1 * ceiling), tolerance, neighbour)
        : 0;
  }

  /**
   * After an estimate above 0: how far it moves for each of some recipes very near this one; NaN
   * where that is not known.
   */
  public double[] shifts(Neighbour neighbour, List<Prepared> nearby) {
    return nearby.stream().allMatch(other -> other.rateAlone().fits(rateAlone()))
        ? search(rateAlone())
            .shifts(neighbour, nearby.stream().map(other -> system(other.rateAlone())).toList())
        : nearby.stream().mapToDouble(other -> Double.NaN).toArray();
  }

  /** About the μ of the noise floor; infinite if there is none. */
  public double estimateNoiseGain(double tolerance, Neighbour neighbour) {
    return 1
        / RatioSearch.estimate(
            leastFloor(lmis(theorem(true, Measure.DISTANCE).floor())),
            options.solver(),
            tolerance,
            neighbour);
  }
}
