package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.MethodAnalysis;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;

/** Finds the advice for an answer. */
final class Adviser {
  /** Past this many states and taps together, some fifty more searches would take too long. */
  private static final int SMALL = 6;

  private static final int HALVINGS = 6;

  private final Answer answer;
  private final Choice choice;
  private final Analysis analysis;
  private final boolean small;

  private Adviser(Answer answer, Choice choice) {
    this.choice = choice;
    this.answer = answer;
    analysis = answer.setup().analysis();
    small =
        choice.method().stateSpace().states()
                + answer.problem().delay()
                + analysis.options().iqc().order()
            <= SMALL;
  }

  /** Empty where the answer is fine as it is, or nothing is known. */
  static Optional<Advice> of(Answer answer, Choice choice, Question question) {
    Adviser adviser = new Adviser(answer, choice);
    if (answer.isTooSlowToProve()) {
      return Optional.of(hints(List.of(Advice.Hint.LARGER_STEP)));
    }
    if (answer.finding() instanceof Finding.LearningRates rates
        && rates.found().certified().isPresent()) {
      // This search was over the user's own kind of learning rate, of which α is a multiple.
      BigDecimal edge = rates.found().certified().get();
      BigFraction unit = choice.momentum().orElseThrow().alpha().divide(Numbers.of(edge));
      return adviser
          .learningRate(edge, unit)
          .map(setting -> new Advice(Optional.of(setting), Optional.empty(), List.of()));
    }
    if (answer.status() == Status.SOLVER_FAILED
        || (answer.finding() instanceof Finding.ChosenRate chosen
            && chosen.certified().isPresent())) {
      return Optional.empty();
    }
    return answer.headline().status() == Status.CERTIFIED
        ? answer.start().filter(Start::isBelowBound).map(start -> adviser.forUselessBound())
        : Optional.of(adviser.forUnproved(question));
  }

  private static Advice hints(List<Advice.Hint> hints) {
    return new Advice(Optional.empty(), Optional.empty(), hints);
  }

  private Advice forUselessBound() {
    List<Advice.Hint> hints = new ArrayList<>();
    answer
        .setup()
        .data()
        .ifPresent(
            data -> {
              if (!data.data().isStandardized()) {
                hints.add(Advice.Hint.STANDARDIZE);
              }
              if (!data.isSampledByImportance()
                  && answer.problem().sampling() instanceof Sampling.WithReplacement) {
                hints.add(Advice.Hint.IMPORTANCE);
              }
            });
    hints.add(
        answer.headline() instanceof ErrorResult ? Advice.Hint.MORE_STEPS : Advice.Hint.LESS_NOISE);
    return hints(hints);
  }

  private Advice forUnproved(Question question) {
    BigFraction unit = choice.firstStepGain().reciprocal();
    Optional<Advice.Setting> learningRate =
        choice
            .momentum()
            .filter(method -> small && !(answer.finding() instanceof Finding.LearningRates))
            .flatMap(
                method -> LargestStep.of(analysis, lr -> scaled(lr.multiply(unit))).certified())
            .flatMap(edge -> learningRate(edge, unit));
    Optional<Advice.Setting> batch = batch();
    List<Advice.Hint> hints = new ArrayList<>();
    if (answer.status() == Status.NOT_CERTIFIED
        && !question.has(Input.TIGHT)
        && analysis.options().iqc().ownClass().isEmpty()
        && !answer.problem().isMerelyConvex()) {
      hints.add(Advice.Hint.TIGHT);
    }
    if (learningRate.isEmpty() && batch.isEmpty()) {
      choice
          .momentum()
          .filter(method -> Numbers.signum(method.beta()) > 0)
          .ifPresent(method -> hints.add(Advice.Hint.LESS_MOMENTUM));
      hints.add(Advice.Hint.DESIGN);
    }
    return new Advice(learningRate, batch, hints);
  }

  private Momentum scaled(BigFraction alpha) {
    Momentum method = choice.momentum().orElseThrow();
    return new Momentum(alpha, method.beta(), method.gamma());
  }

  /**
   * The floor grows without bound towards the edge, so this starts at half of it, and halves again
   * for as long as that costs next to no speed.
   */
  private Optional<Advice.Setting> learningRate(BigDecimal edge, BigFraction unit) {
    Advice.Setting best = null;
    for (int k = 1; k <= HALVINGS; k++) {
      BigDecimal lr = edge.divide(BigDecimal.valueOf(1L << k), new MathContext(2));
      Advice.Setting next =
          setting(lr, edge, analysis, scaled(Numbers.of(lr).multiply(unit))).orElse(null);
      if (best != null && (next == null || !(next.rate().gap() > 0.9 * best.rate().gap()))) {
        break;
      }
      best = next;
    }
    return Optional.ofNullable(best);
  }

  /** Twice the least batch, at which the noise takes at most half of what the method can bear. */
  private Optional<Advice.Setting> batch() {
    if (!small || answer.problem().sampling().effectiveBatch().isEmpty()) {
      return Optional.empty();
    }
    OptionalLong samples = answer.setup().samples();
    return LeastBatch.of(analysis, samples, choice.method(), Optional.empty()).certified().stream()
        .boxed()
        .findFirst()
        .flatMap(
            least -> {
              long batch = Math.min(2 * least, samples.orElse(LeastBatch.MAX_BATCH));
              return setting(
                  BigDecimal.valueOf(batch),
                  BigDecimal.valueOf(least),
                  answer.setup().with(Sampling.of(batch, samples)).analysis(),
                  choice.method());
            });
  }

  private static Optional<Advice.Setting> setting(
      BigDecimal value, BigDecimal edge, Analysis analysis, Method method) {
    MethodAnalysis bounds = analysis.about(method);
    boolean convex = analysis.problem().isMerelyConvex();
    Advice.Setting setting =
        new Advice.Setting(
            value, edge, bounds.rate(), bounds.floor(convex ? Measure.LOSS : Measure.DISTANCE));
    return Optional.of(setting)
        .filter(found -> (convex ? found.floor() : found.rate()).status() == Status.CERTIFIED);
  }
}
