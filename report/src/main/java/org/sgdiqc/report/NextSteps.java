package org.sgdiqc.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.Advice;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.Input;

/**
 * The advice of an answer, as one sentence and as fields. Each figure is that of the advised
 * question.
 */
final class NextSteps {
  private NextSteps() {}

  static Optional<String> of(Answer answer) {
    return answer
        .remarks()
        .advice()
        .map(
            advice ->
                advice.steps().stream()
                    .map(NextSteps::words)
                    .collect(Collectors.joining("; or ", "", ".")));
  }

  static List<Json> fields(Answer answer) {
    return answer.remarks().advice().map(Advice::steps).orElse(List.of()).stream()
        .map(
            step -> {
              Json options = new Json();
              new TreeMap<>(step.set())
                  .forEach((input, value) -> options.put(input.column(), value));
              Optional<Answer> tried = step.answer();
              return new Json()
                  .put("command", step.command())
                  .put("options", options)
                  .put("without", step.dropped().stream().map(Input::column).toList())
                  .put("outcome", tried.map(other -> other.status().label()))
                  .put(
                      "value",
                      tried
                          .filter(any -> step.kind() != Advice.Kind.TIGHT)
                          .flatMap(other -> other.headline().value()));
            })
        .toList();
  }

  private static String words(Advice.Step step) {
    Map<Input, String> set = step.set();
    String change =
        switch (step.kind()) {
          case LEARNING_RATE ->
              set.containsKey(Input.LR)
                  ? "set the learning rate to " + set.get(Input.LR)
                  : "set alpha to " + set.get(Input.ALPHA);
          case BATCH -> "raise the batch to " + set.get(Input.BATCH);
          case TIGHT ->
              "add --tight, which "
                  + (step.answer().orElseThrow().status() == Status.CERTIFIED
                      ? "proves a rate"
                      : "shows divergence");
          case DESIGN ->
              "let "
                  + step.command()
                  + " design a method"
                  + (set.isEmpty() ? "" : " for full gradients");
          case STANDARDIZE -> "add --standardize and train on those features";
          case IMPORTANCE -> "add --sampling importance";
          case STEPS -> "allow " + set.get(Input.STEPS) + " steps";
          case PLAIN ->
              "let tune design plain batches for as many passes, with --steps "
                  + set.get(Input.STEPS);
          case PASSES ->
              "let tune choose with --passes "
                  + set.get(Input.PASSES)
                  + ", as an estimator ended lower in runs on these data";
        };
    return change
        + step.answer()
            .filter(any -> step.kind() != Advice.Kind.TIGHT)
            .map(NextSteps::bounds)
            .orElse("")
        + step.edge()
            .map(
                edge ->
                    Text.of(
                        " (the {} that is certified is {})",
                        step.kind() == Advice.Kind.BATCH ? "least" : "largest",
                        edge))
            .orElse("");
  }

  private static String bounds(Answer tried) {
    if (tried.finding() instanceof Finding.AfterSteps) {
      return ", for a bound of " + Digits.FEW.up(tried.headline().value().orElseThrow());
    }
    boolean loss = tried.setup().data().isPresent() || tried.rate().value().isEmpty();
    String bounds =
        Stream.concat(
                tried.rate().value().stream().map(rate -> "the rate " + Digits.FEW.rateUp(rate)),
                (loss ? tried.lossFloor() : tried.variance())
                    .value().filter(value -> value.signum() > 0).stream()
                        .map(
                            value ->
                                (loss ? "a loss" : "a noise")
                                    + " floor of at most "
                                    + Digits.FEW.up(value)))
            .collect(Collectors.joining(" and "));
    return bounds.isEmpty() ? ", which converges" : ", for " + bounds;
  }
}
