package org.sgdiqc.recipe.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sgdiqc.core.InvalidInputException;

/** The words, numbers and signs of one line, with a place among them. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{Ll}\\p{Lu}_][\\p{Ll}\\p{Lu}\\d_]*|\\*\\*|[-+*/<>=!]=|[-+*/^<>=(),:\\[\\]]");

  final int line;
  final int indent;
  private final Source source;
  private final List<MatchResult> all = new ArrayList<>();
  private int place;

  Tokens(Source source, int line) {
    this.source = source;
    this.line = line;
    String code = source.lines().get(line - 1).split("#", -1)[0];
    Matcher token = TOKEN.matcher(code);
    for (int at = 0; at < code.length(); ) {
      if (code.charAt(at) == ' ') {
        at++;
      } else if (token.region(at, code.length()).lookingAt()) {
        all.add(token.toMatchResult());
        at = token.end();
      } else {
        int c = code.codePointAt(at);
        throw source.error(
            line,
            at,
            "the character U+{} ({}) has no meaning here{}",
            String.format(Locale.ROOT, "%04X", c),
            Objects.toString(Character.getName(c), "unassigned").toLowerCase(Locale.ROOT),
            c == '∇'
                ? "; write grad(x)"
                : c == '√' ? "; write sqrt(a)" : c == '←' ? "; write =" : "");
      }
    }
    indent = all.isEmpty() ? -1 : all.get(0).start();
  }

  /** Empty at the end of the line. */
  String peek() {
    return place < all.size() ? all.get(place).group() : "";
  }

  int column() {
    return place < all.size() ? all.get(place).start() : all.get(all.size() - 1).end();
  }

  String next() {
    return all.get(place++).group();
  }

  boolean skip(String token) {
    boolean found = peek().equals(token);
    place += found ? 1 : 0;
    return found;
  }

  void expect(String token, String hint) {
    if (!skip(token)) {
      throw unexpected("'" + token + "'" + hint);
    }
  }

  void expectEnd() {
    if (!peek().isEmpty()) {
      throw unexpected(
          peek().matches("[(\\p{L}\\d].*")
              ? "an operator such as *, or the end of the line"
              : "the end of the line");
    }
  }

  InvalidInputException unexpected(String wanted) {
    return error(
        "expected {}, but found {}",
        wanted,
        peek().isEmpty() ? "the end of the line" : InvalidInputException.quote(peek()));
  }

  InvalidInputException error(String message, Object... values) {
    return source.error(line, column(), message, values);
  }
}
