package org.sgdiqc.question;

import java.util.Optional;
import java.util.Set;
import org.sgdiqc.analysis.Horizon;

/** The theorem that answers a question, with the problem as it has read it. */
interface Theory {
  /** The one place where a question chooses. */
  static Theory of(Question question, Context context) {
    if (Recipes.isAsked(question, context)) {
      return Recipes.read(question, context);
    }
    question.requireUsed(
        Set.of(Input.SET, Input.FREE), "a question without " + question.name(Input.RECIPE));
    return Estimators.isAsked(question, context)
        ? Estimators.read(question, context)
        : new Multipliers(question, context, Setup.read(question, context));
  }

  Coverage coverage();

  /** As it is read on, with what the theory implies. */
  Question question();

  Setup setup();

  /** The method that the question gives. */
  Subject method();

  /** Refuses what {@link #fastest} would not read. */
  default void requireRead(String partner) {
    question().markUsed(Input.FREE);
    question().requireAllUsed(partner);
  }

  /** The method with the best rate, or with the least cost of a tenfold drop. */
  Subject fastest();

  /** The best method for a goal of tune, which also reads what else that goal takes. */
  Answer tuned(Input goal);

  /** The most steps that its designs take in that many passes over the rows. */
  default long stepsWithin(double passes) {
    return (long) (passes / setup().passesPerBatch() + 1e-9);
  }

  /** A method for the question's steps that takes no search, if there is one with a proof. */
  default Optional<Answer> byRuleOfThumb() {
    return Optional.empty();
  }

  /** What simulate runs if no method is given. */
  default Answer untuned(Schedule wanted) {
    return Answers.designed(fastest());
  }

  /** The run of that many steps which the question describes. */
  default Horizon horizon(long steps) {
    coverage().requireIterate(question());
    return setup().horizon(question(), steps);
  }

  /** Empty unless the question gives the steps. */
  default Optional<Horizon> horizon() {
    return question().whole(Input.STEPS, 1, Horizon.MAX_STEPS).map(this::horizon);
  }

  /** What an input that nothing has read does not go with. */
  default String partner(boolean hasSteps) {
    return coverage().methods() + (hasSteps ? "" : ", without --steps");
  }

  default Answer leastBatch() {
    throw coverage().refusal(question().name(Input.LEAST_BATCH));
  }

  default Tune.Front front() {
    throw coverage().refusal(question().name(Input.FRONT));
  }
}
