package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Candidate;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.SecondOpinion;
import org.sgdiqc.question.Start;
import org.sgdiqc.question.Trial;

/** The answer to the question that was asked, in a sentence or two. */
final class Verdict {
  private static final Digits FEW = Digits.FEW;

  private Verdict() {}

  static String of(Answer answer) {
    return measured(answer).map(words -> words + " The verdict is ").orElse("")
        + answer.status().label()
        + ": "
        + sentence(answer)
        + chosen(answer)
        + answer
            .start()
            .filter(
                start ->
                    answer.status() == Status.CERTIFIED
                        && start.isBelowBound()
                        && answer.remarks().candidates().stream()
                            .allMatch(other -> other.runs() == 0)
                        && !(answer.finding() instanceof Finding.LearningRates))
            .map(start -> useless(answer, start))
            .orElse("")
        + (answer.status() == Status.CERTIFIED ? Wording.restsOn(plugin(answer)) : "")
        + answer.remarks().secondOpinion().map(Verdict::doubt).orElse("")
        + OnDataText.known(answer)
            .filter(known -> OnDataText.isInVerdict(answer))
            .map(known -> " " + OnDataText.sentence(answer, known))
            .orElse("");
  }

  /** The plug-in that the bounds in the verdict rest on. */
  private static Optional<String> plugin(Answer answer) {
    return answer
        .headline()
        .plugin()
        .or(
            () ->
                floor(answer).isEmpty()
                    ? Optional.empty()
                    : answer.floor(floorMeasure(answer)).plugin());
  }

  private static String doubt(SecondOpinion opinion) {
    return switch (opinion.outcome()) {
      case CONFIRMED -> "";
      case NEW_OR_MISTAKEN ->
          " The built-in proofs do not confirm that rate, and no spiral refutes it: the result is"
              + " either new or mistaken.";
      case NARROWER ->
          " It does not hold for every function with these constants, as a spiral shows.";
    };
  }

  /**
   * The synthesis theorem is for one class and the built-in multipliers, and needs a search that
   * closed.
   */
  private static boolean isFastest(Answer answer) {
    return answer.subject().choice().isPresent()
        && !answer.problem().hasTwoClasses()
        && answer.problem().delay() == 0
        && answer.plugin().isEmpty()
        && !answer.rate().loose();
  }

  private static String useless(Answer answer, Start start) {
    Optional<Regression> data =
        answer
            .setup()
            .data()
            .filter(
                objective ->
                    start.measure() == Measure.LOSS
                        && start.bound().doubleValue() > objective.initialLoss()
                        && start.error() <= objective.initialLoss());
    return Text.of(
        " But {} is above the starting {}, so it promises no progress.",
        answer.finding() instanceof Finding.AfterSteps
            ? "that bound"
            : "the bound of "
                + FEW.up(start.bound())
                + " on the excess loss"
                + answer
                    .error()
                    .filter(run -> run.bound().equals(answer.headline()))
                    .map(run -> " after " + steps((double) run.horizon().steps()))
                    .orElse(""),
        data.map(objective -> "loss of " + Numbers.format(objective.initialLoss(), 3))
            .orElse(
                (start.measure() == Measure.LOSS ? "excess loss" : "squared distance")
                    + " of "
                    + Numbers.format(start.error(), 3)));
  }

  /** Where the noise leaves the method, or nothing if there is none. */
  private static String floor(Answer answer) {
    if (!answer.subject().hasFloors()) {
      return answer.problem().sampling().effectiveBatch().isPresent()
              || answer.subject().feelsNoise()
          ? ", with no noise floor"
          : "";
    }
    if (answer.problem().isMerelyConvex()
        || (!answer.problem().hasGradientNoise()
            && (!answer.subject().feelsNoise() || Numbers.signum(answer.problem().noise()) == 0))) {
      return "";
    }
    Measure measure = floorMeasure(answer);
    return answer
        .floor(measure)
        .value()
        .map(
            value ->
                ", to a "
                    + Wording.floor(measure)
                    + " of at most "
                    + FEW.up(value)
                    + atNoise(answer))
        .orElse(", to a " + Wording.floor(measure) + " that has no proved bound");
  }

