package org.sgdiqc.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.report.plot.Label;

/**
 * The sentences of conditions.tex. In them, {@code <<name:text>>} stands only if that fact holds of
 * the proof, and {@code <<!name:text>>} only if it does not.
 */
record Passages(Set<String> facts) {
  private static final String FILE = "\n" + Resources.text(Passages.class, "conditions.tex");
  private static final Pattern CHOICE = Pattern.compile("(?s)<<(!?)(\\w+):((?:(?!<<|>>).)*+)>>");
  private static final Pattern PLACE = Pattern.compile("#(\\d)");

  /** Digits after which a line may break. */
  private static final int GROUP = 12;

  Passages with(String fact, boolean holds) {
    return holds
        ? new Passages(Stream.concat(facts.stream(), Stream.of(fact)).collect(Collectors.toSet()))
        : this;
  }

  /** Those with these names. A name that has none only states a fact. */
  String all(List<String> names) {
    Set<String> holding = new HashSet<>(facts);
    names.stream().filter(name -> !FILE.contains("\n% " + name + "\n")).forEach(holding::add);
    String text =
        names.stream()
            .filter(name -> FILE.contains("\n% " + name + "\n"))
            .map(name -> FILE.substring(FILE.indexOf("\n% " + name + "\n") + name.length() + 4))
            .map(from -> from.substring(0, from.indexOf("\n% ") + 1))
            .collect(Collectors.joining());
    while (text.contains("<<")) {
      text =
          CHOICE
              .matcher(text)
              .replaceAll(
                  choice ->
                      holding.contains(choice.group(2)) == choice.group(1).isEmpty()
                          ? Matcher.quoteReplacement(choice.group(3))
                          : "");
    }
    return text;
  }

  /** One without its last line break, with these in the places of #1, #2 and so on. */
  String fill(String name, Object... values) {
    return PLACE
        .matcher(all(List.of(name)).replaceFirst("\n$", ""))
        .replaceAll(
            place -> {
              Object value = values[Integer.parseInt(place.group(1)) - 1];
              return Matcher.quoteReplacement(
                  value instanceof BigFraction fraction ? number(fraction) : value.toString());
            });
  }

  /** The function, or its components, with their constants. */
  String classes(Statement.Assumptions given) {
    String each = facts.contains("rows") ? "each " : "";
    return fill(
            "classes",
            given
                .multiplier()
                .flatMap(Iqc::ownClass)
                .map(
                    words ->
                        (each.isEmpty() ? "a function that " : "of which each ")
                            + Label.of(words).tex())
                .orElse(
                    each
                        + (Numbers.signum(given.functions().m()) == 0
                            ? "convex"
                            : "$m$-strongly convex")
                        + " and $l$-smooth"),
            constants("", given.functions()))
        + (given.mean().equals(given.functions())
            ? ""
            : fill("mean-class", constants("\\bar ", given.mean())));
  }

  /** The same, then the minimiser and the batches. */
  String setting(Statement.Assumptions given) {
    return classes(given) + fill("gradients", given.batch().orElse(BigFraction.ONE)) + "\n";
  }

  private static String constants(String accent, FunctionClass functions) {
    return equation(accent + "m", functions.m()) + " and " + equation(accent + "l", functions.l());
  }

  static String equations(Statement.Symbols symbols) {
    return symbols.named().entrySet().stream()
        .map(entry -> equation(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(",\n"));
  }

  private static String equation(String name, BigFraction value) {
    return "$"
        + (name.startsWith(Statement.Symbols.PLAIN) ? RecipeTex.weight(name.substring(1)) : name)
        + " = "
        + number(value)
        + "$";
  }

  static String number(BigFraction value) {
    return Numbers.format(value)
        .replaceAll("\\d{" + GROUP + "}(?=\\d)", "$0\\\\allowbreak ")
        .replaceAll("e(-?\\d+)$", " \\\\cdot 10^{$1}");
  }
}
