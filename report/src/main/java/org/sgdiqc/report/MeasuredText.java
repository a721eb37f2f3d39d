package org.sgdiqc.report;

import java.util.List;
import java.util.Locale;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Candidate;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;

/** The lines of an answer on what was measured. */
final class MeasuredText {
  private static final Digits FEW = Digits.FEW;

  private final Answer answer;
  private final StringBuilder text = new StringBuilder();

  private MeasuredText(Answer answer) {
    this.answer = answer;
  }

  /** Empty if nothing was. */
  static String of(Answer answer) {
    MeasuredText lines = new MeasuredText(answer);
    if (answer.finding() instanceof Trial trial) {
      lines.measured(trial);
    } else if (answer.finding() instanceof LastIterateTrial trial) {
      lines.measured(trial);
    }
    answer
        .remarks()
        .shuffled()
        .ifPresent(
            runs ->
                lines.line(
                    "Shuffled",
                    "with shuffled epochs, which no bound covers, it"
                        + (answer.finding() instanceof Trial ? late(runs) : " " + end(runs))));
    lines.candidates();
    return lines.text.toString();
  }

  private void line(String label, String words) {
    text.append(Wording.line(label, words));
  }

  private static String late(Measurement run) {
    Measurement.Outcome outcome = run.outcome();
    return outcome == Measurement.Outcome.DIVERGED
        ? " diverged"
        : (outcome == Measurement.Outcome.SETTLED ? " settled: " : " is still falling: ")
            + "loss "
            + Numbers.format(run.lateLoss(0.5), 3)
            + ", squared distance "
            + Numbers.format(run.floor(), 3);
  }

  private static String runs(int count) {
    return count == 1 ? "one run" : "means of " + count + " runs";
  }

  private void measured(Trial trial) {
    line("Measured", runs(trial.runs().repetitions()) + ", over the last half of the steps:");
    List<Measurement> runs = List.of(trial.method(), trial.descent(), trial.nesterov());
    for (int i = 0; i < runs.size(); i++) {
      line("", Wording.contender(List.of("method", "gd", "nesterov").get(i)) + late(runs.get(i)));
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
            "{}, after {}:",
            runs(trial.runs().repetitions()),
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
                                ? one.isExact()
                                    ? "rounding"
                                    : Double.isFinite(one.measured())
                                        ? Numbers.format(one.measured(), 2)
                                        : "diverged"
                                : "")
                        .stripTrailing())
                .append('\n'));
  }
}
