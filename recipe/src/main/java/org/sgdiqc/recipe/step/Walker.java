package org.sgdiqc.recipe.step;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.recipe.syntax.Outline;

/**
 * Walks the statements of a recipe with known numbers, along every path, and lists what they do to
 * vectors.
 */
final class Walker {
  private static final int MAX_PATHS = 32;
  private static final int MAX_COINS = 60;
  private static final int MAX_STATEMENTS = 20_000;

  private final Plan plan;
  private final Outline outline;
  private final Calculator calculator;
  private final List<Op> ops = new ArrayList<>();
  private final List<Step.Path> paths = new ArrayList<>();
  private final Map<String, BigFraction> parameters = new LinkedHashMap<>();

  /** Values for the first assignment of some parameters. */
  private final Map<String, BigFraction> replaced;

  private int statements;

  /** What is left to do: a statement, or the value that its loop's variable takes next. */
  private record Pending(Node statement, @Nullable BigFraction value, @Nullable Pending next) {}

  Walker(Plan plan, Calculator calculator, Map<String, BigFraction> replaced) {
    this.plan = plan;
    this.calculator = calculator;
    this.replaced = replaced;
    outline = plan.recipe().outline();
  }

  Step setup() {
    Branch branch = new Branch(plan, ops);
    branch.input("start", false, outline.output());
    walk(branch, new Pending(outline.setup(), null, null));
    return new Step(ops, paths, parameters);
  }

  /** Takes the parameters, and t for a step. Without a body, the one result is the output. */
  Step from(Map<String, BigFraction> numbers, boolean withBody, boolean callsAtOutput) {
    Branch branch = new Branch(plan, ops);
    numbers.forEach((name, number) -> branch.names.put(name, new Value.Scalar(number)));
    outline.states().forEach((name, row) -> branch.input(name, row, outline.output()));
    Value.Vector output =
        withBody && !callsAtOutput
            ? Value.Vector.ZERO
            : (Value.Vector) value(outline.output(), branch);
    if (callsAtOutput) {
      branch.grads(Step.OUTPUT, outline.output(), output);
    }
    if (withBody) {
      walk(branch, new Pending(outline.step(), null, null));
    } else {
      paths.add(
          new Step.Path(
              "",
              BigFraction.ONE,
              Map.of(Step.OUTPUT, branch.index(output, outline.output())),
              -1));
    }
    return new Step(ops, paths, parameters);
  }

  private void walk(Branch branch, @Nullable Pending first) {
    for (Pending todo = first; todo != null; ) {
      Node node = todo.statement;
      BigFraction turn = todo.value;
      todo = todo.next;
      if (++statements > MAX_STATEMENTS) {
        throw tooMany(node);
      }
      if (turn != null) {
        branch.names.put(node.text(), new Value.Scalar(turn));
        todo = new Pending(node.part(0), null, todo);
      } else if (node.kind() == Node.Kind.COIN) {
        Pending rest = todo;
        if (paths.size() >= MAX_PATHS || branch.coins.length() >= MAX_COINS) {
          throw outline
              .source()
              .error(node, "a step may have {} paths, and {} coins on one", MAX_PATHS, MAX_COINS);
        }
        branch
            .toss(node.part(0), number(node.part(0), branch))
            .forEach(
                (letter, side) ->
                    walk(side, new Pending(node.part(letter.equals("y") ? 1 : 2), null, rest)));
        return;
      } else if (node.kind() == Node.Kind.ASSIGNMENT || node.kind() == Node.Kind.UPDATE) {
        assign(node, branch);
      } else {
        List<BigFraction> turns = node.kind() == Node.Kind.BLOCK ? null : turns(node, branch);
        for (int k = (turns == null ? node.parts() : turns).size() - 1; k >= 0; k--) {
          todo =
              turns == null
                  ? new Pending(node.part(k), null, todo)
                  : new Pending(node, turns.get(k), todo);
        }
      }
    }
    end(branch);
  }

  private InvalidInputException tooMany(Node node) {
    return outline
        .source()
        .error(
            node,
            "unrolled, and on all its paths, a step has more than the limit of {} statements",
            MAX_STATEMENTS);
  }

  private List<BigFraction> turns(Node loop, Branch branch) {
    List<BigFraction> values =
        loop.parts().stream().skip(1).map(value -> number(value, branch)).toList();
    if (loop.kind() == Node.Kind.EACH) {
      return values;
    }
    BigFraction count = values.get(0);
    if (!count.getDenominator().equals(BigInteger.ONE) || Numbers.signum(count) < 0) {
      throw outline
          .source()
          .error(loop.part(1), "a count must be a whole number from 0, but is {}", count);
    }
    if (count.compareTo(new BigFraction(MAX_STATEMENTS)) > 0) {
      throw tooMany(loop.part(1));
    }
    return IntStream.range(0, count.getNumeratorAsInt()).mapToObj(BigFraction::new).toList();
  }

