package org.sgdiqc.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Candidate;
import org.sgdiqc.question.Choice;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;

/** An answer as people see it: the verdict, what to do next, then what was proved and assumed. */
public final class AnswerText {
  private static final Digits FEW = Digits.FEW;

  private final Answer answer;
  private final Voice voice;
  private final Map<String, String> lines;
  private final StringBuilder text = new StringBuilder();

  private AnswerText(Answer answer) {
    this.answer = answer;
    voice = Voice.of(answer);
    lines = voice.lines(answer);
  }

  public static String of(Answer answer) {
    AnswerText page = new AnswerText(answer);
    page.text.append(Wording.wrap(Verdict.of(answer), Wording.WIDTH)).append("\n\n");
    NextSteps.of(answer).ifPresent(steps -> page.line("Next", steps));
    if (answer.finding() instanceof Trial trial) {
      page.measured(trial);
    } else if (answer.finding() instanceof LastIterateTrial trial) {
      page.measured(trial);
    }
    page.shuffled();
    page.candidates();
    page.method();
    page.bounds();
    answer
        .remarks()
        .onData()
        .ifPresent(onData -> page.line("On your data", OnDataText.details(onData)));
    page.grounds();
    return page.text.toString();
  }

  private void line(String label, String words) {
    text.append(Wording.line(label, words));
  }

  /** Only where this kind of method has such a line. */
  private void line(String label) {
    Optional.ofNullable(lines.get(label)).ifPresent(words -> line(label, words));
  }

  private void method() {
    line("Method", voice.method());
    line("Estimator");
    // Only what is safe is ready to paste.
    if (answer.status() == Status.CERTIFIED) {
      answer
          .torchSgd()
          .ifPresent(
              sgd -> {
                text.append("PyTorch      " + TorchCall.python(sgd) + "\n");
                TorchCall.duties(answer.setup()).ifPresent(duties -> line("", duties));
              });
    }
    if (answer.finding() instanceof Finding.Batches batches) {
      line(
          "Batch",
          (batches.found().certified().isPresent()
                  ? "the bounds below are for the least batch"
                  : "the bounds below are for full gradients")
              + (batches.found().loose() ? "; the solver gave up on some smaller ones" : ""));
    } else if (answer.finding() instanceof Finding.LearningRates rates
        && rates.found().certified().isPresent()) {
      line(
          "Note",
          "the method above and the bounds below are for the edge, where they are at their worst");
    }
  }

  private void bounds() {
    RateBound rate = answer.rate();
    Digits digits = answer.finding() instanceof Finding.Tight ? Digits.ALL : FEW;
    rate.lowerBound()
        .ifPresent(
            lower ->
                line(
                    "Rate",
                    rate.value()
                            .map(value -> "at most " + digits.rateUp(value) + ", and ")
                            .orElse("")
                        + "at least "
                        + digits.rateDown(lower.value())
                        + " on "
                        + voice.instance(lower)));
    if (answer.subject().hasFloors()) {
      floor("Noise floor", answer.variance(), Measure.DISTANCE);
      floor("Loss floor", answer.lossFloor(), Measure.LOSS);
    }
    if (answer.headline().status() == Status.CERTIFIED) {
      Optional.of(voice.proved(answer, digits))
          .filter(claims -> !claims.isEmpty())
          .ifPresent(claims -> line("Proved", claims));
    }
    line("Quadratics");
    line("Cost");
  }

  private void floor(String label, Bound floor, Measure measure) {
    Optional<String> lower =
        floor
            .lowerBound()
            .map(LowerBound::value)
            .filter(value -> value.signum() > 0)
            .map(FEW::down);
    Optional<String> upper = floor.value().map(FEW::up);
    if (upper.equals(Optional.of("0"))) {
      line(label, "0, as there is no noise");
    } else if (lower.isPresent() || upper.isPresent()) {
      line(
          label,
          (lower.isEmpty()
                  ? "at most " + upper.get()
                  : upper
                      .map(value -> "from " + lower.get() + " to " + value)
                      .orElse("at least " + lower.get()))
              + Verdict.atNoise(answer)
              + ": the worst long-run mean of "
              + voice.error(measure));
    }
  }

