package org.sgdiqc.lyapunov.theorem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.lyapunov.symbols.Form;
import org.sgdiqc.lyapunov.symbols.Reach;
import org.sgdiqc.lyapunov.symbols.Rest;
import org.sgdiqc.lyapunov.symbols.Run;
import org.sgdiqc.lyapunov.symbols.Space;
import org.sgdiqc.lyapunov.symbols.Stage;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.recipe.syntax.Outline;

/** The conditions of each bound on a recipe, stated once for the search and the exact check. */
public final class Theorem {
  public static final String START = "start";
  public static final String DECREASE = "decrease";
  public static final String ERROR = "error";

  private final Plan plan;
  private final Rest rest;
  private final boolean noisy;
  private final Measure measure;
  private final boolean isLong;
  private final Plan.Moment first;

  /**
   * The rest state needs a check of its own.
   *
   * @param noisy whether δ* is there; if the rest does not cover it, it stays as a constant state
   * @param isLong whether the storage lists all that a step computes
   */
  public Theorem(Plan.Moment first, Rest rest, boolean noisy, Measure measure, boolean isLong) {
    this.plan = first.plan();
    this.first = first;
    this.rest = rest;
    this.noisy = noisy;
    this.measure = measure;
    this.isLong = isLong;
  }

  /** What comes before repeat, less the rest state, and then the first step. */
  private final class Opening {
    final Space space = new Space(plan);
    final Constants constants = Constants.fresh(space, noisy);
    final Combination distance = space.fresh(0, false, 1);
    final List<Run.Place> places = new ArrayList<>();
    final List<Run> runs;

    Opening() {
      Run.Place before = Run.Place.of(Map.of("start", constants.minimiser().plus(distance)));
      for (Run.Place end : new Run(space, constants, before, true).through(plan.setup())) {
        Map<String, Combination> states = new LinkedHashMap<>(end.known());
        states.replaceAll((name, state) -> state.minus(rest.of(name, constants)));
        places.add(new Run.Place(end.prefix(), end.chance(), states, end.level()));
      }
      runs =
          Stage.from(
              space,
              Constants.of(
                  rest.isNoiseFree() ? Map.of() : Map.of(Constants.NOISE, constants.noise())),
              places,
              first.step(),
              isLong);
    }

    /** Empty if the recipe depends on the origin. */
    Optional<Condition> condition(Storage storage) {
      List<Term> terms = new ArrayList<>(storage.spent(space, runs, places));
      Condition bare = new Condition(START, space, terms);
      terms.add(square(START, Term.DISTANCE, distance));
      if (bare.holds(constants.noise())) {
        terms.add(square(START, Term.NOISE, constants.noise()));
      }
      if (bare.holds(constants.gradient())) {
        terms.add(square(START, Term.GRADIENT, constants.gradient()));
      }
      return bare.holds(constants.minimiser())
          ? Optional.empty()
          : Optional.of(new Condition(START, space, terms));
    }
  }

  private static Term square(String group, String name, Combination vector) {
    return new Term(group, name, true, false, Form.of(vector, vector));
  }

  /** Adds μ σ∞², where δ* stays. */
  private static Condition condition(String name, Stage stage, List<Term> some, List<Term> more) {
    List<Term> terms = new ArrayList<>(some);
    terms.addAll(more);
    if (!stage.constants.noise().isZero()) {
      terms.add(square(name, Term.NOISE, stage.constants.noise()));
    }
    return new Condition(name, stage.space, terms);
  }

  /** Minus the error of the output after a stage's step. */
  private List<Term> error(Stage stage, Plan.Moment after) {
    Form error = Form.ZERO;
    Step output = after.output();
    for (Run.Place end : stage.ends) {
      Run run = new Run(stage.space, stage.constants, end, true);
      Combination point =
          Objects.requireNonNull(run.through(output).get(0).known().get(Step.OUTPUT));
      error =
          error.plus(
              end.chance().negate(),
              measure == Measure.DISTANCE
                  ? Form.of(point, point)
                  : Form.of(
                      Objects.requireNonNull(run.values.get(Step.OUTPUT))
                          .plus(term(stage.space, point))));
    }
    return List.of(Term.fixed(error));
  }

  private Combination term(Space space, Combination output) {
    Outline outline = plan.recipe().outline();
    return !outline.calls("prox")
        ? Combination.ZERO
        : space
            .term(output)
            .orElseThrow(
                () ->
                    outline
                        .source()
                        .error(
                            outline.output(),
                            "the loss may be infinite here, as the output is not a result of prox"
                                + " on every path; measure the distance"));
  }

  /**
   * The conditions with one storage: its decrease by ρ², that it lies above the error, and its
   * start unless that depends on the origin.
   */
  public List<Condition> steady() {
    Opening opening = new Opening();
    Reach reach = Reach.of(opening.space, opening.runs).closed(plan, first.step());
    Stage falling = new Stage(plan, reach, first.step());
    Storage storage = Storage.of("storage", isLong, falling);
    Stage above = new Stage(plan, reach, first.step());
    List<Condition> conditions =
        new ArrayList<>(
            List.of(
                condition(
                    DECREASE,
                    falling,
                    storage.now(falling, true),
                    storage.spent(falling.space, falling.next(first.step(), isLong), falling.ends)),
                condition(ERROR, above, storage.now(above, false), error(above, first))));
    opening.condition(storage).ifPresent(conditions::add);
    return conditions;
  }

  /** The storage falls by the error less μ σ∞², and is bounded below. */
  public List<Condition> floor() {
    Opening opening = new Opening();
    Reach reach = Reach.of(opening.space, opening.runs).closed(plan, first.step());
    Stage falling = new Stage(plan, reach, first.step());
    Storage storage = Storage.of("storage", isLong, falling);
    List<Term> spent =
        new ArrayList<>(
            storage.spent(falling.space, falling.next(first.step(), isLong), falling.ends));
    spent.addAll(error(falling, first));
    Stage above = new Stage(plan, reach, first.step());
    return List.of(
        condition(DECREASE, falling, storage.now(falling, false), spent),
        condition("below", above, storage.now(above, false), List.of()));
  }

  /**
   * Hands on the start, and then the condition of each step, for as long as they are wanted. Each
   * step has a storage and a subspace of its own.
   *
   * @return whether all were wanted
   */
  public boolean chain(long steps, Predicate<Condition> wanted) {
    Opening opening = new Opening();
    Reach reach = Reach.of(opening.space, opening.runs);
    Plan.Moment now = first;
    Stage stage = new Stage(plan, reach, now.step());
    Storage storage = Storage.of("storage 0", isLong, stage);
    boolean goesOn = wanted.test(opening.condition(storage).orElseThrow(this::dependsOnOrigin));
    for (long t = 0; t < steps - 1 && goesOn; t++) {
      now = now.next();
      List<Run> runs = stage.next(now.step(), isLong);
      reach = reach.next(stage.space, runs);
      Stage next = new Stage(plan, reach, now.step());
      Storage later = Storage.of("storage " + (t + 1), isLong, next);
      goesOn =
          wanted.test(
              condition(
                  "step " + t,
                  stage,
                  storage.now(stage, false),
                  later.spent(stage.space, runs, stage.ends)));
      stage = next;
      storage = later;
    }
    return goesOn
        && wanted.test(
            condition(
                "step " + (steps - 1), stage, storage.now(stage, false), error(stage, now.next())));
  }

  public InvalidInputException dependsOnOrigin() {
    return Refusal.of(
        "{} has no bound after some steps, as a point starts at zero and not at start, so that the"
            + " run depends on where the origin is",
        plan.recipe());
  }
}
