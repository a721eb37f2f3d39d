package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.Measure;
import org.sgdiqc.data.Runs;

/** What happens on my data? */
public final class Simulate {
  public static final Set<Input> INPUTS =
      Input.of(
          List.of(
              Input.Group.DATA,
              Input.Group.TABLE,
              Input.Group.PROBLEM,
              Input.Group.METHOD,
              Input.Group.RECIPE,
              Input.Group.RUN),
          Input.ON_DATA,
          Input.ESTIMATOR,
          Input.REFRESH,
          Input.STEPS,
          Input.MEASURE,
          Input.REPETITIONS,
          Input.SEED,
          Input.SHUFFLE);

  private Simulate() {}

  /** The runs that a question asks for. */
  record Request(
      Question question, Context context, Schedule wanted, Measure measure, Executor workers) {
    Horizon horizon(Setup setup, Runs runs) {
      return new Horizon(runs.steps(), setup.data().orElseThrow().distance(), measure);
    }
  }

  /** The answer's finding is a {@link Trial} or a {@link LastIterateTrial}. */
  public static Answer answer(Question asked, Context context, Executor workers) {
    Theory theory = Theory.of(asked, context);
    Question question = theory.question();
    Schedule wanted = Schedule.read(question);
    boolean shuffle = question.isOn(Input.SHUFFLE);
    if (shuffle) {
      // This refuses what cannot be shuffled, before the work.
      new Runs(theory.setup().data().orElseThrow(), theory.setup().problem().sampling(), 2, 1, 0)
          .overEpochs();
    }
    theory.coverage().requireIterate(question);
    Optional<Subject> given =
        MethodSpec.isGiven(question) || Recipes.isAsked(question, context)
            ? Optional.of(theory.method())
            : Optional.empty();
    Measure measure =
        question
            .choice(Input.MEASURE, List.of(Measure.values()))
            .orElse(theory.setup().problem().isMerelyConvex() ? Measure.LOSS : Measure.DISTANCE);
    question.requireAllUsed("simulate");
    Answer answer = given.map(Answers::of).orElseGet(() -> theory.untuned(wanted));
    Answer run =
        answer.subject().simulate(answer, new Request(question, context, wanted, measure, workers));
    Runs runs =
        run.finding() instanceof Trial trial
            ? trial.runs()
            : ((LastIterateTrial) run.finding()).runs();
    return shuffle
        ? run.with(
            run.remarks()
                .withShuffled(run.subject().measure(run, runs.overEpochs(), workers).join()))
        : run;
  }
}
