package org.sgdiqc.question;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.synthesis.UnreachableTargetException;

/** Asks the questions that differ from one in a few inputs. */
final class Trials {
  static final Set<Input> METHOD = Input.of(List.of(Input.Group.METHOD));

  /** What makes a question a search, or a simulation. Advice is for a plain answer. */
  private static final Set<Input> SEARCHES =
      Set.of(
          Input.LARGEST_LR,
          Input.LEAST_BATCH,
          Input.TIGHT,
          Input.BUDGET,
          Input.REPETITIONS,
          Input.SEED,
          Input.SHUFFLE,
          Input.ON_DATA);

  final Question question;
  final Context context;

  /** The command that asks the question itself. */
  final String command;

  private final Set<Input> always = EnumSet.noneOf(Input.class);

  Trials(Answer answer, Question question, Context context) {
    this.question = question;
    this.context = context.quiet();
    always.addAll(SEARCHES);
    if (!(answer.finding() instanceof Finding.AfterSteps)) {
      always.addAll(Set.of(Input.STEPS, Input.MEASURE));
    }
    if (answer.finding() instanceof Finding.Batches
        || answer.finding() instanceof Finding.ChosenRate) {
      always.add(Input.RATE);
    }
    boolean given =
        MethodSpec.isGiven(question)
            || question.has(Input.LARGEST_LR)
            || (question.has(Input.RECIPE) && !question.has(Input.FREE));
    command =
        given
            ? "analyze"
            : answer.finding() instanceof Finding.AfterSteps
                    || answer.finding() instanceof Finding.Traded
                ? "tune"
                : "synthesize";
  }

  Optional<Advice.Step> ask(Advice.Kind kind, Map<Input, String> set) {
    return ask(kind, command, set, Set.of());
  }

  /** Empty if it is refused, or finds no method. */
  Optional<Advice.Step> ask(
      Advice.Kind kind, String other, Map<Input, String> set, Set<Input> dropped) {
    Advice.Step step = unasked(kind, other, set, dropped);
    Question trial = question(step);
    return unlessRefused(
            () ->
                other.equals("analyze")
                    ? Analyze.answer(trial, context)
                    : other.equals("tune")
                        ? Tune.answer(trial, context)
                        : Synthesize.answer(trial, context))
        .map(
            answer ->
                new Advice.Step(
                    kind, other, set, step.dropped(), Optional.of(answer), Optional.empty()));
  }

  Advice.Step unasked(Advice.Kind kind, String other, Map<Input, String> set, Set<Input> dropped) {
    Set<Input> gone =
        Stream.concat(always.stream(), dropped.stream())
            .filter(input -> question.has(input) && !set.containsKey(input))
            .collect(Collectors.toCollection(TreeSet::new));
    return new Advice.Step(kind, other, set, gone, Optional.empty(), Optional.empty());
  }

  Question question(Advice.Step step) {
    return question.trial(step.set(), step.dropped());
  }

  static <T> Optional<T> unlessRefused(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InvalidInputException | UnreachableTargetException refused) {
      return Optional.empty();
    }
  }
}
