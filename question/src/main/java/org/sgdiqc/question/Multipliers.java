package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.Synthesis;
import org.sgdiqc.synthesis.Tuned;
import org.sgdiqc.synthesis.Tuning;

/** The theory of the paper: a linear method with plain batches, proved by a multiplier. */
record Multipliers(Question question, Context context, Setup setup) implements Theory {
  static final Coverage COVERAGE =
      new Coverage("plain batches", "multipliers", Set.of(), true, Coverage.Iterate.AVERAGE);

  private static final long USUAL_POINTS = 20;

  @Override
  public Coverage coverage() {
    return COVERAGE;
  }

  @Override
  public String partner(boolean hasSteps) {
    return "a question without --steps";
  }

  @Override
  public LinearSubject method() {
    return new LinearSubject(setup, MethodSpec.read(question, setup, context));
  }

  @Override
  public Subject fastest() {
    Design design = Synthesis.of(setup.problem(), setup.options()).fastest();
    return new LinearSubject(setup, Choice.of(design.method())).knowing(design.rate());
  }

  @Override
  public Answer tuned(Input goal) {
    Tuning tuning = tuning();
    BigDecimal target = question.target(goal).orElseThrow();
    Optional<Horizon> horizon = goal == Input.ACCURACY ? Optional.of(horizon(1)) : horizon();
    question.requireAllUsed(question.name(goal));
    return horizon
        .map(
            run ->
                answer(
                    goal == Input.STEPS
                        ? tuning.leastError(run)
                        : tuning.fewestSteps(target, run.distance(), run.measure())))
        .orElseGet(
            () ->
                answer(
                    setup,
                    goal == Input.RATE ? tuning.leastNoisy(target) : tuning.fastestUnder(target)));
  }

  @Override
  public Answer untuned(Schedule wanted) {
    if (!setup.problem().isMerelyConvex()) {
      return Theory.super.untuned(wanted);
    }
    Horizon usual = Answers.usualHorizon(setup);
    return answer(
        tuning()
            .leastError(usual.withSteps(wanted.steps().map(Long::valueOf).orElse(usual.steps()))));
  }

  private Answer answer(Averaged tuned) {
    return Answers.of(new LinearSubject(setup, Choice.of(tuned.method())))
        .after(tuned.error().horizon(), tuned.error());
  }

  static Answer answer(Setup setup, Tuned tuned) {
    return Answers.of(
            new LinearSubject(setup, Choice.of(tuned.method())).knowing(tuned.rate()),
            true,
            tuned.variance())
        .with(new Finding.Traded());
  }

  private Tuning tuning() {
    return Tuning.of(setup.problem(), setup.options())
        .restrictedTo(question.choice(Input.FORM, List.of(Form.values())).orElse(Form.GENERAL));
  }

  @Override
  public Tune.Front front() {
    Tuning tuning = tuning();
    int points = question.whole(Input.POINTS, 2, 1000).orElse(USUAL_POINTS).intValue();
    question.requireAllUsed("--front");
    if (Numbers.signum(setup.problem().noisePower()) == 0) {
      throw new InvalidInputException(
          "with full gradients or --noise 0 every floor is 0, so there is no trade-off; use"
              + " synthesize, or add --gradient-noise");
    }
    return new Tune.Front(setup, tuning.front(points));
  }

  @Override
  public Answer leastBatch() {
    Setup full = setup.with(Sampling.full());
    Choice choice = MethodSpec.read(question, full, context);
    Optional<BigDecimal> target = question.target(Input.RATE);
    question.requireAllUsed("--least-batch");
    target.ifPresent(rate -> full.requireLinearRate());
    LeastBatch found = LeastBatch.of(full.analysis(), full.samples(), choice.method(), target);
    OptionalLong least = found.certified();
    Setup best =
        least.isPresent() ? full.with(Sampling.of(least.getAsLong(), full.samples())) : full;
    RateResult rate = best.analysis().verdict(choice.method());
    // The search's answer may be a hair above a target that has just been proved.
    if (least.isPresent()
        && target.isPresent()
        && rate.value().orElse(BigDecimal.ONE).compareTo(target.get()) > 0) {
      rate = best.analysis().proveRate(choice.method(), target.get());
    }
    return Answers.of(new LinearSubject(best, choice).knowing(rate))
        .with(new Finding.Batches(found, target));
  }
}
