package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;

/** How fast and how noisy is this method, at worst? */
public final class Analyze {
  public static final Set<Input> INPUTS =
      Input.of(
          List.of(Input.Group.CLASS, Input.Group.PROBLEM, Input.Group.METHOD),
          Input.LEAST_BATCH,
          Input.RATE);

  private Analyze() {}

  public static Answer answer(Question question, Context context) {
    if (question.isOn(Input.LEAST_BATCH)) {
      return leastBatch(question, context);
    }
    if (question.has(Input.RATE)) {
      throw new InvalidInputException(
          "--rate "
              + question.text(Input.RATE).orElseThrow()
              + " needs --least-batch; to design for a rate, use tune");
    }
    Setup setup = Setup.read(question, context);
    Choice choice = MethodSpec.read(question, setup, context);
    question.requireAllUsed("this question");
    return Answer.of(setup, choice, setup.analysis().rate(choice.method()));
  }

  private static Answer leastBatch(Question question, Context context) {
    if (question.has(Input.BATCH)) {
      throw new InvalidInputException(
          "--least-batch searches over the batch size, so leave out --batch");
    }
    Setup full = Setup.read(question, context, "full");
    Choice choice = MethodSpec.read(question, full, context);
    Method method = choice.method();
    Optional<BigDecimal> target = question.target(Input.RATE);
    question.requireAllUsed("--least-batch");
    LeastBatch found =
        LeastBatch.of(full.problem().functions(), full.samples(), method, target, full.options());
    OptionalLong least = found.certified();
    Setup setup = least.isPresent() ? full.withBatch(least.getAsLong()) : full;
    RateResult rate = setup.analysis().rate(method);
    // The search's answer may be a hair above a target that has just been proved.
    if (least.isPresent()
        && target.isPresent()
        && rate.value().orElse(BigDecimal.ONE).compareTo(target.get()) > 0) {
      rate = setup.analysis().proveRate(method, target.get());
    }
    return Answer.of(setup, choice, rate).with(new Finding.Batches(found, target));
  }
}
