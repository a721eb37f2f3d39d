package org.sgdiqc.report;

import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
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
    BigFraction decay = answer.setup().weightDecay();
    if (Numbers.signum(decay) != 0) {
      text.append(
          Wording.line("Note", "m and l include weight_decay=" + Numbers.format(decay) + "."));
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
      text.append(trial(answer.problem(), trial));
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

  private static String trial(Problem problem, Trial trial) {
    Runs runs = trial.runs();
    String data =
        String.format(
            Locale.ROOT,
            "target %s; %d rows, %d features and a constant; kappa = %s, irreducible variance = %s",
            runs.objective().data().target(),
            runs.objective().samples(),
            runs.objective().dimension() - 1,
            Numbers.format(problem.functions().kappa(), 5),
            Numbers.format(problem.noise()));
    String measured =
        String.format(
            Locale.ROOT,
            "this method %s; GD %s; Nesterov %s; means over the last half of %d steps in %d runs",
            floor(trial.method()),
            floor(trial.descent()),
            floor(trial.nesterov()),
            runs.steps(),
            runs.repetitions());
    return Wording.line("Data", data) + Wording.line("Measured", measured);
  }

  private static String floor(Measurement measurement) {
    return switch (measurement.outcome()) {
      case SETTLED -> "settled at " + Numbers.format(measurement.floor(), 4);
      case FALLING -> "is still falling, at " + Numbers.format(measurement.floor(), 4);
      case DIVERGED -> "diverged";
    };
  }
}
