package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;
import org.sgdiqc.synthesis.Tuning;

/** What happens on my data? */
public final class Simulate {
  public static final Set<Input> INPUTS =
      Input.of(
          List.of(Input.Group.DATA, Input.Group.TABLE, Input.Group.PROBLEM, Input.Group.METHOD),
          Input.STEPS,
          Input.REPETITIONS,
          Input.SEED);

  private Simulate() {}

  /** The answer's finding is a {@link Trial}. */
  public static Answer answer(Question question, Context context, Executor workers) {
    Schedule wanted = Schedule.read(question);
    Setup setup = Setup.read(question, context);
    Optional<Choice> given =
        MethodSpec.isGiven(question)
            ? Optional.of(MethodSpec.read(question, setup, context))
            : Optional.empty();
    question.requireAllUsed("simulate");
    Answer answer =
        given
            .map(choice -> Answer.of(setup, choice, setup.analysis().rate(choice.method())))
            .orElseGet(() -> fastest(setup));
    Trial trial = Trial.of(answer, wanted, workers);
    if (!trial.settled() && answer.status() == Status.CERTIFIED) {
      context
          .notes()
          .accept(
              trial.runs().steps()
                  + " steps may be too few to reach the floor; ask for more with --steps, or lower"
                  + " kappa with --standardize or --l2");
    }
    return answer.with(trial);
  }

  private static Answer fastest(Setup setup) {
    if (Synthesis.supports(setup.options().iqc())) {
      Design design = Synthesis.of(setup.problem(), setup.options()).fastest();
      return Answer.of(setup, Choice.of(design.method()), design.rate());
    }
    return Answer.of(setup, Tuning.of(setup.problem(), setup.options()).fastest());
  }
}
