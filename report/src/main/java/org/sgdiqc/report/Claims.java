package org.sgdiqc.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Loss;
import org.sgdiqc.data.Model;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.Setup;

/** What was proved and what was assumed, in full sentences. */
final class Claims {
  private Claims() {}

  /** All that a certified answer guarantees, with every digit. */
  static String of(Answer answer) {
    StringJoiner text = new StringJoiner(" ").add(Voice.of(answer).proved(answer, Digits.ALL));
    if ((answer.subject().feelsNoise() || answer.problem().hasGradientNoise())
        && (answer.variance().value().isPresent() || answer.lossFloor().value().isPresent())) {
      text.add(
          floors(
              noise(answer.problem().noise(), answer.problem().gradientNoise()),
              answer.variance().value().map(Numbers::format),
              answer.lossFloor().value().map(Numbers::format)));
    }
    return text.toString();
  }

  static String rate(boolean batches, BigDecimal constant, String rate) {
    return Text.of(
        (batches ? "If all components share their minimiser z*, then from" : "From")
            + " rest E|z_t-z*|^2 <= {} * {}^(2t) *"
            + " |z_0-z*|^2.",
        constant,
        rate);
  }

  static String floors(String noise, Optional<String> distance, Optional<String> loss) {
    return Text.of(
        "If {}, the long-run mean of {}.",
        noise,
        Stream.of(
                distance.map(bound -> symbol(Measure.DISTANCE, "z_t") + " is at most " + bound),
                loss.map(bound -> symbol(Measure.LOSS, "z_t") + " is at most " + bound))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(", and that of ")));
  }

  /** Follows the word "from". */
  static String error(ErrorResult error, Digits digits) {
    Horizon horizon = error.horizon();
    BigFraction decay = error.averaging().orElseThrow();
    boolean plain = decay.equals(BigFraction.ONE);
    return Text.of(
        "rest within R = {} of z*, the {} of the first T = {} iterates has {} <= {}.{}",
        horizon.distance(),
        plain ? "plain average z" : "moving average z with decay " + Json.decimal(decay),
        horizon.steps(),
        symbol(horizon.measure(), "z"),
        digits.up(error.value().orElseThrow()),
        plain ? " For any R and T it is at most " + convex(error, digits) + "." : "");
  }

  /** The average that a bound is for, with its exact decay. */
  static String average(ErrorResult error) {
    BigFraction decay = error.averaging().orElseThrow();
    BigFraction root = new BigFraction(decay.getNumerator().sqrt(), decay.getDenominator().sqrt());
    return decay.equals(BigFraction.ONE)
        ? "the plain one of all iterates"
        : "a moving one, with the decay "
            + (root.pow(2).equals(decay) ? Json.decimal(root) + "^2" : Json.decimal(decay));
  }

  /**
   * The assumptions in few words. Constants from data are rounded, as the claim is about those
   * data.
   */
  static String briefly(Answer answer) {
    Setup setup = answer.setup();
    Problem problem = setup.problem();
    Function<BigFraction, String> number =
        value ->
            setup.data().isPresent()
                ? Numbers.format(Numbers.toDouble(value), 3)
                : Numbers.format(value);
    Function<FunctionClass, String> range =
        functions -> "from " + number.apply(functions.m()) + " to " + number.apply(functions.l());
    boolean rows =
        Voice.of(answer)
            .hasComponents(
                new Statement.Assumptions(
                    problem.functions(), problem.mean(), problem.sampling().effectiveBatch()));
    boolean batches = rows && problem.sampling().effectiveBatch().isPresent();
    return (Numbers.signum(problem.mean().m()) > 0 ? "A strongly convex loss" : "A convex loss")
        + ", with curvatures "
        + (rows
            ? range.apply(problem.functions())
                + (problem.hasTwoClasses()
                    ? ", and for the mean " + range.apply(problem.mean())
                    : " in each component")
            : range.apply(problem.mean()))
        + (Numbers.signum(setup.weightDecay()) == 0 ? "" : ", with the weight decay")
        + (answer.hasOwnTerm() ? ", plus any closed convex term" : "")
        + "."
        + (batches ? " " + batches(setup, "The method") : "")
        + disturbances(setup)
        + answer
            .error()
            .filter(
                run ->
                    run.bound().equals(answer.headline())
                        && answer.status() == Status.CERTIFIED
                        && !(answer.finding() instanceof Finding.None && answer.start().isEmpty()))
            .map(
                run ->
                    setup
                            .data()
                            .filter(data -> data.distance().equals(run.horizon().distance()))
                            .isPresent()
                        ? " It starts at 0."
                        : " It starts within "
                            + Numbers.format(run.horizon().distance())
                            + " of a minimiser.")
            .orElse("");
  }

  /** The data in few words, with what was not asked for. */
  static String shape(Regression objective) {
    Intercept intercept = objective.model().intercept();
    return Text.of(
        "{} rows, {} features{}; target {}{}",
        objective.samples(),
        objective.data().names().size(),
        intercept == Intercept.NONE
            ? ""
            : " and a " + intercept.name().toLowerCase(Locale.ROOT) + " intercept",
        objective.data().target(),
        coding(objective));
  }

  static String convex(ErrorResult error, Digits digits) {
    return digits.up(error.constant().orElseThrow())
        + " R^2 / T + "
        + digits.up(error.floor().orElseThrow());
  }

  static String symbol(Measure measure, String point) {
    return measure == Measure.LOSS ? "E f(" + point + ")-f*" : "E|" + point + "-z*|^2";
  }

  static String noise(BigFraction noise, BigFraction added) {
    return "the component gradients at the minimiser z* have a mean square of at most "
        + Numbers.format(noise)
        + (Numbers.signum(added) == 0
            ? ""
            : ", and the noise that is added to each gradient one of at most "
                + Numbers.format(added));
  }

  static String assumptions(Setup setup) {
    return functions(
            setup.problem().sampling().effectiveBatch().isPresent(),
            setup.problem().functions(),
            setup.problem().mean(),
            setup.options().iqc().ownClass())
        + decay(setup)
        + " "
        + batches(setup, "Every step")
        + disturbances(setup);
  }

  private static String disturbances(Setup setup) {
    return (setup.problem().hasGradientNoise()
            ? " Independent noise with mean 0 and a mean square of at most "
                + Numbers.format(setup.problem().gradientNoise())
                + " is added to each gradient."
            : "")
        + (setup.problem().delay() == 0
            ? ""
            : " Each gradient is taken at the point of "
                + Verdict.steps(setup.problem().delay())
                + " before, or at first at the start, and z_t is that old point.");
  }

  static String batches(Setup setup, String step) {
    Sampling sampling = setup.problem().sampling();
    String how =
        setup.data().filter(Regression::isSampledByImportance).isPresent()
            ? " by importance, with replacement and weighted losses"
            : " with replacement";
    String batches = "Every step uses the full gradient.";
    if (sampling instanceof Sampling.WithReplacement draws) {
      batches =
          step
              + " draws a fresh batch of "
              + draws.batch()
              + how
              + "; shuffled epochs are not covered.";
    } else if (sampling instanceof Sampling.WithoutReplacement subset) {
      batches =
          Text.of(
              "{} draws a fresh batch of {} out of {} without replacement; shuffled epochs are not"
                  + " covered.",
              step,
              subset.batch(),
              subset.samples());
    }
    return batches;
  }

  static String decay(Setup setup) {
    return Numbers.signum(setup.weightDecay()) == 0
        ? ""
        : " The constants include weight_decay=" + Numbers.format(setup.weightDecay()) + ".";
  }

  /** Takes whether the components matter, and the words of a plug-in with a class of its own. */
  static String functions(
      boolean components, FunctionClass functions, FunctionClass mean, Optional<String> ownClass) {
    Function<FunctionClass, String> says =
        constants ->
            ownClass
                .map(
                    words ->
                        words
                            + ", with m = "
                            + Numbers.format(constants.m())
                            + " and l = "
                            + Numbers.format(constants.l()))
                .orElseGet(() -> "is " + properties(constants));
    return !components && ownClass.isEmpty()
        ? "The objective " + says.apply(mean) + "."
        : "Every component "
            + says.apply(functions)
            + "."
            + (mean.equals(functions) ? "" : " Their mean " + says.apply(mean) + ".");
  }

  private static String properties(FunctionClass functions) {
    return (Numbers.signum(functions.m()) == 0
            ? "convex and l-smooth, with "
            : "m-strongly convex and l-smooth, with m = " + Numbers.format(functions.m()) + " and ")
        + "l = "
        + Numbers.format(functions.l());
  }

  /** The loss that the constants were derived for. */
  static String objective(Setup setup, Regression objective) {
    Model model = objective.model();
    return "the "
        + (objective.weights().isPresent() ? "weighted " : "")
        + "mean "
        + model.loss().label()
        + " loss"
        + switch (model.loss()) {
          case SQUARED -> " (half the squared residual)";
          case MSE -> " (the squared residual)";
          case SOFTMAX -> " of " + objective.classes().size() + " classes";
          case LOGISTIC -> "";
        }
        + " on "
        + objective.samples()
        + " rows of "
        + objective.data().names().size()
        + (objective.data().isStandardized() ? " standardized" : "")
        + " features"
        + (model.intercept() == Intercept.NONE ? ", with no intercept" : " and a constant 1")
        + ", plus "
        + Numbers.format(objective.l2().subtract(setup.weightDecay()))
        + "/2 |z|^2"
        + (Numbers.signum(model.l1()) > 0 ? " and " + Numbers.format(model.l1()) + " |z|_1" : "")
        + model.box().map(box -> ", with the bounds " + box).orElse("")
        + " on all weights"
        + (model.intercept() == Intercept.FREE ? " but the intercept" : "")
        + (objective.weights().isEmpty()
            ? ""
            : "; the rows' weights "
                + (model.balanced() ? "are balanced by class, and " : "")
                + "are scaled to the mean 1");
  }

  static String data(Setup setup, Regression objective) {
    return "target "
        + objective.data().target()
        + coding(objective)
        + "; "
        + objective(setup, objective);
  }

  /** The user's own words, so they stay out of code and TeX. */
  static String coding(Regression objective) {
    List<String> classes = objective.classes();
    return classes.isEmpty()
        ? ""
        : objective.loss() == Loss.SOFTMAX
            ? ", with the classes " + Cells.listed(classes)
            : ", where "
                + InvalidInputException.quote(classes.get(0))
                + " is -1 and "
                + InvalidInputException.quote(classes.get(1))
                + " is +1";
  }
}
