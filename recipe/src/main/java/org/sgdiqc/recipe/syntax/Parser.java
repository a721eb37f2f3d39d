package org.sgdiqc.recipe.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;

/** Parses the statements of a recipe. */
final class Parser {
  private static final int MAX_BLOCKS = 10;

  private final Source source;
  private final Deque<Tokens> lines = new ArrayDeque<>();

  Parser(Source source) {
    this.source = source;
    IntStream.rangeClosed(1, source.lines().size())
        .mapToObj(line -> new Tokens(source, line))
        .filter(tokens -> tokens.indent >= 0)
        .forEach(lines::add);
  }

  /** The block before repeat, that of a step, and the output. */
  List<Node> recipe() {
    if (lines.isEmpty()) {
      throw Refusal.of("{} is empty; 'sgd-iqc recipes sgd' shows a recipe", source.name());
    }
    int indent = lines.element().indent;
    Node setup = statements(indent, 0);
    Node step = block(keyword("repeat", indent, "a line 'repeat:', with the step under it"), 1);
    Tokens last = keyword("return", indent, "a last line such as 'return x', not indented");
    Node output = new Expressions(last).expression();
    last.expectEnd();
    if (!lines.isEmpty()) {
      throw lines.element().error("nothing may follow the line with return");
    }
    return List.of(setup, step, output);
  }

  private Tokens keyword(String word, int indent, String wanted) {
    if (lines.isEmpty()) {
      throw source.error(
          source.lines().size(),
          source.lines().get(source.lines().size() - 1).length(),
          "the recipe ends without {}",
          wanted);
    }
    Tokens tokens = lines.remove();
    if (tokens.indent != indent || !tokens.skip(word)) {
      throw tokens.error("expected {}", wanted);
    }
    return tokens;
  }

  private Node statements(int indent, int depth) {
    List<Node> all = new ArrayList<>();
    while (!lines.isEmpty()
        && lines.element().indent >= indent
        && !lines.element().peek().matches("repeat|return")) {
      if (lines.element().indent > indent) {
        throw lines.element().error("this line is indented unlike those of its block");
      }
      all.add(statement(lines.remove(), depth));
    }
    return new Node(Node.Kind.BLOCK, "", all, 1, 0);
  }

  /** What follows a colon: one statement on the same line, or indented ones under it. */
  private Node block(Tokens head, int depth) {
    head.expect(":", "");
    if (depth > MAX_BLOCKS) {
      throw head.error("blocks may be nested {} deep", MAX_BLOCKS);
    }
    if (!head.peek().isEmpty()) {
      return new Node(Node.Kind.BLOCK, "", List.of(statement(head, depth)), head.line, 0);
    }
    Node block =
        lines.isEmpty() || lines.element().indent <= head.indent
            ? null
            : statements(lines.element().indent, depth);
    if (block == null || block.parts().isEmpty()) {
      throw head.error("indented statements must follow this line");
    }
    return block;
  }

  private Node statement(Tokens tokens, int depth) {
    int column = tokens.column();
    Expressions rest = new Expressions(tokens);
    if (tokens.skip("if")) {
      tokens.expect(
          "coin", ", as in 'if coin(p):'; to choose a number, write 'a if t < 10 else c'");
      tokens.expect("(", "");
      Node chance = rest.expression();
      tokens.expect(")", "");
      Node yes = block(tokens, depth + 1);
      boolean other =
          !lines.isEmpty()
              && lines.element().indent == tokens.indent
              && lines.element().skip("else");
      Node no =
          other
              ? block(lines.remove(), depth + 1)
              : new Node(Node.Kind.BLOCK, "", List.of(), tokens.line, 0);
      return new Node(Node.Kind.COIN, "coin", List.of(chance, yes, no), tokens.line, column);
    }
    if (tokens.skip("for")) {
      String name = rest.name("the name of the loop's variable");
      tokens.expect("in", "");
      boolean range = tokens.skip("range");
      tokens.expect("(", ", as in 'range(K)' or '(a1, a2)'");
      List<Node> values = rest.list();
      if (range && values.size() != 1) {
        throw tokens.error("range takes one count");
      }
      values.add(0, block(tokens, depth + 1));
      return new Node(range ? Node.Kind.RANGE : Node.Kind.EACH, name, values, tokens.line, column);
    }
    String name = rest.name("a statement such as 'x = x - alpha * grad(x)'");
    List<Node> parts = new ArrayList<>();
    if (tokens.skip("[")) {
      parts.add(rest.expression());
      tokens.expect("]", "");
    }
    tokens.expect(
        "=",
        tokens.peek().matches("[-+*/]=")
            ? Text.of(", as in '{} = {} {} ...'", name, name, tokens.peek().charAt(0))
            : "");
    parts.add(rest.expression());
    tokens.expectEnd();
    return new Node(
        parts.size() == 1 ? Node.Kind.ASSIGNMENT : Node.Kind.UPDATE,
        name,
        parts,
        tokens.line,
        column);
  }
}