  private void grounds() {
    answer
        .setup()
        .data()
        .ifPresent(objective -> line("Data", Claims.data(answer.setup(), objective)));
    line("Assumes", voice.assumptions(answer));
    line("Multiplier");
    answer
        .remarks()
        .secondOpinion()
        .ifPresent(
            opinion ->
                line(
                    "Without it",
                    opinion
                        .rate()
                        .map(rate -> "the built-in proofs give the rate " + Numbers.format(rate))
                        .orElse("the built-in proofs give no rate")));
    if (answer.subject().choice().filter(Choice::isDampened).isPresent()
        && answer.status() == Status.CERTIFIED) {
      line("Note", "PyTorch does not damp its first step; the constants allow for that.");
    }
    if (answer.loose()) {
      line("Note", Wording.looseNote(answer.options()));
    }
  }

  private void measured(Trial trial) {
    line(
        "Measured",
        "means of " + trial.runs().repetitions() + " run(s), over the last half of the steps:");
    List<Measurement> runs = List.of(trial.method(), trial.descent(), trial.nesterov());
    for (int i = 0; i < runs.size(); i++) {
      Measurement run = runs.get(i);
      Measurement.Outcome outcome = run.outcome();
      line(
          "",
          Wording.contender(List.of("method", "gd", "nesterov").get(i))
              + (outcome == Measurement.Outcome.DIVERGED
                  ? " diverged"
                  : (outcome == Measurement.Outcome.SETTLED ? " settled: " : " is still falling: ")
                      + "loss "
                      + Numbers.format(run.lateLoss(0.5), 3)
                      + ", squared distance "
                      + Numbers.format(run.floor(), 3)));
    }
    double average = trial.method().end().averaged(trial.measure());
    if (answer.averaged().flatMap(Bound::value).isPresent() && Double.isFinite(average)) {
      line(
          "",
          "this method's average ends at a "
              + (trial.measure() == Measure.LOSS ? "loss" : "squared distance")
              + " of "
              + Numbers.format(average, 3));
    }
  }

  private void measured(LastIterateTrial trial) {
    line(
        "Measured",
        Text.of(
            "means of {} run(s), after {}:",
            trial.runs().repetitions(),
            answer.subject().passesPerStep() > 0
                ? Wording.passes(answer.subject().passes(trial.runs().steps()))
                : Verdict.steps(trial.runs().steps())));
    line("", "this method " + end(trial.method()));
    trial
        .plain()
        .ifPresent(
            plain -> line("", "the average of the best plain batches " + end(plain.measured())));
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

  private void shuffled() {
    answer
        .remarks()
        .shuffled()
        .ifPresent(
            runs ->
                line(
                    "Shuffled",
                    "with shuffled epochs, which no bound covers, "
                        + (answer.finding() instanceof Trial ? "its average " : "it ")
                        + end(runs)));
  }

  private void candidates() {
    List<Candidate> all = answer.remarks().candidates();
    if (all.isEmpty()) {
      return;
    }
    String row = "%-13s%-10s%-11s%9s%11s%10s";
    boolean measured = all.get(0).runs() > 0;
    text.append(
            String.format(
                    Locale.ROOT,
                    row,
                    "Candidates",
                    "estimator",
                    "sampling",
                    "steps",
                    "certified",
                    measured ? "measured" : "")
                .stripTrailing())
        .append('\n');
    all.forEach(
        one ->
            text.append(
                    String.format(
                            Locale.ROOT,
                            row,
                            "",
                            one.estimator(),
                            one.sampling(),
                            one.steps(),
                            FEW.up(one.answer().headline().value().orElseThrow()),
                            measured
                                ? Double.isFinite(one.measured())
                                    ? Numbers.format(one.measured(), 2)
                                    : "diverged"
                                : "")
                        .stripTrailing())
                .append('\n'));
  }
}