  /** With data, the loss is what people watch. */
  static Measure floorMeasure(Answer answer) {
    return answer.setup().data().isPresent() && answer.lossFloor().value().isPresent()
        ? Measure.LOSS
        : Measure.DISTANCE;
  }

  private static String sentence(Answer answer) {
    if (answer.isTooSlowToProve()) {
      return Wording.TOO_SLOW + ".";
    }
    if (answer.status() == Status.SOLVER_FAILED) {
      return RecipeVoice.blowUp(answer).orElse(negative(answer.status()));
    }
    if (answer.status() == Status.NOT_CERTIFIED
        && answer.finding() instanceof Finding.ChosenRate chosen) {
      return missed(chosen);
    }
    if (answer.finding() instanceof Finding.Batches batches) {
      return batches(batches);
    }
    if (answer.finding() instanceof Finding.LearningRates rates) {
      return learningRates(rates.found());
    }
    if (answer.status() == Status.UNSTABLE
        && OnDataText.known(answer).isPresent()
        && !(answer.finding() instanceof Trial)) {
      return "the method is not safe for every problem with these constants, as it fails to"
          + " converge in the worst case.";
    }
    if (answer.status() != Status.CERTIFIED) {
      return negative(answer.status());
    }
    if (answer.finding() instanceof Trial trial) {
      return Text.of(
          "the method converges{}. In {} steps on these data, {}",
          floor(answer),
          trial.runs().steps(),
          trial
              .best()
              .map(best -> Wording.contender(best) + " ended with the least loss.")
              .orElse("all three runs diverged."));
    }
    if (answer.finding() instanceof Finding.AfterSteps
        || (answer.finding() instanceof LastIterateTrial && answer.rate().value().isEmpty())) {
      Horizon run = answer.error().orElseThrow().horizon();
      return Text.of(
          "after {} has an expected {} of at most {}{}.",
          Voice.of(answer).run(answer, run.steps()),
          run.measure() == Measure.LOSS ? "excess loss" : "squared distance",
          FEW.up(answer.headline().value().orElseThrow())
              + RecipeVoice.leftOut(answer.headline()).map(term -> " " + term).orElse(""),
          atNoise(answer));
    }
    if (answer.problem().isMerelyConvex()) {
      return "there is no linear rate, as the mean's m is 0. "
          + answer
              .averaged()
              .map(
                  error ->
                      "The averaged iterate's excess loss is at most " + Claims.convex(error, FEW))
              .orElseGet(
                  () ->
                      "The floor of the loss is at most "
                          + FEW.up(answer.lossFloor().value().orElseThrow()))
          + atNoise(answer)
          + ".";
    }
    return rate(answer);
  }

  private static String missed(Finding.ChosenRate chosen) {
    return "the rate "
        + Numbers.format(chosen.rate())
        + " has no proof"
        + chosen
            .certified()
            .map(best -> "; the best that has one is " + Numbers.format(best) + ".")
            .orElse(", and neither has any other.");
  }

  private static String negative(Status status) {
    return switch (status) {
      case UNSTABLE ->
          "the method fails to converge in the worst case. Your own problem may be kinder, but"
              + " nothing here guarantees that.";
      case NOT_CERTIFIED ->
          "undecided. Convergence in the worst case was not proved, and no divergence was found.";
      default ->
          "the solver gave up, so nothing is known. Try a looser --tolerance or another --solver.";
    };
  }

  private static String learningRates(LargestStep found) {
    return found
            .certified()
            .map(
                lr ->
                    "the largest learning rate with a proof of convergence is "
                        + Numbers.format(lr)
                        + ".")
            .orElse(
                "no learning rate has a proof of convergence, in the worst case, at this momentum"
                    + " and batch.")
        + found
            .unstable()
            .map(lr -> " At " + Numbers.format(lr) + " the worst case diverges.")
            .orElse("");
  }

