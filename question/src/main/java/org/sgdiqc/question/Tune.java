package org.sgdiqc.question;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.synthesis.Tuned;

/** Which method is least noisy at a rate, fastest under a floor, or best after some steps? */
public final class Tune {
  public static final Set<Input> INPUTS =
      Input.ofProblem(
          Input.STEPS,
          Input.ACCURACY,
          Input.PASSES,
          Input.DISTANCE,
          Input.MEASURE,
          Input.RATE,
          Input.VARIANCE,
          Input.FRONT,
          Input.POINTS,
          Input.FORM,
          Input.RECIPE,
          Input.SET,
          Input.FREE,
          Input.ITERATE,
          Input.SCHEDULE,
          Input.WARMUP);

  private Tune() {}

  /** The methods of a trade-off, fastest first. */
  public record Front(Setup setup, List<Tuned> methods) {
    public List<Answer> answers() {
      return methods.stream().map(tuned -> Multipliers.answer(setup, tuned)).toList();
    }
  }

  /** For any question but the front. */
  public static Answer answer(Question question, Context context) {
    Input goal = goal(question);
    return goal == Input.PASSES && !Recipes.isAsked(question, context)
        ? new Budget(question, context).best()
        : theory(goal, question, context).tuned(goal).reviewed(question, context);
  }

  public static Front front(Question question, Context context) {
    question.markUsed(goal(question));
    question.requireUsed(Set.of(Input.ON_DATA), "--front; pass one of its rates to --rate");
    return theory(Input.FRONT, question, context).front();
  }

  private static Theory theory(Input goal, Question question, Context context) {
    Theory theory = Theory.of(question, context);
    if (goal != Input.STEPS && goal != Input.ACCURACY) {
      theory
          .coverage()
          .requireFloors(
              question.name(goal), " to trade; use synthesize, or tune with --steps or --accuracy");
    }
    return theory;
  }

  private static Input goal(Question question) {
    List<Input> goals =
        Stream.of(
                Input.RATE, Input.VARIANCE, Input.STEPS, Input.ACCURACY, Input.PASSES, Input.FRONT)
            .filter(question::has)
            .toList();
    if (goals.size() != 1) {
      throw new InvalidInputException(
          "give exactly one of --passes P, --rate R, --variance V, --steps T, --accuracy E and"
              + " --front");
    }
    return goals.get(0);
  }
}
