package org.sgdiqc.report;

import java.util.Locale;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.Trial;

/** An answer as people see it. */
public final class AnswerText {
  private AnswerText() {}

  public static String of(Answer answer) {
    StringBuilder text = new StringBuilder(Wording.of(answer));
    answer.torchSgd().ifPresent(sgd -> text.append("PyTorch      " + TorchCall.python(sgd) + "\n"));
    answer
        .setup()
        .data()
        .ifPresent(
            objective ->
                text.append(
                    Wording.line(
                        "Data",
                        "target "
                            + objective.data().target()
                            + "; "
                            + Claims.objective(answer.setup(), objective))));
    if (answer.finding() instanceof Finding.LearningRates rates) {
      text.append(
          Wording.line(
              "Largest lr",
              rates.found().certified().map(Numbers::format).orElse("none")
                  + " is certified; "
                  + rates.found().unstable().map(Numbers::format).orElse("none")
                  + " is shown to diverge"));
    }
    if (answer.choice().isDampened()) {
      text.append(
          Wording.line(
              "Note", "PyTorch does not damp its first step; the constants allow for that."));
    }
    if (answer.finding() instanceof Finding.Batches batches) {
      text.append(Wording.line("Least batch", certified(batches)))
          .append(Wording.line("Diverges", unstable(batches.found())));
    } else if (answer.finding() instanceof Trial trial) {
      text.append(trial(trial));
    }
    return text.toString();
  }

  private static String certified(Finding.Batches batches) {
    LeastBatch found = batches.found();
    String goal =
        batches.target().map(rate -> "reach the rate " + Numbers.format(rate)).orElse("converge");
    if (found.certified().isEmpty()) {
      return "none is certified to " + goal + "; the bounds above are for full gradients";
    }
    return found.certified().getAsLong()
        + " or more is certified to "
        + goal
        + (found.loose() ? "; the solver gave up on some smaller ones" : "");
  }

  private static String unstable(LeastBatch found) {
    if (found.unstable().isPresent()) {
      return "at " + found.unstable().getAsLong() + " or less, on a quadratic";
    }
    return found.alwaysUnstable()
        ? "at every batch size"
        : "at no batch size, on the quadratics tried";
  }

  private static String trial(Trial trial) {
    Runs runs = trial.runs();
    String measured =
        String.format(
            Locale.ROOT,
            "this method %s; GD %s; Nesterov %s; means over the last half of %d steps in %d runs",
            floor(trial.method()),
            floor(trial.descent()),
            floor(trial.nesterov()),
            runs.steps(),
            runs.repetitions());
    return Wording.line("Measured", measured)
        + Wording.line("Best", trial.best().orElse("none") + " has the least loss at the end");
  }

  private static String floor(Measurement measurement) {
    return switch (measurement.outcome()) {
      case SETTLED -> "settled at " + Numbers.format(measurement.floor(), 4);
      case FALLING -> "is still falling, at " + Numbers.format(measurement.floor(), 4);
      case DIVERGED -> "diverged";
    };
  }
}
