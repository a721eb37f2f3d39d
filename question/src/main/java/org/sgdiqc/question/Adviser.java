package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Numbers;

/** Finds the advice for an answer. Each step is a question that was asked, and that helped. */
final class Adviser {
  /** The multiplications that runs on the data may take: a fraction of a second. */
  private static final double MEASURING = 2e8;

  /** The factor by which an error must fall for advice to be worth giving. */
  private static final double WORTH = 2;

  /** A chain of more steps is too slow to try several times. */
  private static final int SHORT_CHAIN = 200;

  private final Answer answer;
  private final Trials trials;
  private final Question question;
  private OptionalDouble ownRank = OptionalDouble.empty();

  private Adviser(Answer answer, Question question, Context context) {
    this.answer = answer;
    this.question = question;
    trials = new Trials(answer, question, context);
  }

  /** Empty where the answer is fine as it is, or nothing helped. */
  static List<Advice.Step> of(Answer answer, Question question, Context context) {
    boolean written = answer.subject().algorithm() instanceof Algorithm.Written;
    if ((answer.finding() instanceof Finding.ChosenRate chosen && chosen.certified().isPresent())
        || (written
            && (question.has(Input.RECIPE)
                || !question.has(Input.LR)
                || !(answer.finding() instanceof Finding.AfterSteps)
                || answer.error().orElseThrow().horizon().steps() > SHORT_CHAIN))) {
      return List.of();
    }
    Adviser adviser = new Adviser(answer, question, context);
    if (answer.status() == Status.SOLVER_FAILED && !answer.isTooSlowToProve()) {
      return written
          ? adviser.smallerRate().filter(step -> share(step) < 1).stream().toList()
          : List.of();
    }
    if (answer.headline().status() != Status.CERTIFIED
        || answer.finding() instanceof Finding.LearningRates) {
      return new SaferSettings(answer, adviser.trials).steps();
    }
    List<Advice.Step> steps =
        new ArrayList<>(
            answer
                .start()
                .filter(Start::isBelowBound)
                .map(adviser::forUselessBound)
                .orElse(List.of()));
    if (answer.finding() instanceof Finding.AfterSteps && !question.has(Input.ACCURACY)) {
      adviser.otherEstimator().ifPresent(steps::add);
    }
    return steps;
  }

