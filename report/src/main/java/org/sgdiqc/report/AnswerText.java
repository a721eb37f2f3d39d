package org.sgdiqc.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Choice;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.Trial;

/** An answer as people see it: the verdict, what to do next, then what was proved and assumed. */
public final class AnswerText {
  private static final Digits FEW = Digits.FEW;

  private final Answer answer;
  private final Voice voice;
  private final boolean verbose;
  private final Map<String, String> lines;
  private final StringBuilder text = new StringBuilder();

  private AnswerText(Answer answer, boolean verbose) {
    this.verbose = verbose;
    this.answer = answer;
    voice = Voice.of(answer);
    lines = voice.lines(answer, verbose);
  }

  /** The short form says each fact once. The verbose one spells out every claim and assumption. */
  public static String of(Answer answer, boolean verbose) {
    AnswerText page = new AnswerText(answer, verbose);
    page.text.append(Wording.wrap(Verdict.of(answer), Wording.WIDTH)).append("\n\n");
    NextSteps.of(answer).ifPresent(steps -> page.line("Next", steps));
    page.text.append(MeasuredText.of(answer));
    if (verbose) {
      page.method();
      page.bounds();
    } else if (!(answer.finding() instanceof Finding.LearningRates)) {
      // Nobody should run the method at the edge.
      page.method();
      page.otherBounds();
    }
    page.line("Quadratics");
    answer
        .remarks()
        .onData()
        .flatMap(
            onData ->
                verbose ? Optional.of(OnDataText.details(onData)) : OnDataText.rest(answer, onData))
        .ifPresent(words -> page.line("On your data", words));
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
    if (verbose || answer.status() != Status.CERTIFIED || answer.torchSgd().isEmpty()) {
      line("Method", voice.method());
    }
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
    if (answer.subject().hasFloors()
        && (answer.subject().feelsNoise() || answer.problem().hasGradientNoise())) {
      floor("Noise floor", answer.variance(), Measure.DISTANCE);
      floor("Loss floor", answer.lossFloor(), Measure.LOSS);
    }
    if (answer.headline().status() == Status.CERTIFIED) {
      Optional.of(voice.proved(answer, digits))
          .filter(claims -> !claims.isEmpty())
          .ifPresent(claims -> line("Proved", claims));
    }
    line("Cost");
  }

  /** What is proved beside the verdict. */
  private void otherBounds() {
    Optional<ErrorResult> average =
        answer
            .averaged()
            .filter(run -> run.status() == Status.CERTIFIED && run.equals(answer.headline()));
    average.ifPresent(run -> line("Average", Claims.average(run)));
    if (answer.finding() instanceof Finding.AfterSteps
        || answer.finding() instanceof Trial
        || answer.finding() instanceof LastIterateTrial) {
      return;
    }
    if (answer.status() == Status.CERTIFIED && answer.subject().choice().isEmpty()) {
      line("Proved", voice.proved(answer, FEW));
    }
    Measure shown = Verdict.floorMeasure(answer);
    Measure other = shown == Measure.LOSS ? Measure.DISTANCE : Measure.LOSS;
    positive(answer.floor(other).value())
        .filter(any -> !answer.problem().isMerelyConvex())
        .ifPresent(
            value -> line(Wording.capital(Wording.floor(other)), "at most " + FEW.up(value)));
    List<String> lower = new ArrayList<>();
    answer
        .rate()
        .lowerBound()
        .filter(any -> !(answer.finding() instanceof Finding.Tight))
        .ifPresent(bound -> lower.add("a rate of at least " + FEW.rateDown(bound.value())));
    positive(answer.floor(shown).lowerBound().map(LowerBound::value))
        .ifPresent(
            value -> lower.add("a " + Wording.floor(shown) + " of at least " + FEW.down(value)));
    if (!lower.isEmpty()) {
      line("Lower bound", "the worst case has " + String.join(", and ", lower));
    }
  }

  private static Optional<BigDecimal> positive(Optional<BigDecimal> value) {
    return value.filter(known -> known.signum() > 0);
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
        .ifPresent(
            objective ->
                line(
                    "Data",
                    verbose ? Claims.data(answer.setup(), objective) : Claims.shape(objective)));
    line(
        "Assumes",
        verbose || answer.options().iqc().ownClass().isPresent()
            ? voice.assumptions(answer)
            : Claims.briefly(answer));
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
}
