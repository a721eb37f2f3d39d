package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.Advice;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.EstimatorHint;
import org.sgdiqc.question.Finding;

/** The advice of an answer, as one sentence. */
final class NextSteps {
  private NextSteps() {}

  static Optional<String> of(Answer answer) {
    return Stream.concat(
            steps(answer).stream(), answer.remarks().estimator().map(NextSteps::estimator).stream())
        .reduce((first, second) -> first + " " + Wording.capital(second));
  }

  private static String estimator(EstimatorHint hint) {
    String decade = Wording.passes(hint.perDecade());
    String tenfold =
        "--estimator svrg has no noise floor, and is certified to reach a tenth of this "
            + (hint.budget().isPresent() ? "bound" : "loss floor")
            + " within "
            + Wording.passes(hint.tenfold());
    if (hint.budget().isEmpty()) {
      return Text.of(
          "for a long run, {}. On a budget under one tenfold drop, about {}, plain batches can"
              + " win.",
          tenfold,
          decade);
    }
    double budget = hint.budget().getAsDouble();
    String run = Wording.passes(budget);
    if (hint.tenfold() <= budget) {
      return "switch the estimator: " + tenfold + ", and this run takes " + run + ".";
    }
    return budget < hint.perDecade() / 2
        ? Text.of(
            "an estimator is not certified to help here. This run takes {} and svrg needs about {}"
                + " for one tenfold drop, so plain batches can win.",
            run,
            decade)
        : "for a longer run than these " + run + ", " + tenfold + ".";
  }

  private static Optional<String> steps(Answer answer) {
    return answer
        .remarks()
        .advice()
        .map(
            advice -> {
              List<String> steps = new ArrayList<>();
              advice
                  .learningRate()
                  .ifPresent(
                      lr ->
                          steps.add(
                              "set "
                                  + (answer.subject().choice().isEmpty()
                                      ? "the learning rate alpha"
                                      : answer.torchSgd().isPresent()
                                              || answer.finding() instanceof Finding.LearningRates
                                          ? "the learning rate"
                                          : "alpha")
                                  + " to "
                                  + setting(lr, "largest")));
              advice
                  .batch()
                  .ifPresent(batch -> steps.add("raise the batch to " + setting(batch, "least")));
              advice.hints().stream().map(hint -> hint(answer, hint)).forEach(steps::add);
              return String.join("; or ", steps) + ".";
            });
  }

  private static String setting(Advice.Setting setting, String end) {
    Stream<String> floor =
        setting.floor().value().filter(value -> value.signum() > 0).stream()
            .map(
                value ->
                    (setting.rate().value().isPresent() ? "a noise floor" : "a loss floor")
                        + " of at most "
                        + Digits.FEW.up(value));
    String bounds =
        Stream.concat(
                setting.rate().value().stream().map(rate -> "the rate " + Digits.FEW.rateUp(rate)),
                floor)
            .collect(Collectors.joining(" and "));
    return Numbers.format(setting.value())
        + (bounds.isEmpty() ? ", which converges" : ", for " + bounds)
        + " (the "
        + end
        + " that is certified is "
        + Numbers.format(setting.edge())
        + ")";
  }

  private static String hint(Answer answer, Advice.Hint hint) {
    return switch (hint) {
      case TIGHT -> "add --tight, which may decide it";
      case LESS_MOMENTUM -> "use less momentum";
      case DESIGN -> "let tune or synthesize design a method";
      case STANDARDIZE -> "add --standardize, and train on the standardized features";
      case IMPORTANCE -> "add --sampling importance";
      case MORE_STEPS -> "allow more steps or a larger batch";
      case LESS_NOISE -> "let tune with --steps find a method that is less noisy";
      case SHORT_RUN ->
          "this run is shorter than one tenfold drop, which takes "
              + Verdict.decade(answer.rate())
              + ". Plain batches can win there; compare with tune without --estimator";
      case LONGER -> "allow more steps";
      case LONGER_OR_PLAIN ->
          "allow more steps; or leave out --estimator, as plain batches can have the better bound"
              + " for a run this short";
      case LARGER_STEP -> "use a larger learning rate";
    };
  }
}
