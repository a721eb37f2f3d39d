package org.sgdiqc.recipe.syntax;

import java.util.List;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;

/** The lines of a recipe, with what editors and typesetting have done to them undone. */
public record Source(String name, List<String> lines) {
  public static final int MAX_CHARACTERS = 20_000;

  private static final String TYPESET = "−–×·⋅∗\u00a0\u2009\u202f";
  private static final String PLAIN = "--****   ";
  private static final int TAB = 4;

  public static Source of(String name, String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw Refusal.of(
          "{} has {} characters, more than the limit of {}", name, text.length(), MAX_CHARACTERS);
    }
    return new Source(
        name, text.replace("\ufeff", "").stripTrailing().lines().map(Source::plain).toList());
  }

  private static String plain(String line) {
    int comment = line.indexOf('#') < 0 ? line.length() : line.indexOf('#');
    StringBuilder code = new StringBuilder();
    for (char c : line.substring(0, comment).toCharArray()) {
      if (c == '\t') {
        code.append(" ".repeat(TAB - code.length() % TAB));
      } else {
        code.append(TYPESET.indexOf(c) < 0 ? c : PLAIN.charAt(TYPESET.indexOf(c)));
      }
    }
    return (code.toString().replace("≤", "<=").replace("≥", ">=")
            + line.substring(comment).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "))
        .stripTrailing();
  }

  public String text() {
    return String.join("\n", lines) + "\n";
  }

  /** An error with the line, and a mark under the place. The message is as for {@link Text#of}. */
  public InvalidInputException error(int line, int column, String message, Object... values) {
    String code = lines.get(line - 1).replaceAll("\\p{C}", "?");
    int from = Math.max(code.length() - code.stripLeading().length(), column - 70);
    return Refusal.of(
        "{}, line {}: {}\n    {}\n    {}^",
        name,
        line,
        Text.of(message, values),
        code.substring(from, Math.min(code.length(), from + 100)),
        " ".repeat(Math.max(0, column - from)));
  }

  public InvalidInputException error(Node at, String message, Object... values) {
    return error(at.line(), at.column(), message, values);
  }
}
