package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.OnData;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.DataBehaviour;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.Trial;

/** What happens on the user's data, in words and fields that never pass for a proof. */
final class OnDataText {
  private OnDataText() {}

  static Optional<DataBehaviour.Known> known(Answer answer) {
    return answer
        .remarks()
        .onData()
        .filter(DataBehaviour.Known.class::isInstance)
        .map(DataBehaviour.Known.class::cast);
  }

  private static String number(double value) {
    return Numbers.format(value, 3);
  }

  private static String rate(double rate) {
    return Numbers.format(
        BigDecimal.ONE.subtract(new BigDecimal(1 - rate).round(new MathContext(3))));
  }

  static boolean isInVerdict(Answer answer) {
    return !(answer.finding() instanceof Trial || answer.finding() instanceof Finding.Batches)
        && (answer.status() != Status.CERTIFIED
            || answer.finding() instanceof Finding.None
            || answer.finding() instanceof Finding.LearningRates);
  }

  /** What the verdict has not said. */
  static Optional<String> rest(Answer answer, DataBehaviour onData) {
    if (!(onData instanceof DataBehaviour.Known known)) {
      return Optional.of(details(onData));
    }
    OnData.Behaviour found = known.behaviour();
    String edge =
        known.largestLr() > 0 && !(answer.finding() instanceof Finding.LearningRates)
            ? "learning rates up to " + number(known.largestLr()) + " converge"
            : "";
    String words =
        isInVerdict(answer)
            ? edge
            : "the rate is "
                + rate(found.rate())
                + (found.lossFloor() > 0 && found.rate() < 1
                    ? " and the loss floor " + number(found.lossFloor())
                    : "");
    return Optional.of(words)
        .filter(any -> !words.isEmpty())
        .map(any -> words + (known.exact() ? "; no certificate" : ", by an estimate"));
  }

  /** For the verdict, after what was proved. */
  static String sentence(Answer answer, DataBehaviour.Known known) {
    OnData.Behaviour found = known.behaviour();
    String estimated = known.exact() ? "" : ", by an estimate,";
    if (answer.finding() instanceof Finding.LearningRates) {
      return "On these data"
          + estimated
          + (known.largestLr() > 0
              ? " it converges up to " + number(known.largestLr()) + "."
              : " it never converges.");
    }
    boolean proved = answer.status() == Status.CERTIFIED;
    if (!(found.rate() < 1)) {
      return "On these data"
          + estimated
          + " it diverges"
          + (answer.status() == Status.UNSTABLE ? " too." : ".");
    }
    return (proved ? "On" : "But on")
        + " these data"
        + estimated
        + (proved ? " it has" : " it converges, with")
        + " the rate "
        + rate(found.rate())
        + (found.lossFloor() > 0 ? " and a loss floor of " + number(found.lossFloor()) : "")
        + ".";
  }

  static String details(DataBehaviour onData) {
    if (!(onData instanceof DataBehaviour.Known known)) {
      return "not computed: " + ((DataBehaviour.Unknown) onData).reason();
    }
    OnData.Behaviour found = known.behaviour();
    return "the rate is "
        + rate(found.rate())
        + (found.rate() < 1
            ? ", the noise floor "
                + number(found.variance())
                + " and the loss floor "
                + number(found.lossFloor())
            : "")
        + "."
        + (known.largestLr() > 0
            ? " Learning rates up to " + number(known.largestLr()) + " converge."
            : "")
        + (known.exact()
            ? " This is exact for these data, but for rounding, and no certificate."
            : " This is an estimate near the minimiser, and no certificate.");
  }

  static Json fields(DataBehaviour.Known known) {
    return new Json()
        .put("exact", known.exact())
        .put("rate", known.behaviour().rate())
        .put("variance", known.behaviour().variance())
        .put("lossFloor", known.behaviour().lossFloor())
        .put("largestLr", known.largestLr());
  }
}
