package org.sgdiqc.lyapunov.symbols;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.recipe.syntax.Outline;
import org.sgdiqc.sdp.model.Real;

/**
 * A state that every step leaves alone when all calls are made at the minimiser.
 *
 * @param factors for each of z*, g* and δ* that it covers, the factor of that constant in each
 *     state
 */
public record Rest(Map<String, Map<String, BigFraction>> factors) {
  /** Whether the method rests at any noise. */
  public boolean isNoiseFree() {
    return factors.containsKey(Constants.NOISE);
  }

  /** The same, for a run in which δ* is 0 or stays. */
  public Rest withoutNoise() {
    Map<String, Map<String, BigFraction>> fewer = new LinkedHashMap<>(factors);
    fewer.remove(Constants.NOISE);
    return new Rest(fewer);
  }

  public Combination of(String state, Constants constants) {
    Combination sum = Combination.ZERO;
    for (Map.Entry<String, Combination> constant : constants.named().entrySet()) {
      sum =
          sum.plus(
              Real.of(
                  factors
                      .getOrDefault(constant.getKey(), Map.of())
                      .getOrDefault(state, BigFraction.ZERO)),
              constant.getValue());
    }
    return sum;
  }

  /** What keeps a step from resting. */
  public record Blame(Step step, String words) {}

  /** The first among the output and all steps, of which a recipe that does not vary has one. */
  public Optional<Blame> firstFailure(Plan.Moment first) {
    Plan plan = first.plan();
    Plan.Moment now = first;
    for (long t = 0; t < (plan.recipe().varies() ? plan.givens().steps().orElseThrow() : 1); t++) {
      Optional<Blame> blame = failure(plan, now.step());
      if (blame.isPresent()) {
        return blame;
      }
      now = now.next();
    }
    return failure(plan, now.output());
  }

  /** The same for δ* alone, in words. */
  public Optional<String> noiseFailure(Plan plan, Step step) {
    Space space = new Space(plan);
    return failure(space, Constants.of(Map.of(Constants.NOISE, space.fresh(0, true, 1))), step)
        .map(blame -> "the rest state, as " + blame.words);
  }

  private Optional<Blame> failure(Plan plan, Step step) {
    Space space = new Space(plan);
    return failure(space, Constants.fresh(space, isNoiseFree()), step);
  }

  private Optional<Blame> failure(Space space, Constants constants, Step step) {
    Map<String, Combination> states = new HashMap<>();
    space
        .plan
        .recipe()
        .outline()
        .states()
        .keySet()
        .forEach(state -> states.put(state, of(state, constants)));
    return demands(space, constants, states, step).entrySet().stream()
        .filter(demand -> !demand.getValue().isZero())
        .findFirst()
        .map(demand -> new Blame(step, demand.getKey().words()));
  }

  /** Something that must be 0 at rest. */
  record Demand(String key, String words, Node at) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Demand demand && key.equals(demand.key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  /** They are linear in the constants and the states together. */
  static Map<Demand, Combination> demands(
      Space space, Constants constants, Map<String, Combination> states, Step step) {
    Map<Demand, Combination> demands = new LinkedHashMap<>();
    Run run = new Run(space, constants, Run.Place.of(states), true);
    List<Run.Place> ends =
        run.through(
            step,
            (op, operands) -> {
              switch (op.kind()) {
                case GRADS, PROX, PROXES -> {
                  demands.put(
                      new Demand(
                          op.name(),
                          op.kind() == Op.Kind.GRADS
                              ? "this gradient is taken elsewhere"
                              : "this proximal point lies elsewhere",
                          op.at()),
                      operands.get(0).minus(constants.resting(op)));
                  return op.kind() == Op.Kind.GRADS ? constants.rows() : constants.minimiser();
                }
                case COMPRESS, INEXACT, GOSSIP -> {
                  demands.put(
                      new Demand(
                          op.name(),
                          "the argument of this call is not 0, so its error stays",
                          op.at()),
                      op.kind() == Op.Kind.GOSSIP
                          ? space.spread(operands.get(0))
                          : operands.get(0));
                  return operands.get(0);
                }
                default -> {
                  return run.apply(op, operands);
                }
              }
            });
    Outline outline = space.plan.recipe().outline();
    for (Run.Place end : ends) {
      end.known()
          .forEach(
              (name, vector) ->
                  demands.put(
                      name.equals(Step.OUTPUT)
                          ? new Demand(name, "the output lies elsewhere", outline.output())
                          : new Demand(
                              end.prefix() + name,
                              "the state " + name + " keeps moving",
                              outline.lastChange(name)),
                      vector.minus(states.getOrDefault(name, constants.minimiser()))));
    }
    return demands;
  }
}