  private void end(Branch branch) {
    Map<String, Integer> results = new LinkedHashMap<>();
    for (String state : outline.states().keySet()) {
      results.put(
          state,
          branch.index((Value.Vector) named(state, outline.output(), branch), outline.output()));
    }
    paths.add(new Step.Path(branch.coins, branch.chance, results, branch.draw));
    Map<String, BigFraction> numbers = new LinkedHashMap<>();
    for (String name : outline.parameters()) {
      if (branch.names.get(name) instanceof Value.Scalar scalar) {
        numbers.put(name, scalar.number());
      }
    }
    if (paths.size() > 1 && !numbers.equals(parameters)) {
      throw Refusal.of(
          "{}: a parameter takes a value that depends on a coin", outline.source().name());
    }
    parameters.putAll(numbers);
  }

  private void assign(Node node, Branch branch) {
    String name = node.text();
    if (replaced.containsKey(name) && !branch.names.containsKey(name)) {
      branch.names.put(name, new Value.Scalar(replaced.get(name)));
    } else if (node.kind() == Node.Kind.UPDATE) {
      if (outline.live().contains(name)) {
        Value.Vector rows = (Value.Vector) value(node.part(1), branch);
        branch.names.put(
            name,
            branch.update(
                node,
                (Value.Vector) named(name, node, branch),
                (Value.Batch) value(node.part(0), branch),
                rows));
      }
    } else if (outline.numbers().contains(node)
        ? !(name.equals("cost") && lacksGiven(node))
        : outline.live().contains(name)) {
      branch.names.put(name, value(node.part(0), branch));
    }
  }

  private boolean lacksGiven(Node node) {
    return node.all()
        .anyMatch(
            part ->
                part.kind() == Node.Kind.NAME
                    && !part.text().equals("t")
                    && Outline.GIVEN.contains(part.text())
                    && plan.givens().value(part.text()).isEmpty());
  }

  private BigFraction number(Node node, Branch branch) {
    return ((Value.Scalar) value(node, branch)).number();
  }

  private Value named(String name, Node at, Branch branch) {
    Value value = name.equals("zero") ? Value.Vector.ZERO : branch.names.get(name);
    if (value == null && Outline.GIVEN.contains(name)) {
      return new Value.Scalar(
          plan.givens()
              .value(name)
              .orElseThrow(
                  () ->
                      outline
                          .source()
                          .error(at, "{} is not known; give {}", name, Givens.option(name))));
    }
    if (value == null) {
      throw outline
          .source()
          .error(
              at,
              "{} has no value on one path to here; assign it before the coin or the loop",
              name);
    }
    return value;
  }

  private Value value(Node node, Branch branch) {
    if (node.kind() == Node.Kind.NUMBER) {
      return new Value.Scalar(calculator.literal(node));
    }
    if (node.kind() == Node.Kind.NAME) {
      return named(node.text(), node, branch);
    }
    if (node.kind() == Node.Kind.CHOICE) {
      return value(
          node.part(
              Calculator.holds(
                      node.text(), number(node.part(0), branch), number(node.part(1), branch))
                  ? 2
                  : 3),
          branch);
    }
    List<Value> parts = new ArrayList<>();
    List<BigFraction> numbers = new ArrayList<>();
    for (Node part : node.parts()) {
      parts.add(value(part, branch));
      if (parts.get(parts.size() - 1) instanceof Value.Scalar scalar) {
        numbers.add(scalar.number());
      }
    }
    if (!parts.isEmpty() && numbers.size() == parts.size()) {
      return new Value.Scalar(calculator.apply(node, numbers));
    }
    if (node.kind() == Node.Kind.CALL) {
      return branch.call(node, parts);
    }
    Value.Vector last = (Value.Vector) parts.get(parts.get(1) instanceof Value.Vector ? 1 : 0);
    Value.Vector result =
        numbers.isEmpty()
            ? ((Value.Vector) parts.get(0))
                .plus(node.text().equals("-") ? last.times(BigFraction.MINUS_ONE) : last)
            : last.times(
                node.text().equals("/")
                    ? calculator.reciprocal(node, numbers.get(0))
                    : numbers.get(0));
    result.terms().values().forEach(factor -> calculator.limited(node, factor));
    return result;
  }
}
