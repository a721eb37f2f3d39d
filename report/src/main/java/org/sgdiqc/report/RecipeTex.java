package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  static String of(Algorithm.Written written, Statement.Assumptions given) {
    Recipe recipe = written.recipe();
    Statement.Symbols numbers =
        new Statement.Symbols()
            .count("N", written.givens().rows())
            .count("b", written.givens().sampling().size())
            .count("T", written.givens().steps());
    recipe.settings().forEach((name, value) -> numbers.scalar(name(name), value));
    List<String> notes =
        new ArrayList<>(
            Stream.of("batch", "prox", "proxes", "compress", "inexact", "gossip")
                .filter(recipe.outline()::calls)
                .map(call -> "call-" + call)
                .toList());
    notes.addAll(recipe.schedule().isEmpty() ? List.of() : List.of("call-schedule"));
    return ProofTex.fill(
        "recipe",
        ProofTex.classes(given, ""),
        recipe
            .text()
            .lines()
            .map(RecipeTex::line)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\\\\\n")),
        ProofTex.passages(notes),
        numbers.named().isEmpty() ? "" : "Take " + ProofTex.equations(numbers) + ".\n");
  }

  /** Comments are left out. */
  private static String line(String text) {
    String code = text.split("#", -1)[0].stripTrailing();
    int indent = code.length() - code.stripLeading().length();
    return code.isEmpty()
        ? ""
        : "\\hspace*{"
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
