package org.sgdiqc.lyapunov.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.recipe.syntax.Node;

/** Finds the {@link Rest} of a recipe by exact linear algebra, one constant after the other. */
public final class RestSearch {
  private final Plan plan;
  private final List<String> states;
  private final List<Step> steps;
  private final Space opening;
  private final Constants constants;
  private final Map<String, Combination> start;

  /** The general element of what can be reached, with the constants among its coordinates. */
  private final Map<String, Combination> reached;

  /** Takes some steps, the last of which is typical, and the output. */
  private RestSearch(Plan plan, List<Step> some, Step output) {
    this.plan = plan;
    states = List.copyOf(plan.recipe().outline().states().keySet());
    steps = Stream.concat(some.stream(), Stream.of(output)).toList();
    opening = new Space(plan);
    constants = Constants.fresh(opening, true);
    Run.Place before =
        Run.Place.of(Map.of("start", constants.minimiser().plus(opening.fresh(0, false, 1))));
    List<Run.Place> places = new Run(opening, constants, before, true).through(plan.setup());
    start = places.get(0).known();
    Step typical = some.get(some.size() - 1);
    reached =
        Reach.of(opening, Stage.from(opening, constants, places, typical, false))
            .closed(plan, typical)
            .general(opening);
  }

  /**
   * The rest of all steps, for δ* too if there is one.
   *
   * @throws InvalidInputException naming what is to blame, if they cannot rest at the minimiser
   */
  public static Rest of(Plan.Moment first) {
    List<Step> steps = new ArrayList<>(List.of(first.step()));
    if (!first.plan().recipe().varies()) {
      return new RestSearch(first.plan(), steps, first.output()).rest();
    }
    // The first step is often a special case. Any later one that does not rest joins the two.
    steps.add(first.plan().givens().steps().orElseThrow() > 1 ? first.next().step() : first.step());
    while (true) {
      Rest rest = new RestSearch(first.plan(), steps, first.output()).rest();
      Optional<Rest.Blame> blame = rest.firstFailure(first);
      if (blame.isEmpty()) {
        return rest;
      }
      steps.add(0, blame.get().step());
    }
  }

  private Rest rest() {
    Map<String, Map<String, BigFraction>> factors = new LinkedHashMap<>();
    for (String constant : List.of(Constants.MINIMISER, Constants.GRADIENT, Constants.NOISE)) {
      if (constants.named().containsKey(constant)) {
        solve(constant).ifPresent(found -> factors.put(constant, found));
      } else if (constant.equals(Constants.NOISE)) {
        factors.put(constant, Map.of());
      }
    }
    return new Rest(factors);
  }

  /**
   * Each equation is a combination of unknowns that is 0. The factors of the states come first, and
   * the last unknown is 1.
   */
  private Optional<Map<String, BigFraction>> solve(String constant) {
    int one = states.size() + opening.atoms();
    List<Combination> equations = new ArrayList<>();
    for (int k = 0; k < states.size(); k++) {
      if (constant.equals(Constants.NOISE)
          && !plan.recipe().outline().states().getOrDefault(states.get(k), false)) {
        equations.add(Combination.unit(k));
      }
    }
    for (Step step : steps) {
      for (Map.Entry<Rest.Demand, Map<Integer, Combination>> demand :
          demands(constant, step, one).entrySet()) {
        equations.addAll(demand.getValue().values());
        if (solution(equations, one).isEmpty()) {
          return refuse(constant, demand.getKey().at(), demand.getKey().words());
        }
      }
    }
    List<Combination> within = new ArrayList<>(equations);
    boolean spread = constant.equals(Constants.NOISE);
    for (String name :
        Stream.concat(states.stream(), constants.named().keySet().stream()).toList()) {
      Combination general = reached.getOrDefault(name, Combination.ZERO);
      Combination part = spread ? opening.spread(general) : opening.mean(general);
      Combination equation =
          states.contains(name)
              ? Combination.unit(states.indexOf(name))
              : name.equals(constant) ? Combination.unit(one) : Combination.ZERO;
      for (int i = 0; i < part.size(); i++) {
        equation =
            equation.plus(part.factor(i).negate(), Combination.unit(states.size() + part.key(i)));
      }
      within.add(equation);
    }
    // One step of a recipe that varies may reach less than all of them do.
    List<Combination> chosen =
        solution(within, one).isPresent() ? within : plan.recipe().varies() ? equations : null;
    return chosen == null
        ? refuse(
            constant,
            plan.recipe().outline().output(),
            "no state that it can reach from its start is at rest")
        : nearStart(chosen, constant, one);
  }

  /** Where there is a choice, the start's own factor keeps the constant out of the difference. */
  private Optional<Map<String, BigFraction>> nearStart(
      List<Combination> equations, String constant, int one) {
    int key = Objects.requireNonNull(constants.named().get(constant)).key(0);
    for (int k = 0; k < states.size(); k++) {
      equations.add(
          Combination.unit(k)
              .plus(
                  start.getOrDefault(states.get(k), Combination.ZERO).get(key).negate(),
                  Combination.unit(one)));
      if (solution(equations, one).isEmpty()) {
        equations.remove(equations.size() - 1);
      }
    }
    return solution(equations, one);
  }

  private Optional<Map<String, BigFraction>> refuse(String constant, Node at, String blame) {
    if (constant.equals(Constants.NOISE)) {
      return Optional.empty();
    }
    throw plan.recipe()
        .outline()
        .source()
        .error(
            at,
            "the method cannot rest at the minimiser{}: even there, {}",
            constant.equals(Constants.GRADIENT)
                ? ", where the proximal term leaves the gradient nonzero"
                : "",
            blame);
  }

  /** For each demand and each basis vector in it, an equation. */
  private Map<Rest.Demand, Map<Integer, Combination>> demands(String constant, Step step, int one) {
    Space space = new Space(plan);
    Combination atom = space.fresh(0, constant.equals(Constants.NOISE), 1);
    Map<Rest.Demand, Map<Integer, Combination>> equations = new LinkedHashMap<>();
    for (int k = 0; k <= states.size(); k++) {
      Map<String, Combination> probe = new HashMap<>();
      for (String state : states) {
        probe.put(state, states.indexOf(state) == k ? atom : Combination.ZERO);
      }
      Combination unknown = Combination.unit(k < states.size() ? k : one);
      Rest.demands(
              space,
              Constants.of(k < states.size() ? Map.of() : Map.of(constant, atom)),
              probe,
              step)
          .forEach(
              (demand, vector) -> {
                Map<Integer, Combination> rows =
                    equations.computeIfAbsent(demand, key -> new TreeMap<>());
                for (int i = 0; i < vector.size(); i++) {
                  rows.merge(vector.key(i), unknown.times(vector.factor(i)), Combination::plus);
                }
              });
    }
    return equations;
  }

  /** With every free unknown at 0; empty if the equations contradict each other. */
  private Optional<Map<String, BigFraction>> solution(List<Combination> equations, int one) {
    Span span = new Span();
    equations.forEach(span::add);
    Map<String, BigFraction> factors = new LinkedHashMap<>();
    for (Combination row : span.basis()) {
      if (row.key(0) == one) {
        return Optional.empty();
      }
      if (row.key(0) < states.size() && !row.get(one).isZero()) {
        factors.put(states.get(row.key(0)), row.get(one).negate().toFraction());
      }
    }
    return Optional.of(factors);
  }
}
