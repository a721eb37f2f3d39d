package org.sgdiqc.question;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.data.Regression;

/**
 * The problem of a question, and how its bounds are proved.
 *
 * @param weightDecay already part of the problem's constants
 * @param samples N, if batches are drawn without replacement
 * @param data the objective that the constants come from, if any
 */
public record Setup(
    Analysis analysis, BigFraction weightDecay, OptionalLong samples, Optional<Regression> data) {
  static Setup read(Question question, Context context) {
    return read(question, context, question.required(Input.BATCH, "give a batch size, or 'full'"));
  }

  static Setup read(Question question, Context context, String batch) {
    ProofOptions options = context.options(question);
    BigFraction decay = question.number(Input.WEIGHT_DECAY).orElse(BigFraction.ZERO);
    if (Numbers.signum(decay) < 0) {
      throw new InvalidInputException(
          "weight decay must not be negative, but is " + Numbers.format(decay));
    }
    if (question.has(Input.DATA)) {
      Regression data = DataSpec.read(question, context, decay);
      OptionalLong samples =
          question.isOn(Input.WITHOUT_REPLACEMENT)
              ? OptionalLong.of(data.samples())
              : OptionalLong.empty();
      return new Setup(
          Analysis.of(data.problem(Sampling.parse(batch, samples)), options),
          decay,
          samples,
          Optional.of(data));
    }
    FunctionClass functions = functions(question, decay);
    OptionalLong samples =
        question
            .whole(Input.SAMPLES, 1, Long.MAX_VALUE)
            .map(OptionalLong::of)
            .orElse(OptionalLong.empty());
    Problem problem =
        new Problem(
            functions,
            Sampling.parse(batch, samples),
            question.number(Input.NOISE).orElse(BigFraction.ONE));
    return new Setup(Analysis.of(problem, options), decay, samples, Optional.empty());
  }

  private static FunctionClass functions(Question question, BigFraction decay) {
    Optional<BigFraction> kappa = question.number(Input.KAPPA);
    Optional<BigFraction> m = question.number(Input.M);
    Optional<BigFraction> l = question.number(Input.L);
    if (m.isPresent() != l.isPresent() || (m.isEmpty() && kappa.isEmpty())) {
      throw new InvalidInputException(
          "give either "
              + question.name(Input.KAPPA)
              + ", or both "
              + question.name(Input.M)
              + " and "
              + question.name(Input.L));
    }
    if (m.isEmpty()) {
      return FunctionClass.ofKappa(kappa.get()).withWeightDecay(decay);
    }
    FunctionClass functions =
        Numbers.signum(m.get()) == 0
            ? new FunctionClass(decay, l.get().add(decay))
            : new FunctionClass(m.get(), l.get()).withWeightDecay(decay);
    // A spreadsheet's l / m is rounded, so it need only agree to the digits that one shows.
    if (kappa.isPresent()
        && !(Math.abs(
                Numbers.toDouble(kappa.get().multiply(m.get())) / Numbers.toDouble(l.get()) - 1)
            < 1e-6)) {
      throw new InvalidInputException(
          "kappa = "
              + Numbers.format(kappa.get())
              + " contradicts m = "
              + Numbers.format(m.get())
              + " and l = "
              + Numbers.format(l.get()));
    }
    return functions;
  }

  public Problem problem() {
    return analysis.problem();
  }

  public ProofOptions options() {
    return analysis.options();
  }

  Setup withBatch(long batch) {
    return new Setup(
        Analysis.of(problem().withSampling(Sampling.of(batch, samples)), options()),
        weightDecay,
        samples,
        data);
  }
}
