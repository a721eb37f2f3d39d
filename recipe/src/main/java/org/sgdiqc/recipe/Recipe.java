package org.sgdiqc.recipe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.recipe.syntax.Outline;
import org.sgdiqc.recipe.syntax.Source;

/**
 * A method as its author writes it, in the language of docs/reference/recipes.md. It is data, and
 * is never executed as code. Immutable.
 */
public final class Recipe {
  private final Outline outline;
  private final Map<String, BigFraction> settings;
  private final Map<String, List<BigFraction>> schedule;

  private Recipe(
      Outline outline, Map<String, BigFraction> settings, Map<String, List<BigFraction>> schedule) {
    this.outline = outline;
    this.settings = Collections.unmodifiableMap(settings);
    this.schedule = Collections.unmodifiableMap(schedule);
  }

  /**
   * Reads a recipe's text.
   *
   * @param name what errors and answers call it
   * @throws InvalidInputException with the line and the place of the first mistake
   */
  public static Recipe parse(String name, String text) {
    return new Recipe(Outline.of(Source.of(name, text)), new TreeMap<>(), new TreeMap<>());
  }

  /** The same for a file in UTF-8, UTF-16 or UTF-32. */
  public static Recipe read(Path file) {
    return parse(String.valueOf(file.getFileName()), TextFiles.read(file, Source.MAX_CHARACTERS));
  }

  /** One of the {@link #catalogue}, in any letter case. */
  public static Recipe named(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    if (!catalogue().contains(key)) {
      throw Refusal.of(
          "unknown recipe {}; give a file, or one of {}",
          InvalidInputException.quote(name),
          String.join(", ", catalogue()));
    }
    return parse(key, resource(key + ".recipe"));
  }

  /** The names of the recipes that come with sgd-iqc. */
  public static List<String> catalogue() {
    return resource("catalogue.txt").lines().toList();
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Recipe.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same with another value for a parameter, which those after it follow. */
  public Recipe with(String parameter, BigFraction value) {
    Map<String, BigFraction> more = new TreeMap<>(settings);
    more.put(parameter(parameter), value);
    return new Recipe(outline, more, schedule);
  }

  /** The same for the decimal that a double prints as. */
  public Recipe with(String parameter, double value) {
    return with(parameter, Numbers.of(parameter, value));
  }

  /** The same with a value for each step, so that it varies. */
  public Recipe scheduled(String parameter, List<BigFraction> values) {
    Map<String, List<BigFraction>> more = new TreeMap<>(schedule);
    more.put(parameter(parameter), List.copyOf(values));
    return new Recipe(outline, settings, more);
  }

  /** The recipe's own spelling of a parameter, which must exist. */
  public String parameter(String name) {
    String plain =
        name.chars().allMatch(c -> c < 128)
            ? name.strip()
            : Normalizer.normalize(name.strip(), Normalizer.Form.NFKC);
    if (!parameters().contains(plain)) {
      throw Refusal.of(
          "{} has no parameter {}; it has {}",
          name(),
          InvalidInputException.quote(name),
          parameters().isEmpty() ? "none" : String.join(", ", parameters()));
    }
    return plain;
  }

  public String name() {
    return outline.source().name();
  }

  /** With plain signs, spaces and line ends. */
  public String text() {
    return outline.source().text();
  }

  /** The numbers that are assigned before repeat, in their order. */
  public List<String> parameters() {
    return outline.parameters();
  }

  /** What {@link #with} has replaced. */
  public Map<String, BigFraction> settings() {
    return settings;
  }

  /** What {@link #scheduled} has replaced. */
  public Map<String, List<BigFraction>> schedule() {
    return schedule;
  }

  /** Whether its numbers change from step to step. */
  public boolean varies() {
    return outline.varies() || !schedule.isEmpty();
  }

  /** For the other modules; the type is not supported API. */
  public Outline outline() {
    return outline;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Recipe recipe
        && outline.source().equals(recipe.outline.source())
        && settings.equals(recipe.settings)
        && schedule.equals(recipe.schedule);
  }

  @Override
  public int hashCode() {
    return Objects.hash(outline.source(), settings, schedule);
  }

  @Override
  public String toString() {
    return name();
  }
}