  /** The bound as a share of the error at the start; infinite if there is none. */
  private static double share(Advice.Step step) {
    return step.answer()
        .filter(tried -> tried.status() == Status.CERTIFIED)
        .flatMap(Answer::start)
        .map(start -> start.bound().doubleValue() / start.error())
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The first two changes that bring the bound under the start, or else the one that comes nearest.
   */
  private List<Advice.Step> forUselessBound(Start start) {
    List<Supplier<Optional<Advice.Step>>> changes = new ArrayList<>();
    if (answer.setup().data().filter(data -> !data.data().isStandardized()).isPresent()) {
      changes.add(() -> trials.ask(Advice.Kind.STANDARDIZE, Map.of(Input.STANDARDIZE, "true")));
    }
    if (trials.command.equals("analyze")) {
      changes.add(this::smallerRate);
    }
    if (answer.finding() instanceof Finding.AfterSteps
        && !question.has(Input.ACCURACY)
        && !(answer.subject().algorithm() instanceof Algorithm.Written)) {
      changes.add(this::moreSteps);
    }
    if (answer.setup().data().filter(data -> !data.isSampledByImportance()).isPresent()) {
      changes.add(
          () ->
              trials
                  .ask(Advice.Kind.IMPORTANCE, Map.of(Input.SAMPLING, "importance"))
                  .filter(this::isNoWorseOnData));
    }
    List<Advice.Step> helping = new ArrayList<>();
    // A design takes seconds, so the first that helps is enough.
    for (int k = 0;
        k < changes.size()
            && helping.stream().filter(step -> share(step) < 1).count()
                < (trials.command.equals("analyze") ? 2 : 1);
        k++) {
      changes
          .get(k)
          .get()
          .filter(
              step ->
                  share(step) < Math.max(1, start.bound().doubleValue() / start.error() / WORTH))
          .ifPresent(helping::add);
    }
    List<Advice.Step> under = helping.stream().filter(step -> share(step) < 1).toList();
    return under.isEmpty()
        ? helping.stream().min(Comparator.comparingDouble(Adviser::share)).stream().toList()
        : under;
  }

  private Optional<Advice.Step> smallerRate() {
    LearningRate rate = LearningRate.of(answer, question).orElse(null);
    Optional<Advice.Step> best = Optional.empty();
    for (int k = 1;
        rate != null && k <= 20 && best.filter(step -> share(step) < 0.1).isEmpty();
        k++) {
      Optional<Advice.Step> next =
          rate.ask(
              trials, Numbers.round(rate.value().divide(1L << (2 * k)), 2, RoundingMode.FLOOR));
      if (next.isEmpty()
          || (best.filter(step -> share(step) < Double.MAX_VALUE).isPresent()
              && !(share(next.get()) < 0.9 * share(best.get())))) {
        break;
      }
      best = next;
    }
    return best.filter(this::isNoWorseOnData);
  }

  private Optional<Advice.Step> moreSteps() {
    double steps =
        Math.max(
            10.0 * answer.error().orElseThrow().horizon().steps(),
            answer.rate().gap() > 0 && !answer.subject().hasFloors()
                ? 3 * answer.rate().iterationsPerDecade()
                : 0);
    return Optional.of(steps)
        .filter(count -> count <= Horizon.MAX_STEPS)
        .flatMap(
            count ->
                trials.ask(
                    Advice.Kind.STEPS,
                    Map.of(
                        Input.STEPS,
                        new BigDecimal(count)
                            .round(new MathContext(2))
                            .toBigInteger()
                            .toString())));
  }

  private double passes() {
    return answer.subject().passesPerStep() > 0
        ? answer.subject().passes(answer.error().orElseThrow().horizon().steps())
        : answer.error().orElseThrow().horizon().steps() * answer.setup().passesPerBatch();
  }

  /** How many runs of the answer's length are quick. */
  private int runs() {
    return answer.finding() instanceof Finding.AfterSteps
            && !answer.hasOwnTerm()
            && answer.error().orElseThrow().horizon().steps() > 1
        ? Candidate.runsWithin(MEASURING, answer.setup(), passes())
        : 0;
  }

  /** True also where there are no data, or no quick runs. */
  private boolean isNoWorseOnData(Advice.Step step) {
    int runs = runs();
    return runs == 0
        || answer.status() != Status.CERTIFIED
        || step.answer()
            .filter(tried -> tried.error().isPresent())
            .flatMap(
                tried -> Trials.unlessRefused(() -> Candidate.of(tried, runs).rank() <= ownRank()))
            .orElse(false);
  }

  private Optional<Advice.Step> otherEstimator() {
    Setup setup = answer.setup();
    if (Double.isNaN(passes())
        || setup.passesPerBatch() >= 1
        || answer.subject().hasProx()
        || (setup.data().isPresent() && runs() == 0)) {
      return Optional.empty();
    }
    Set<Input> method =
        Input.of(List.of(Input.Group.METHOD, Input.Group.RUN), Input.ESTIMATOR, Input.REFRESH);
    if (answer.subject().estimator().isPresent()) {
      long steps = (long) (passes() / setup.passesPerBatch());
      return Optional.of(steps)
          .filter(
              any ->
                  answer.error().orElseThrow().horizon().steps()
                      < 2 * answer.rate().iterationsPerDecade())
          .flatMap(
              count ->
                  trials.ask(
                      Advice.Kind.PLAIN, "tune", Map.of(Input.STEPS, count.toString()), method))
          .filter(
              step ->
                  WORTH * step.answer().orElseThrow().headline().value().orElseThrow().doubleValue()
                          < answer.headline().value().orElseThrow().doubleValue()
                      && isNoWorseOnData(step));
    }
    if (runs() == 0) {
      return Optional.empty();
    }
    // The whole search would take seconds. It is at least as good as its quickest candidate.
    method.addAll(Set.of(Input.STEPS, Input.FORM));
    Advice.Step step =
        trials.unasked(
            Advice.Kind.PASSES,
            "tune",
            Map.of(
                Input.PASSES,
                Numbers.format(
                    new BigDecimal(passes()).round(new MathContext(3, RoundingMode.FLOOR)))),
            method);
    return Trials.unlessRefused(
            () ->
                new Budget(trials.question(step), trials.context)
                    .quickest(setup, runs())
                    .filter(quick -> WORTH * quick.rank() < ownRank()))
        .flatMap(found -> found)
        .map(found -> step);
  }

  /** The runs are seeded, so the asked method is measured once for all advice. */
  private double ownRank() {
    if (ownRank.isEmpty()) {
      ownRank = OptionalDouble.of(Candidate.of(answer, runs()).rank());
    }
    return ownRank.getAsDouble();
  }
}