  private static String rate(Answer answer) {
    RateBound rate = answer.rate();
    if (answer.finding() instanceof Finding.Tight) {
      return Text.of(
          "the true worst-case rate is between {} and {}{}.",
          rate.lowerBound().orElseThrow().value(),
          rate.value().orElseThrow(),
          floor(answer));
    }
    String converges =
        (answer.finding() instanceof Finding.Designed
                ? (isFastest(answer)
                        ? "the fastest method that this multiplier certifies"
                        : "the best method found")
                    + " has the rate "
                : "the method converges at the rate ")
            + FEW.rateUp(rate.value().orElseThrow());
    return converges
        + floor(answer)
        + "."
        + (answer.finding() instanceof Finding.Traded ? "" : " " + Voice.of(answer).pace(answer));
  }

  /** The steps of a tenfold drop. */
  static String decade(RateBound rate) {
    return steps(Math.max(1, Math.ceil(rate.iterationsPerDecade())));
  }

  static String steps(double count) {
    return (count < 1e6 ? Long.toString((long) count) : FEW.up(new BigDecimal(count)))
        + (count == 1 ? " step" : " steps");
  }

  /** Nothing where the noise has no effect, or follows from the data. */
  static String atNoise(Answer answer) {
    Problem problem = answer.problem();
    StringJoiner levels = new StringJoiner(" and ", ", at ", "").setEmptyValue("");
    if (answer.subject().feelsNoise() && answer.setup().data().isEmpty()) {
      levels.add("noise " + Numbers.format(Numbers.round(problem.noise(), 4, RoundingMode.FLOOR)));
    }
    if (problem.hasGradientNoise()) {
      levels.add(
          "gradient noise "
              + Numbers.format(Numbers.round(problem.gradientNoise(), 4, RoundingMode.FLOOR)));
    }
    return levels.toString();
  }

  private static String batches(Finding.Batches batches) {
    LeastBatch found = batches.found();
    String goal =
        batches.target().map(rate -> "reach the rate " + Numbers.format(rate)).orElse("converge");
    if (found.alwaysUnstable()) {
      return "no batch size helps; in the worst case the method diverges even with full gradients.";
    }
    return (found.certified().isPresent()
            ? Text.of(
                "a batch of {} or more is certified to {}.", found.certified().getAsLong(), goal)
            : "no batch size is certified to " + goal + " in the worst case.")
        + (found.unstable().isPresent()
            ? " At " + found.unstable().getAsLong() + " or less the worst case diverges."
            : "");
  }

  /** A simulation was asked what happens, so where there is no proof, that comes first. */
  private static Optional<String> measured(Answer answer) {
    Optional<Measurement> runs =
        answer.finding() instanceof Trial trial
            ? Optional.of(trial.method())
            : answer.finding() instanceof LastIterateTrial trial
                ? Optional.of(trial.method())
                : Optional.empty();
    return runs.filter(any -> answer.status() != Status.CERTIFIED)
        .map(
            run ->
                "On these data the runs "
                    + switch (run.outcome()) {
                      case DIVERGED -> "diverged.";
                      case SETTLED ->
                          "settled, at an excess loss of "
                              + Numbers.format(run.lateLoss(0.5), 3)
                              + ".";
                      case FALLING ->
                          "were still falling, at an excess loss of "
                              + Numbers.format(run.end().loss(), 3)
                              + ".";
                    });
  }

  private static String chosen(Answer answer) {
    List<Candidate> all = answer.remarks().candidates();
    return all.isEmpty() || all.get(0).runs() == 0
        ? ""
        : Text.of(
            " Measured on these data, it ends {}{}.",
            all.get(0).isExact()
                ? "within rounding of the minimum"
                : "at " + Numbers.format(all.get(0).measured(), 2),
            all.size() > 1 ? ", the least of " + all.size() + " candidates" : "");
  }
}
