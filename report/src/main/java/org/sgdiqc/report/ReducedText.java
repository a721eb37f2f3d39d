package org.sgdiqc.report;

import java.util.function.BiConsumer;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.ReducedAnswer;
import org.sgdiqc.question.ReducedTrial;

/** The answer for a scheme as people see it. */
final class ReducedText {
  private static final Digits FEW = Digits.FEW;

  private ReducedText() {}

  static String verdict(ReducedAnswer answer) {
    return answer.status().label()
        + ": "
        + sentence(answer)
        + answer
            .start()
            .filter(start -> answer.finding() instanceof Finding.AfterSteps && start.isBelowBound())
            .map(start -> Verdict.useless(answer, start))
            .orElse("");
  }

  private static String sentence(ReducedAnswer answer) {
    if (answer.status() == Status.SOLVER_FAILED
        && answer.rate().lowerBound().filter(Answer::isPastLimit).isPresent()) {
      return Wording.TOO_SLOW + ".";
    }
    if (answer.finding() instanceof Finding.LearningRates rates
        && answer.status() != Status.SOLVER_FAILED) {
      return Verdict.learningRates(rates.found());
    }
    if (answer.status() == Status.NOT_CERTIFIED
        && answer.finding() instanceof Finding.ChosenRate chosen) {
      return Verdict.missed(chosen);
    }
    if (answer.status() != Status.CERTIFIED) {
      return Verdict.negative(answer.status());
    }
    if (answer.finding() instanceof Finding.AfterSteps) {
      Horizon horizon = answer.error().orElseThrow().horizon();
      return "after "
          + Verdict.steps((double) horizon.steps())
          + cost(answer, answer.passes(horizon.steps()))
          + ", the last iterate has an expected "
          + (horizon.measure() == Measure.LOSS ? "excess loss" : "squared distance")
          + " of at most "
          + FEW.up(answer.headline().value().orElseThrow())
          + ".";
    }
    return (answer.finding() instanceof Finding.Searched
            ? "the best method found has the rate "
            : "the method converges at the rate ")
        + FEW.rateUp(answer.rate().value().orElseThrow())
        + ", with no noise floor. The distance bound drops tenfold every "
        + Verdict.steps(Math.max(1, Math.ceil(answer.rate().iterationsPerDecade())))
        + cost(answer, answer.passesPerDecade())
        + ".";
  }

  private static String cost(ReducedAnswer answer, double passes) {
    return Double.isFinite(passes) && !answer.scheme().alwaysRefreshes()
        ? " (" + Wording.passes(passes) + " over the rows)"
        : "";
  }

  static String of(ReducedAnswer answer) {
    StringBuilder text =
        new StringBuilder(Wording.wrap(verdict(answer), Wording.WIDTH)).append("\n\n");
    BiConsumer<String, String> line = (label, words) -> text.append(Wording.line(label, words));
    NextSteps.of(answer).ifPresent(steps -> line.accept("Next", steps));
    if (answer.finding() instanceof ReducedTrial trial) {
      line.accept(
          "Measured",
          "means of "
              + trial.runs().repetitions()
              + " run(s), after "
              + Wording.passes(answer.passes(trial.runs().steps()))
              + ":");
      line.accept("", "this method " + end(trial.method()));
      trial
          .plain()
          .ifPresent(
              plain ->
                  line.accept(
                      "", "the average of the best plain batches " + end(plain.measured())));
    }
    Scheme scheme = answer.scheme();
    line.accept("Method", scheme.method().toString());
    line.accept("Estimator", ReducedClaims.estimator(scheme));
    if (answer.finding() instanceof Finding.LearningRates rates
        && rates.found().certified().isPresent()) {
      line.accept(
          "Note",
          "the method above and the bounds below are for the edge, where they are at their worst");
    }
    answer
        .rate()
        .lowerBound()
        .ifPresent(
            lower ->
                line.accept(
                    "Rate",
                    answer
                            .rate()
                            .value()
                            .map(value -> "at most " + FEW.rateUp(value) + ", and ")
                            .orElse("")
                        + "at least "
                        + FEW.rateDown(lower.value())
                        + " on "
                        + Wording.instance(lower)));
    if (answer.status() == Status.CERTIFIED) {
      line.accept("Proved", ReducedClaims.of(answer, FEW));
      if (scheme.estimator() == Estimator.SVRG && !scheme.alwaysRefreshes()) {
        line.accept(
            "Cost",
            Double.isNaN(answer.passesPerStep())
                ? "give --rows to count passes"
                : "passes count each row of a batch once. Unless a linear model stores the anchor's"
                    + " gradients, each batch is evaluated twice.");
      }
    }
    answer
        .setup()
        .data()
        .ifPresent(objective -> line.accept("Data", Claims.data(answer.setup(), objective)));
    line.accept("Assumes", ReducedClaims.assumptions(answer));
    if (answer.loose()) {
      line.accept("Note", Wording.looseNote(answer.setup().options()));
    }
    return text.toString();
  }

  private static String end(Measurement run) {
    Measurement.Point end = run.end();
    return run.outcome() == Measurement.Outcome.DIVERGED
            || !Double.isFinite(end.averageLoss() + end.averageDistance())
        ? "diverged"
        : "has the excess loss "
            + Numbers.format(end.averageLoss(), 3)
            + ", and the squared distance "
            + Numbers.format(end.averageDistance(), 3);
  }
}
