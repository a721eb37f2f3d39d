package org.sgdiqc.question;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.text.Refusal;

/**
 * The answer to one row of a sweep: a single bound.
 *
 * @param designed the method, if the task was to find it
 * @param instead the bound that holds where a rate was asked for but the mean's m is 0
 * @param cost that of a tenfold drop: in passes with an estimator, and in its own unit for a
 *     recipe; NaN if it is not known
 */
public record Row(
    Setup setup,
    Bound bound,
    Optional<Algorithm> designed,
    Optional<ErrorResult> instead,
    double cost,
    Optional<DataBehaviour> onData) {
  /** The columns that are read. */
  public static final Set<Input> INPUTS =
      Input.of(
          List.of(
              Input.Group.CLASS,
              Input.Group.PROBLEM,
              Input.Group.ESTIMATOR,
              Input.Group.RECIPE,
              Input.Group.RUN,
              Input.Group.METHOD,
              Input.Group.PROOF),
          Input.STEPS,
          Input.DISTANCE,
          Input.MEASURE,
          Input.TIGHT,
          Input.FREE,
          Input.BUDGET);

  /**
   * Columns that a task passes through, as files from before they had a meaning may hold anything
   * there.
   */
  static Set<Input> unread(String task) {
    return task.equalsIgnoreCase("error")
        ? Set.of()
        : task.equalsIgnoreCase("variance")
            ? Input.of(List.of(Input.Group.RUN), Input.STEPS, Input.DISTANCE)
            : Input.of(List.of(Input.Group.RUN), Input.STEPS, Input.DISTANCE, Input.MEASURE);
  }

  public static Row answer(String task, Question given, Context context) {
    String name = task.toLowerCase(Locale.ROOT);
    if (!List.of("rate", "variance", "error", "synthesize").contains(name)) {
      throw new InvalidInputException(
          "task must be rate, variance, error or synthesize, but is "
              + InvalidInputException.quote(task));
    }
    Theory theory = Theory.of(given, context);
    Question question = theory.question();
    Setup setup = theory.setup();
    boolean convex = setup.problem().isMerelyConvex();
    if (name.equals("synthesize")) {
      theory.requireRead("the task synthesize");
      return convex
          ? new Row(
              setup,
              new RateResult(
                  Status.NOT_CERTIFIED,
                  Optional.empty(),
                  Optional.empty(),
                  Optional.empty(),
                  false),
              Optional.empty(),
              Optional.empty(),
              Double.NaN,
              Optional.empty())
          : rate(theory.fastest(), true, question);
    }
    if (name.equals("variance")) {
      theory.coverage().requireFloors("the task variance", "; use the task rate or error");
    }
    Subject subject = theory.method();
    if (name.equals("rate")) {
      Optional<Supplier<Subject>> tighten = subject.tightening(question, context);
      question.requireAllUsed(
          "the task rate"
              + (tighten.isEmpty() && subject.choice().isPresent() ? " without tight" : ""));
      return rate(tighten.map(Supplier::get).orElse(subject), false, question);
    }
    Supplier<Bound> bound;
    if (name.equals("variance")) {
      Measure measure =
          question
              .choice(Input.MEASURE, List.of(Measure.values()))
              .orElse(convex ? Measure.LOSS : Measure.DISTANCE);
      bound = () -> subject.floor(measure);
    } else {
      Horizon horizon =
          theory
              .horizon()
              .orElseThrow(
                  () ->
                      Refusal.of(
                          "{} is missing; the task error needs it", question.name(Input.STEPS)));
      subject.requireRun();
      bound = () -> subject.error(horizon);
    }
    question.requireAllUsed("the task " + name);
    return new Row(
        setup,
        bound.get(),
        Optional.empty(),
        Optional.empty(),
        Double.NaN,
        onData(subject, question));
  }

  private static Row rate(Subject subject, boolean designed, Question question) {
    return new Row(
        subject.setup(),
        subject.rate(),
        Optional.of(subject.algorithm()).filter(method -> designed),
        subject.insteadOfRate().flatMap(Answer.After::averaged),
        subject.choice().isPresent()
            ? Double.NaN
            : subject.rate().iterationsPerDecade() * subject.costPerStep(),
        onData(subject, question));
  }

  private static Optional<DataBehaviour> onData(Subject subject, Question question) {
    return subject
        .choice()
        .filter(choice -> question.has(Input.ON_DATA))
        .map(
            choice ->
                DataBehaviour.of(subject.setup(), choice.method(), choice.firstStepGain(), true));
  }
}
