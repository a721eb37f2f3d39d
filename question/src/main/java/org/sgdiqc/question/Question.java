package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.FileNames;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.recipe.Recipe;

/**
 * The values that a user gave. It notes which of them are read, so that {@link #requireAllUsed} can
 * refuse a question of which a part would be dropped. Not safe for use by several threads.
 */
public final class Question {
  private final Map<Input, String> values = new EnumMap<>(Input.class);
  private final Set<Input> used = EnumSet.noneOf(Input.class);
  private final Function<Input, String> spelling;

  /** The data, which the questions that follow from one share. */
  private Map<Object, Object> remembered = new ConcurrentHashMap<>();

  private boolean trial;

  /**
   * Takes the values as text. A switch that is off counts as not given.
   *
   * @param spelling how messages name an input: {@link Input#flag} or {@link Input#column}
   */
  public Question(Map<Input, String> given, Function<Input, String> spelling) {
    this.spelling = spelling;
    given.forEach(
        (input, text) -> {
          if (!input.isSwitch() || isOn(input, text)) {
            values.put(input, text);
          }
        });
  }

  private static boolean isOn(Input input, String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1", "1.0" -> true;
      case "false", "no", "0", "0.0" -> false;
      default ->
          throw Refusal.of(
              "{} must be true or false, but is {}",
              input.column(),
              InvalidInputException.quote(text));
    };
  }

  /** The input's name as the user spells it. */
  public String name(Input input) {
    return spelling.apply(input);
  }

  /** Whether a value is given; asking does not count as using it. */
  public boolean has(Input input) {
    return values.containsKey(input);
  }

  /** The files that the answer reads. */
  public List<Path> files() {
    return Stream.concat(
            Stream.of(Input.DATA, Input.METHOD_FILE).filter(this::has),
            Stream.of(Input.RECIPE, Input.SCHEDULE).filter(this::namesFile))
        .map(this::path)
        .toList();
  }

  /** Whether a recipe or a schedule is given by a file, and not by its name or its text. */
  boolean namesFile(Input input) {
    return peek(input)
        .filter(
            text ->
                !text.contains("\n")
                    && !(input == Input.RECIPE ? Recipe.catalogue() : List.of("cosine", "linear"))
                        .contains(text.toLowerCase(Locale.ROOT)))
        .isPresent();
  }

  Path path(Input input) {
    return FileNames.of(Objects.requireNonNull(values.get(input)));
  }

  /** The same as {@link #text}, without counting as a use. */
  Optional<String> peek(Input input) {
    return Optional.ofNullable(values.get(input)).map(String::strip);
  }

  Optional<String> text(Input input) {
    used.add(input);
    return Optional.ofNullable(values.get(input));
  }

  Optional<List<String>> list(Input input) {
    return text(input).map(text -> List.of(text.split(",", -1)));
  }

  void markUsed(Input input) {
    used.add(input);
  }

  boolean isOn(Input input) {
    return text(input).isPresent();
  }

  String required(Input input, String hint) {
    return text(input)
        .orElseThrow(() -> new InvalidInputException(name(input) + " is missing; " + hint));
  }

  Optional<BigFraction> number(Input input) {
    return text(input).map(text -> Numbers.parse(input.column(), text));
  }

  BigFraction number(Input input, String hint) {
    return Numbers.parse(input.column(), required(input, hint));
  }

  Optional<Long> whole(Input input, long least, long most) {
    Optional<Long> value = text(input).map(text -> Numbers.parseWhole(input.column(), text));
    if (value.isPresent() && (value.get() < least || value.get() > most)) {
      throw Refusal.of(
          "{} must be {}, but is {}",
          input.column(),
          most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most,
          value.get());
    }
    return value;
  }

  /**
   * A bound to stay under. A fraction without a decimal form is rounded down, so that it is still
   * met.
   */
  Optional<BigDecimal> target(Input input) {
    return number(input).map(value -> Numbers.round(value, 20, RoundingMode.FLOOR));
  }

  /** One of some constants, by its name in any letter case and with hyphens for underscores. */
  <E extends Enum<E>> Optional<E> choice(Input input, List<E> choices) {
    List<String> names =
        choices.stream()
            .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return text(input)
        .map(
            text -> {
              int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
              if (index < 0) {
                throw Refusal.of(
                    "{} must be one of {}, but is {}",
                    name(input),
                    String.join(", ", names),
                    InvalidInputException.quote(text));
              }
              return choices.get(index);
            });
  }

  /** Refuses any of these inputs that is given but has not been read. */
  void requireUsed(Set<Input> inputs, String partner) {
    values.forEach(
        (input, text) -> {
          if (inputs.contains(input) && !used.contains(input)) {
            throw new InvalidInputException(
                name(input)
                    + (input.isSwitch() ? "" : " = " + InvalidInputException.quote(text))
                    + " does not go with "
                    + partner);
          }
        });
  }

  /** Call this once the question is read, and before the work starts. */
  void requireAllUsed(String partner) {
    requireUsed(values.keySet(), partner);
  }

  /** The same question with one more value. */
  Question with(Input input, String text) {
    Question other = copy();
    other.values.put(input, text);
    other.used.addAll(used);
    return other;
  }

  /** The same question without an input, if that has this value, which changes nothing. */
  Question without(Input input, String neutral) {
    Question other = copy();
    other.used.addAll(used);
    peek(input).filter(neutral::equalsIgnoreCase).ifPresent(same -> other.values.remove(input));
    return other;
  }

  private Question copy() {
    Question other = new Question(values, spelling);
    other.remembered = remembered;
    other.trial = trial;
    return other;
  }

  /** A question that we ask ourselves on the way. It is unread, and its answer gets no remarks. */
  Question trial(Map<Input, String> set, Set<Input> dropped) {
    Question other = copy();
    other.values.keySet().removeAll(dropped);
    other.values.putAll(set);
    other.trial = true;
    return other;
  }

  boolean isTrial() {
    return trial;
  }

  @SuppressWarnings("unchecked") // Each kind of key has one type of value.
  <T> T remembered(Object key, Supplier<T> value) {
    return (T) remembered.computeIfAbsent(key, same -> value.get());
  }
}
