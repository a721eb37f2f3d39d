package org.sgdiqc.recipe.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses the expressions of one line, with Python's precedence. */
final class Expressions {
  static final int MAX_DEPTH = 40;

  /** A sum of this many terms is as deep a tree. */
  private static final int MAX_OPERATIONS = 300;

  private static final Set<String> KEYWORDS = Set.of("if", "else", "for", "in", "repeat", "return");

  private final Tokens tokens;
  private int depth;
  private int operations;

  Expressions(Tokens tokens) {
    this.tokens = tokens;
  }

  private Node node(Node.Kind kind, String text, int column, List<Node> parts) {
    if (++operations > MAX_OPERATIONS) {
      throw tokens.error("a line may have {} operations; split this one", MAX_OPERATIONS);
    }
    return new Node(kind, text, parts, tokens.line, column);
  }

  private Node nested(Supplier<Node> inner) {
    if (++depth > MAX_DEPTH) {
      throw tokens.error(
          "this is nested deeper than the limit of {}; give a part of it a name", MAX_DEPTH);
    }
    Node found = inner.get();
    depth--;
    return found;
  }

  Node expression() {
    Node value = sum();
    if (!tokens.skip("if")) {
      return value;
    }
    Node left = sum();
    int column = tokens.column();
    if (!tokens.peek().matches("[<>]=?|[=!]=")) {
      throw tokens.unexpected("a comparison such as t < 10");
    }
    String comparison = tokens.next();
    Node right = sum();
    tokens.expect("else", ", as in 'a if t < 10 else c'");
    return node(
        Node.Kind.CHOICE,
        comparison,
        column,
        List.of(left, right, value, nested(this::expression)));
  }

  private Node sum() {
    return chain("+", "-", () -> chain("*", "/", this::signed));
  }

  private Node chain(String one, String other, Supplier<Node> operand) {
    Node left = operand.get();
    while (tokens.peek().equals(one) || tokens.peek().equals(other)) {
      int column = tokens.column();
      left = node(Node.Kind.OPERATION, tokens.next(), column, List.of(left, operand.get()));
    }
    return left;
  }

  private Node signed() {
    int column = tokens.column();
    if (tokens.skip("-")) {
      return node(
          Node.Kind.OPERATION,
          "*",
          column,
          List.of(node(Node.Kind.NUMBER, "-1", column, List.of()), nested(this::signed)));
    }
    if (tokens.skip("+")) {
      return nested(this::signed);
    }
    Node base = atom();
    int at = tokens.column();
    return tokens.skip("^") || tokens.skip("**")
        ? node(Node.Kind.OPERATION, "^", at, List.of(base, nested(this::signed)))
        : base;
  }

  private Node atom() {
    int column = tokens.column();
    if (tokens.skip("(")) {
      Node inner = nested(this::expression);
      tokens.expect(")", "");
      return inner;
    }
    if (tokens.peek().matches("[\\d.].*")) {
      return node(Node.Kind.NUMBER, tokens.next(), column, List.of());
    }
    String name = name("a number, a name or a call");
    if (tokens.peek().equals("[")) {
      throw tokens.error(
          "the rows of a batch cannot be read by themselves; write mean({}, B)", name);
    }
    return tokens.skip("(")
        ? node(Node.Kind.CALL, name, column, list())
        : new Node(Node.Kind.NAME, name, List.of(), tokens.line, column);
  }

  /** Letters that differ only in their typesetting, such as the two small mus, are the same. */
  String name(String wanted) {
    if (!tokens.peek().matches("[\\p{L}_].*") || KEYWORDS.contains(tokens.peek())) {
      throw tokens.unexpected(wanted);
    }
    String name = tokens.next();
    return name.chars().allMatch(c -> c < 128)
        ? name
        : Normalizer.normalize(name, Normalizer.Form.NFKC);
  }

  /** What stands after an opening bracket, up to the closing one. */
  List<Node> list() {
    List<Node> items = new ArrayList<>();
    while (!tokens.skip(")")) {
      items.add(nested(this::expression));
      if (!tokens.skip(",") && !tokens.peek().equals(")")) {
        throw tokens.unexpected("',' or ')'");
      }
    }
    return items;
  }
}
