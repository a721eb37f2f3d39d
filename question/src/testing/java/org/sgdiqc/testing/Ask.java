package org.sgdiqc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.question.Advice;
import org.sgdiqc.question.Analyze;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Cases;
import org.sgdiqc.question.Context;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.PluginCheck;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.SettingsMap;
import org.sgdiqc.question.Simulate;
import org.sgdiqc.question.Sweep;
import org.sgdiqc.question.Synthesize;
import org.sgdiqc.question.Tune;

/** Asks the questions of tests, which are spelt like a command line. */
public final class Ask {
  private final String command;
  private final Map<Input, String> values = new EnumMap<>(Input.class);
  private final Question question;
  private final List<String> notes = new ArrayList<>();
  private final Context context =
      new Context(
          ProofOptions.DEFAULT,
          Families.with(List.of()),
          PluginCheck.EXACT,
          notes::add,
          line -> {},
          Optional.empty());

  /** The words of the line come first, then the further arguments whole. */
  public Ask(String line, Object... more) {
    Iterator<String> words =
        Stream.concat(Stream.of(line.split(" +")), Stream.of(more).map(Object::toString))
            .iterator();
    command = words.next();
    while (words.hasNext()) {
      Input input =
          Input.valueOf(words.next().substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
      values.merge(
          input,
          input.isSwitch() ? "true" : words.next(),
          (one, other) -> input == Input.SET ? one + " " + other : other);
    }
    question = new Question(values, Input::flag);
  }

  public static Answer answer(String line, Object... more) {
    return new Ask(line, more).answer();
  }

  /** The question that a piece of advice on this one leads to, spelt as a user would. */
  public static Ask advised(String line, Advice.Step step) {
    Map<Input, String> values = new Ask(line).values;
    values.keySet().removeAll(step.dropped());
    values.putAll(step.set());
    return new Ask(
        step.command(),
        values.entrySet().stream()
            .flatMap(
                entry ->
                    entry.getKey().isSwitch()
                        ? Stream.of(entry.getKey().flag())
                        : Stream.of(entry.getKey().flag(), entry.getValue()))
            .toArray());
  }

  public Answer answer() {
    return switch (command) {
      case "analyze" -> Analyze.answer(question, context);
      case "synthesize" -> Synthesize.answer(question, context);
      case "tune" -> Tune.answer(question, context);
      case "simulate" -> Simulate.answer(question, context, Runnable::run);
      default -> throw new IllegalArgumentException(command);
    };
  }

  /** Why the question is refused. */
  public static String refusal(String line, Object... more) {
    Throwable thrown = catchThrowable(() -> new Ask(line, more).answer());
    assertThat(thrown).isInstanceOf(InvalidInputException.class);
    return thrown.getMessage();
  }

  public Tune.Front front() {
    return Tune.front(question, context);
  }

  /** The outcomes of the rows of a file, which share this question's flags. */
  public List<Sweep.Outcome> sweep(Path file) {
    return sweep(Optional.of(file), List.of());
  }

  public SettingsMap map(String... grid) {
    return SettingsMap.of(question, List.of(grid), context, Runnable::run);
  }

  public List<Sweep.Outcome> sweep(Optional<Path> file, List<String> grid) {
    try (Cases table = Cases.open(file, grid, Optional.empty(), question)) {
      Sweep sweep = new Sweep(table, question, context);
      return Stream.generate(table::next)
          .takeWhile(Optional::isPresent)
          .map(row -> sweep.answer(row.get()))
          .toList();
    }
  }

  /** The remarks so far, one a line. */
  public String notes() {
    return String.join("\n", notes);
  }

  public static double value(Bound bound) {
    return bound.value().orElseThrow().doubleValue();
  }

  public static double lower(Bound bound) {
    return bound.lowerBound().orElseThrow().value().doubleValue();
  }

  /** The proof of the headline, or of the part that the line ends with, as in "... -> witness". */
  public static Evidence proof(String line) {
    String[] parts = line.split(" -> ");
    Answer answer = answer(parts[0]);
    Optional<? extends Evidence> proof =
        switch (parts.length == 1 ? "headline" : parts[1]) {
          case "witness" -> answer.witness();
          case "variance" -> answer.variance().evidence();
          case "loss" -> answer.lossFloor().evidence();
          default -> answer.headline().evidence();
        };
    return proof.orElseThrow();
  }

  /** The linear method of an answer. */
  public static Method method(Answer answer) {
    return answer.subject().choice().orElseThrow().method();
  }

  public static Scheme scheme(Answer answer) {
    return answer.subject().algorithm().match(method -> null, scheme -> scheme, recipe -> null);
  }
}
