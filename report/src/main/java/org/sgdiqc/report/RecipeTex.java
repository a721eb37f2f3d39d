package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.recipe.Recipe;

/** A recipe set as an algorithm, in LaTeX that needs no package. */
final class RecipeTex {
  private static final Pattern PIECE =
      Pattern.compile("[\\p{L}_][\\p{L}\\d_]*|[<>=!]=|\\*\\*|\\s+|.");
  private static final Map<String, String> SIGNS =
      Map.of(
          "=",
          "\\gets",
          "==",
          "=",
          "!=",
          "\\ne",
          "<=",
          "\\le",
          ">=",
          "\\ge",
          "*",
          "\\cdot",
          "^",
          "\\mathbin{\\hat{}}",
          "**",
          "\\mathbin{\\hat{}}",
          ":",
          "{:}");
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega"
              .split(" "));

  private RecipeTex() {}

  static String of(Algorithm.Written written, Statement.Assumptions given, Passages passages) {
    Recipe recipe = written.recipe();
    Statement.Symbols numbers =
        new Statement.Symbols()
            .count("N", written.givens().rows())
            .count("b", written.givens().sampling().size())
            .count("T", written.givens().steps());
    recipe.settings().forEach((name, value) -> numbers.scalar(name(name), value));
    List<String> lines = recipe.text().lines().toList();
    List<String> notes =
        new ArrayList<>(
            Stream.of("batch", "update", "prox", "proxes", "compress", "inexact", "gossip")
                .filter(recipe.outline()::calls)
                .map(call -> "call-" + call)
                .toList());
    notes.addAll(0, recipe.outline().hasRows() ? List.of("call-grads") : List.of());
    notes.addAll(recipe.outline().tosses() ? List.of("call-coin") : List.of());
    notes.addAll(recipe.schedule().isEmpty() ? List.of() : List.of("call-schedule"));
    return passages.fill(
        "recipe",
        passages.classes(given),
        IntStream.range(0, lines.size())
            .mapToObj(k -> line(k + 1, lines.get(k)))
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\\\\\n")),
        passages.all(notes),
        numbers.named().isEmpty() ? "" : "Take " + Passages.equations(numbers) + ".\n");
  }

  /** Comments are left out, but the lines keep the numbers by which the proof names its calls. */
  private static String line(int number, String text) {
    String code = text.split("#", -1)[0].stripTrailing();
    int indent = code.length() - code.stripLeading().length();
    return code.isEmpty()
        ? ""
        : "\\makebox[1.5em][r]{\\footnotesize "
            + number
            + "}\\hspace*{"
            + (indent + 2) / 2
            + "em}$"
            + PIECE
                .matcher(code.strip())
                .replaceAll(piece -> Matcher.quoteReplacement(piece(piece.group())))
            + "$";
  }

  private static String piece(String text) {
    if (text.matches("repeat|return|if|else|for|in")) {
      return "\\;\\mathbf{" + text + "}\\;";
    }
    return text.isBlank()
        ? ""
        : text.matches("[\\p{L}_].*")
            ? name(text)
            : SIGNS.containsKey(text) ? SIGNS.get(text) + " " : text;
  }

  /** A name in mathematics. It holds only letters, digits and underscores. */
  static String name(String text) {
    Matcher numbered = Pattern.compile("(.*?\\p{L})(\\d+)").matcher(text);
    if (numbered.matches()) {
      return "{" + name(numbered.group(1)) + "}_{" + numbered.group(2) + "}";
    }
    if (GREEK.contains(text)) {
      return "\\" + text + " ";
    }
    String letters =
        text.codePoints()
            .mapToObj(
                c ->
                    c == '_'
                        ? "\\_"
                        : c < 128
                            ? Character.toString(c)
                            : c >= 'α' && c <= 'ω' && c != 'ο'
                                ? "\\" + GREEK.get(c - 'α') + " "
                                : String.format(Locale.ROOT, "[U{+}%04X]", c))
            .collect(Collectors.joining());
    return text.length() == 1 ? letters : "\\mathrm{" + letters + "}";
  }

  /** The name of a weight, which is made of those of states and calls. */
  static String weight(String name) {
    return "\\mathtt{"
        + name.codePoints()
            .mapToObj(
                c ->
                    c == ' '
                        ? "\\ \\allowbreak "
                        : c == '_' || c > 127
                            ? name(Character.toString(c))
                            : Character.isLetterOrDigit(c)
                                ? Character.toString(c)
                                : "{" + Character.toString(c) + "}")
            .collect(Collectors.joining())
        + "}";
  }
}
