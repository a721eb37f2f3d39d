package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.Status;

/** The advice for a method that has no proof, or that stands at the edge of having one. */
record SaferSettings(Answer answer, Trials trials) {
  /** Past this many states and taps together, some fifty more searches would take too long. */
  private static final int SMALL = 6;

  private static final int HALVINGS = 6;

  /** The seconds for a trial of --tight. */
  private static final String BRIEF = "3";

  List<Advice.Step> steps() {
    if (answer.finding() instanceof Finding.LearningRates rates
        && rates.found().certified().isPresent()) {
      return learningRate(Optional.of(rates.found())).stream().toList();
    }
    List<Advice.Step> steps = new ArrayList<>();
    if (isSmall() && !(answer.finding() instanceof Finding.Batches)) {
      learningRate(Optional.empty()).ifPresent(steps::add);
      batch().ifPresent(steps::add);
    }
    if (answer.status() == Status.NOT_CERTIFIED
        && isSmall()
        && !trials.question.has(Input.TIGHT)
        && trials.question.has(Input.BATCH)) {
      trials
          .ask(
              Advice.Kind.TIGHT,
              "analyze",
              Map.of(Input.TIGHT, "true", Input.BUDGET, BRIEF),
              Set.of())
          .filter(step -> isProved(step) || step.answer().orElseThrow().status() == Status.UNSTABLE)
          .ifPresent(steps::add);
    }
    if (steps.stream().noneMatch(SaferSettings::isProved)) {
      Set<Input> method = Input.of(List.of(Input.Group.METHOD, Input.Group.RUN));
      trials
          .ask(
              Advice.Kind.DESIGN,
              answer.finding() instanceof Finding.AfterSteps ? "tune" : "synthesize",
              trials.question.has(Input.LEAST_BATCH) ? Map.of(Input.BATCH, "full") : Map.of(),
              method)
          .filter(SaferSettings::isProved)
          .ifPresent(steps::add);
    }
    return steps;
  }

  private static boolean isProved(Advice.Step step) {
    return step.answer().orElseThrow().status() == Status.CERTIFIED;
  }

  private boolean isSmall() {
    return answer.subject().choice().map(choice -> choice.method().stateSpace().states()).orElse(2)
            + answer.problem().delay()
            + answer.options().iqc().order()
        <= SMALL;
  }

  /**
   * The floor grows without bound towards the edge, so this starts at half of it, and halves again
   * for as long as that costs next to no speed.
   */
  private Optional<Advice.Step> learningRate(Optional<LargestStep> known) {
    LearningRate rate = LearningRate.of(answer, trials.question).orElse(null);
    BigDecimal edge =
        rate == null
            ? null
            : known
                .or(
                    () ->
                        rate.ask(trials, BigDecimal.ONE)
                            .flatMap(Advice.Step::answer)
                            .flatMap(unit -> Trials.unlessRefused(unit.subject()::largestStep)))
                .flatMap(LargestStep::certified)
                .orElse(null);
    Optional<Advice.Step> best = Optional.empty();
    for (int k = 1; rate != null && edge != null && k <= HALVINGS; k++) {
      Optional<Advice.Step> next =
          rate.ask(trials, edge.divide(BigDecimal.valueOf(1L << k), new MathContext(2)))
              .filter(SaferSettings::isProved);
      if (best.isPresent() && !(gap(next) > (answer.subject().hasFloors() ? 0.9 : 1) * gap(best))) {
        break;
      }
      best = next.map(step -> step.endingAt(edge));
    }
    return best;
  }

  private static double gap(Optional<Advice.Step> step) {
    return step.flatMap(Advice.Step::answer).map(tried -> tried.rate().gap()).orElse(0.0);
  }

  /** Twice the least batch, at which the noise takes at most half of what the method can bear. */
  private Optional<Advice.Step> batch() {
    OptionalLong samples = answer.setup().samples();
    return answer
        .subject()
        .choice()
        .filter(
            any ->
                answer.problem().sampling().effectiveBatch().isPresent()
                    && !answer.isTooSlowToProve())
        .flatMap(
            choice ->
                LeastBatch.of(answer.setup().analysis(), samples, choice.method(), Optional.empty())
                    .certified()
                    .stream()
                    .boxed()
                    .findFirst())
        .flatMap(
            least ->
                trials
                    .ask(
                        Advice.Kind.BATCH,
                        Map.of(
                            Input.BATCH,
                            Long.toString(
                                Math.min(2 * least, samples.orElse(LeastBatch.MAX_BATCH)))))
                    .map(step -> step.endingAt(BigDecimal.valueOf(least))))
        .filter(SaferSettings::isProved);
  }
}
