package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.RecipeSynthesis;

/**
 * The theory of recipes. It also answers for the last iterate of a momentum method, under any
 * schedule.
 */
record Recipes(
    Question question,
    Context context,
    Setup setup,
    Optional<Recipe> written,
    OptionalLong steps,
    Timetable timetable)
    implements Theory {
  static final Coverage COVERAGE =
      new Coverage(
          "a recipe or a schedule",
          "recipes and schedules",
          Set.of(
              Input.TIGHT,
              Input.LEAST_BATCH,
              Input.LARGEST_LR,
              Input.DELAY,
              Input.GRADIENT_NOISE,
              Input.ESTIMATOR,
              Input.REFRESH,
              Input.ON_DATA,
              Input.IQC,
              Input.ORDER,
              Input.VARIANCE,
              Input.ACCURACY,
              Input.PASSES,
              Input.FRONT),
          true,
          Coverage.Iterate.LAST);

  static boolean isAsked(Question question, Context context) {
    return question.has(Input.RECIPE)
        || (!Estimators.isAsked(question, context)
            && (question.has(Input.SCHEDULE)
                || question.has(Input.WARMUP)
                || question.peek(Input.ITERATE).filter("last"::equalsIgnoreCase).isPresent()));
  }

  static Recipes read(Question given, Context context) {
    Question plain =
        given
            .without(Input.ESTIMATOR, "batch")
            .without(Input.DELAY, "0")
            .without(Input.GRADIENT_NOISE, "0");
    COVERAGE.require(plain);
    Iqc iqc = context.options().iqc();
    if (!iqc.equals(ProofOptions.DEFAULT.iqc())) {
      throw COVERAGE.refusal(
          "the multiplier "
              + iqc
              + "; it has inequalities of its own, so leave out --iqc and --order");
    }
    Optional<Recipe> written =
        plain.has(Input.RECIPE) ? Optional.of(RecipeSpec.read(plain)) : Optional.empty();
    Question question = written.map(recipe -> RecipeSpec.withBatch(plain, recipe)).orElse(plain);
    Setup setup = Setup.read(question, context);
    question.markUsed(Input.PROX);
    Timetable timetable = Timetable.read(question, written, context);
    OptionalLong steps =
        question.whole(Input.STEPS, 1, Horizon.MAX_STEPS).or(timetable::rows).stream()
            .mapToLong(count -> count)
            .findFirst();
    return new Recipes(
        steps.isPresent() && !question.has(Input.STEPS)
            ? question.with(Input.STEPS, Long.toString(steps.getAsLong()))
            : question,
        context,
        setup,
        written,
        steps,
        timetable);
  }

  @Override
  public Coverage coverage() {
    return COVERAGE;
  }

  private RecipeAnalysis analysis(Recipe recipe) {
    RecipeAnalysis analysis = RecipeAnalysis.of(recipe, setup.problem(), setup.options());
    analysis = setup.rows().isPresent() ? analysis.withRows(setup.rows().getAsLong()) : analysis;
    analysis = steps.isPresent() ? analysis.withSteps(steps.getAsLong()) : analysis;
    RecipeSpec.requireFit(analysis, question, setup);
    return analysis;
  }

  private RecipeSubject subject(RecipeAnalysis analysis) {
    return new RecipeSubject(setup, analysis, question.peek(Input.SCHEDULE), context.progress());
  }

  private long requireSteps() {
    return steps.orElseThrow(
        () ->
            Refusal.of(
                "{} is missing; a schedule and the last iterate are for a run of some length",
                question.name(Input.STEPS)));
  }

  @Override
  public Subject method() {
    return subject(
        analysis(
            written
                .map(recipe -> timetable.applied(recipe, question))
                .orElseGet(() -> timetable.recipe(question, setup, context, requireSteps()))));
  }

  private RecipeSynthesis synthesis(Recipe recipe) {
    String names =
        question.required(
            Input.FREE,
            "name the parameters that may move, among " + String.join(", ", recipe.parameters()));
    return RecipeSynthesis.of(
        analysis(timetable.applied(recipe, question)), List.of(names.strip().split("[,\\s]+")));
  }

  @Override
  public Subject fastest() {
    return subject(synthesis(written.orElseThrow()).fastest());
  }

  @Override
  public Answer tuned(Input goal) {
    if (goal == Input.RATE) {
      RecipeSynthesis synthesis =
          synthesis(
              written.orElseThrow(
                  () -> Refusal.of("a schedule has no rate; use {}", question.name(Input.STEPS))));
      BigDecimal rate = question.target(goal).orElseThrow();
      question.requireAllUsed(question.name(goal));
      return Answers.of(subject(synthesis.leastNoisy(rate))).with(new Finding.Traded());
    }
    RecipeSynthesis synthesis = written.map(this::synthesis).orElseGet(this::ofSchedule);
    Horizon horizon = horizon(requireSteps());
    question.requireAllUsed(question.name(goal));
    Subject best = subject(synthesis.leastError(horizon, context.progress()));
    return Answers.of(best).after(horizon, best.error(horizon));
  }

  /** The learning rate of torch.optim.SGD, and its momentum unless the form has none. */
  private RecipeSynthesis ofSchedule() {
    Form form = question.choice(Input.FORM, List.of(Form.values())).orElse(Form.HEAVY_BALL);
    BigFraction lr =
        Numbers.of(
            Numbers.round(
                setup.problem().functions().l().multiply(form == Form.SGD ? 2 : 4).reciprocal(),
                1,
                RoundingMode.FLOOR));
    Question start =
        question
            .with(Input.LR, Numbers.format(lr))
            .with(Input.MOMENTUM, form == Form.SGD ? "0" : "0.5");
    Recipe recipe =
        timetable.recipe(
            form == Form.NESTEROV ? start.with(Input.NESTEROV, "true") : start,
            setup,
            context,
            requireSteps());
    return RecipeSynthesis.of(
        analysis(recipe), form == Form.SGD ? List.of("lr") : List.of("lr", "momentum"));
  }

  @Override
  public Horizon horizon(long count) {
    COVERAGE.requireIterate(question);
    return setup.horizon(question, count);
  }

  @Override
  public Optional<Horizon> horizon() {
    if (steps.isEmpty() && setup.problem().isMerelyConvex()) {
      throw Refusal.of(
          "there is no linear rate where the mean's m is 0; give {} for a bound after some steps",
          question.name(Input.STEPS));
    }
    return steps.stream().mapToObj(this::horizon).findFirst();
  }
}
