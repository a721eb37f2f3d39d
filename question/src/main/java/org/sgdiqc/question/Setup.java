package org.sgdiqc.question;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.Regression;

/**
 * The problem of a question, and how its bounds are proved.
 *
 * @param weightDecay already part of the problem's constants
 * @param samples N, if batches are drawn without replacement
 * @param rows N, if it is known in any way
 * @param data the objective that the constants come from, if any
 */
public record Setup(
    Analysis analysis,
    BigFraction weightDecay,
    OptionalLong samples,
    OptionalLong rows,
    Optional<Regression> data) {
  /** The values of --estimator. */
  enum Gradients {
    BATCH,
    SVRG,
    SAGA
  }

  static Setup read(Question question, Context context) {
    String batch = question.required(Input.BATCH, "give a batch size, or 'full'");
    if (question.choice(Input.ESTIMATOR, List.of(Gradients.values())).orElse(Gradients.BATCH)
        != Gradients.SVRG) {
      question.requireUsed(Set.of(Input.REFRESH), "any estimator but svrg");
    }
    DataBehaviour.isAsked(question, question.has(Input.DATA) || context.shared().isPresent());
    int delay = question.whole(Input.DELAY, 0, Problem.MAX_DELAY).orElse(0L).intValue();
    Setup prompt = unchecked(question, context, batch);
    Setup setup = prompt.with(prompt.problem().withDelay(delay));
    context
        .plugins()
        .require(setup.options().iqc(), setup.problem().functions(), setup.problem().mean());
    return setup;
  }

  private static Setup unchecked(Question question, Context context, String batch) {
    ProofOptions options = context.options(question);
    BigFraction decay = question.number(Input.WEIGHT_DECAY).orElse(BigFraction.ZERO);

    if (Numbers.signum(decay) < 0) {
      throw new InvalidInputException(
          "weight decay must not be negative, but is " + Numbers.format(decay));
    }
    if (question.has(Input.DATA) || context.shared().isPresent()) {
      return fromData(question, context, batch, options, decay);
    }
    question.requireUsed(
        Input.of(List.of(Input.Group.DATA, Input.Group.TABLE)),
        "a question without " + question.name(Input.DATA));
    FunctionClass functions = functions(question);
    FunctionClass mean = mean(question, functions);
    OptionalLong samples =
        question
            .whole(Input.SAMPLES, 1, Long.MAX_VALUE)
            .map(OptionalLong::of)
            .orElse(OptionalLong.empty());
    Problem problem =
        new Problem(
            functions.withWeightDecay(decay),
            Sampling.parse(batch, samples),
            question.number(Input.NOISE).orElse(BigFraction.ONE),
            mean.withWeightDecay(decay),
            question.number(Input.GRADIENT_NOISE).orElse(BigFraction.ZERO));
    return new Setup(
        Analysis.of(problem, options), decay, samples, rows(question, samples), Optional.empty());
  }

  private static OptionalLong rows(Question question, OptionalLong known) {
    Optional<Long> given = question.whole(Input.ROWS, 1, Long.MAX_VALUE);
    if (given.isPresent() && known.isPresent() && given.get() != known.getAsLong()) {
      throw Refusal.of(
          "rows = {} contradicts the {} rows that are drawn from", given.get(), known.getAsLong());
    }
    return given.map(OptionalLong::of).orElse(known);
  }

  /** The passes over all rows that one plain step takes; NaN if the rows are not known. */
  public double passesPerBatch() {
    OptionalLong batch = problem().sampling().size();
    return batch.isEmpty()
        ? 1
        : rows.isEmpty() ? Double.NaN : batch.getAsLong() / (double) rows.getAsLong();
  }

  private static Setup fromData(
      Question question, Context context, String batch, ProofOptions options, BigFraction decay) {
    question.requireUsed(Input.of(List.of(Input.Group.CLASS)), "data, which give all constants");
    Regression data =
        context
            .shared()
            .map(shared -> DataSpec.varied(question, shared, decay))
            .orElseGet(() -> DataSpec.read(question, context, decay));
    OptionalLong samples =
        question.isOn(Input.WITHOUT_REPLACEMENT)
            ? OptionalLong.of(data.samples())
            : OptionalLong.empty();
    Problem problem = data.problem(Sampling.parse(batch, samples));
    if (!problem.isMerelyConvex() && problem.kappa() > Analysis.MAX_KAPPA) {
      throw Refusal.of(
          "kappa = l / m is {} on these data, more than the limit of 1e12; try --standardize or a"
              + " larger --l2",
          Numbers.format(problem.kappa(), 3));
    }
    return new Setup(
        Analysis.of(problem, options),
        decay,
        samples,
        rows(question, OptionalLong.of(data.samples())),
        Optional.of(data));
  }

  private static FunctionClass mean(Question question, FunctionClass functions) {
    BigFraction m = question.number(Input.MEAN_M).orElse(functions.m());
    BigFraction l = question.number(Input.MEAN_L).orElse(functions.l());
    try {
      return new FunctionClass(m, l);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("the mean's " + e.getMessage(), e);
    }
  }

  /** The run of that many steps which the question describes. */
  Horizon horizon(Question question, long steps) {
    BigFraction distance =
        question.has(Input.DISTANCE) || data.isEmpty()
            ? question.number(
                Input.DISTANCE, "give the most that the start is away from a minimiser")
            : data.get().distance();
    return new Horizon(
        steps,
        distance,
        question.choice(Input.MEASURE, List.of(Measure.values())).orElse(Measure.LOSS));
  }

  /** The same for a method that may take proximal steps. */
  Horizon horizon(Question question, long steps, boolean prox) {
    if (prox && !hasKnownTerm()) {
      question.required(
          Input.DISTANCE,
          "the minimiser depends on the proximal term, so give the most that the start is away from"
              + " it");
    }
    return horizon(question, steps);
  }

  void requireLinearRate() {
    if (problem().isMerelyConvex()) {
      throw new InvalidInputException(
          "there is no linear rate where the mean's m is 0, so leave out --rate");
    }
  }

  private static FunctionClass functions(Question question) {
    Optional<BigFraction> kappa = question.number(Input.KAPPA);
    Optional<BigFraction> m = question.number(Input.M);
    Optional<BigFraction> l = question.number(Input.L);
    if (m.isPresent() != l.isPresent() || (m.isEmpty() && kappa.isEmpty())) {
      throw Refusal.of(
          "give either {}, or both {} and {}",
          question.name(Input.KAPPA),
          question.name(Input.M),
          question.name(Input.L));
    }
    if (m.isEmpty()) {
      return FunctionClass.ofKappa(kappa.get());
    }
    FunctionClass functions = new FunctionClass(m.get(), l.get());
    // A spreadsheet's l / m is rounded, so it need only agree to the digits that one shows.
    if (kappa.isPresent()
        && !(Math.abs(
                Numbers.toDouble(kappa.get().multiply(m.get())) / Numbers.toDouble(l.get()) - 1)
            < 1e-6)) {
      throw Refusal.of("kappa = {} contradicts m = {} and l = {}", kappa.get(), m.get(), l.get());
    }
    return functions;
  }

  public Problem problem() {
    return analysis.problem();
  }

  public ProofOptions options() {
    return analysis.options();
  }

  Setup with(Sampling sampling) {
    return with(problem().withSampling(sampling));
  }

  private Setup with(Problem other) {
    return new Setup(Analysis.of(other, options()), weightDecay, samples, rows, data);
  }

  /**
   * Whether the data's model has an l1 term or a box, so that proximal steps are for that term
   * alone.
   */
  public boolean hasKnownTerm() {
    return data.filter(objective -> objective.model().needsProx()).isPresent();
  }
}
