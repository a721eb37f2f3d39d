package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;

/** How fast and how noisy is this method, at worst? */
public final class Analyze {
  public static final Set<Input> INPUTS = inputs();

  private Analyze() {}

  private static Set<Input> inputs() {
    Set<Input> inputs =
        Input.ofProblem(
            Input.TIGHT,
            Input.BUDGET,
            Input.LEAST_BATCH,
            Input.LARGEST_LR,
            Input.RATE,
            Input.STEPS,
            Input.DISTANCE,
            Input.MEASURE);
    inputs.addAll(Input.of(List.of(Input.Group.METHOD, Input.Group.RECIPE, Input.Group.RUN)));
    return inputs;
  }

  public static Answer answer(Question question, Context context) {
    Answer answer =
        question.isOn(Input.LEAST_BATCH)
            ? leastBatch(question, context)
            : question.isOn(Input.LARGEST_LR)
                ? largestLr(Theory.of(atUnitLr(question), context))
                : bounds(Theory.of(question, context), context);
    return answer.reviewed(question, context);
  }

  private static Answer bounds(Theory theory, Context context) {
    Question question = theory.question();
    Subject subject = theory.method();
    Optional<BigDecimal> rate = question.target(Input.RATE);
    if (rate.isPresent()) {
      question.requireAllUsed(question.name(Input.RATE));
      theory.setup().requireLinearRate();
      return Answers.at(subject, rate.get());
    }
    Optional<Horizon> horizon = theory.horizon();
    horizon.ifPresent(asked -> subject.requireRun());
    Optional<Supplier<Subject>> tighten = subject.tightening(question, context);
    question.requireUsed(Set.of(Input.BUDGET), "a question without --tight");
    question.requireAllUsed(theory.partner(horizon.isPresent()));
    Answer usual = Answers.of(subject);
    Answer answer = tighten.map(search -> Answers.tightened(usual, search.get())).orElse(usual);
    return horizon.map(asked -> answer.after(asked, answer.subject().error(asked))).orElse(answer);
  }

  private static Answer leastBatch(Question given, Context context) {
    Theory theory = Theory.of(given.with(Input.BATCH, "1"), context);
    if (given.has(Input.BATCH)) {
      throw new InvalidInputException(
          "--least-batch searches over the batch size, so leave out --batch");
    }
    return theory.leastBatch();
  }

  /** The question for --largest-lr with the learning rate 1. */
  private static Question atUnitLr(Question given) {
    if (given.has(Input.LR) || given.has(Input.ALPHA)) {
      throw new InvalidInputException(
          "--largest-lr searches over the learning rate, so leave out --lr and --alpha");
    }
    boolean plain = given.has(Input.BETA) || given.has(Input.GAMMA);
    if (given.has(Input.METHOD_FILE)
        || given
            .text(Input.METHOD)
            .filter(name -> !name.matches(plain ? "(?i)momentum" : "(?i)sgd|qhm"))
            .isPresent()) {
      throw new InvalidInputException(
          "--largest-lr does not go with a preset or a method file, which fix the learning rate;"
              + " give --momentum");
    }
    return given.with(plain ? Input.ALPHA : Input.LR, "1");
  }

  private static Answer largestLr(Theory theory) {
    Subject unit = theory.method();
    theory.question().requireAllUsed("--largest-lr");
    LargestStep found = unit.largestStep();
    BigFraction lr =
        found
            .certified()
            .map(Numbers::of)
            .orElse(theory.setup().problem().functions().l().reciprocal());
    return Answers.of(unit.atLearningRate(lr)).with(new Finding.LearningRates(found));
  }
}
