package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;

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
    inputs.addAll(Input.of(List.of(Input.Group.METHOD)));
    return inputs;
  }

  /** With or without an estimator. */
  public static Reply reply(Question question, Context context) {
    return ReducedSetup.isAsked(question, context)
        ? Reduced.analyze(question, context)
        : answer(question, context);
  }

  public static Answer answer(Question question, Context context) {
    Answer answer =
        question.isOn(Input.LEAST_BATCH)
            ? leastBatch(question, context)
            : question.isOn(Input.LARGEST_LR)
                ? largestLr(question, context)
                : bounds(question, context);
    return Review.of(answer, question, context);
  }

  private static Answer bounds(Question question, Context context) {
    Setup setup = Setup.read(question, context);
    Choice choice = MethodSpec.read(question, setup, context);
    Optional<BigDecimal> rate = question.target(Input.RATE);
    if (rate.isPresent()) {
      question.requireAllUsed(question.name(Input.RATE));
      requireLinearRate(setup);
      return Answers.at(setup, choice, rate.get());
    }
    Optional<Horizon> horizon = setup.horizon(question);
    horizon.ifPresent(asked -> choice.requireUndampened());
    Optional<UnaryOperator<RateResult>> tighten =
        context.tightening(question, setup, choice.method());
    question.requireUsed(Set.of(Input.BUDGET), "a question without --tight");
    question.requireAllUsed("a question without --steps");
    Answer usual = Answers.of(setup, choice);
    Answer answer =
        tighten.map(search -> Answers.tightened(usual, search.apply(usual.rate()))).orElse(usual);
    return horizon
        .map(asked -> Answers.after(answer, asked).with(new Finding.AfterSteps()))
        .orElse(answer);
  }

  /** The question for --largest-lr with the learning rate 1. */
  static Question atUnitLr(Question given) {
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

  private static Answer largestLr(Question given, Context context) {
    Question question = atUnitLr(given);
    Setup setup = Setup.read(question, context);
    Choice unit = MethodSpec.read(question, setup, context);
    question.requireAllUsed("--largest-lr");
    LargestStep found = LargestStep.of(setup.analysis(), lr -> unit.atLearningRate(lr).method());
    BigFraction lr =
        found.certified().map(Numbers::of).orElse(setup.problem().functions().l().reciprocal());
    return Answers.of(setup, unit.atLearningRate(lr)).with(new Finding.LearningRates(found));
  }

  private static Answer leastBatch(Question question, Context context) {
    if (question.has(Input.BATCH)) {
      throw new InvalidInputException(
          "--least-batch searches over the batch size, so leave out --batch");
    }
    Setup full = Setup.read(question, context, "1").with(Sampling.full());
    Choice choice = MethodSpec.read(question, full, context);
    Method method = choice.method();
    Optional<BigDecimal> target = question.target(Input.RATE);
    question.requireAllUsed("--least-batch");
    target.ifPresent(rate -> requireLinearRate(full));
    LeastBatch found = LeastBatch.of(full.analysis(), full.samples(), method, target);
    OptionalLong least = found.certified();
    Setup setup =
        least.isPresent() ? full.with(Sampling.of(least.getAsLong(), full.samples())) : full;
    RateResult rate = setup.analysis().verdict(method);
    // The search's answer may be a hair above a target that has just been proved.
    if (least.isPresent()
        && target.isPresent()
        && rate.value().orElse(BigDecimal.ONE).compareTo(target.get()) > 0) {
      rate = setup.analysis().proveRate(method, target.get());
    }
    return Answers.of(setup, choice, rate).with(new Finding.Batches(found, target));
  }

  private static void requireLinearRate(Setup setup) {
    if (setup.problem().isMerelyConvex()) {
      throw new InvalidInputException(
          "there is no linear rate where the mean's m is 0, so leave out --rate");
    }
  }
}
