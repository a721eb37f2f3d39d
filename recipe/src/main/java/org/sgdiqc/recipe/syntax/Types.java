package org.sgdiqc.recipe.syntax;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each value its kind, and refuses what has none, before any number is known. */
final class Types {
  /** The kinds of value. */
  enum Type {
    NUMBER("a number"),
    SHARED("a shared vector"),
    ROW("a row vector"),
    BATCH("a batch");

    final String words;

    Type(String words) {
      this.words = words;
    }

    boolean isVector() {
      return this == SHARED || this == ROW;
    }
  }

  /**
   * For each call, how it is written. In its arguments, x is a shared vector, v any vector, B a
   * batch, and the rest are numbers.
   */
  private static final List<String> CALLS =
      List.of(
          "batch()",
          "grad(x)",
          "grad(x, B)",
          "grads(v)",
          "mean(v)",
          "mean(v, B)",
          "prox(x, eta)",
          "proxes(v, eta)",
          "compress(v, omega)",
          "inexact(v, epsilon)",
          "gossip(v, sigma)",
          "min(a, c)",
          "max(a, c)",
          "floor(a)",
          "sqrt(a)",
          "exp(a)",
          "log(a)",
          "cos(a)");

  private static final Set<String> RANDOM = Set.of("batch", "compress", "inexact", "gossip");

  /** Numbers and vectors that are assigned before repeat, in their order. */
  final Map<String, Type> kept = new LinkedHashMap<>();

  /** Whether any vector but those inside grad is a row vector. */
  boolean hasRows;

  boolean varies;

  /** The statements that assign a number. */
  final Set<Node> numbers = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Source source;
  private final Set<String> stale = new HashSet<>();
  private Map<String, Type> known = new LinkedHashMap<>();
  private Part part = Part.SETUP;
  private int coins;

  private enum Part {
    SETUP,
    STEP,
    OUTPUT
  }

  Types(Source source, Node setup, Node step, Node output) {
    this.source = source;
    run(setup);
    known.forEach(
        (name, type) -> {
          if (type == Type.BATCH) {
            stale.add(name);
          } else {
            kept.put(name, type);
          }
        });
    part = Part.STEP;
    // A state is a row vector if any step can make it one.
    Map<String, Type> before;
    do {
      before = new HashMap<>(kept);
      known = new HashMap<>(kept);
      run(step);
      kept.replaceAll((name, type) -> known.get(name) == Type.ROW ? Type.ROW : type);
    } while (!before.equals(kept));
    known.keySet().stream().filter(name -> !kept.containsKey(name)).forEach(stale::add);
    known = new HashMap<>(kept);
    part = Part.OUTPUT;
    require(output, "x", "the output");
  }

  private void run(Node statement) {
    switch (statement.kind()) {
      case ASSIGNMENT -> assign(statement, of(statement.part(0)));
      case UPDATE -> {
        require(statement.part(0), "B", "what stands in the brackets");
        require(statement.part(1), "v", "what the rows take");
        require(
            new Node(
                Node.Kind.NAME, statement.text(), List.of(), statement.line(), statement.column()),
            "v",
            "what has rows");
        assign(statement, Type.ROW);
        hasRows = true;
      }
      case COIN -> {
        require(statement.part(0), "a", "a chance");
        Map<String, Type> before = new LinkedHashMap<>(known);
        coins++;
        run(statement.part(1));
        Map<String, Type> yes = known;
        known = before;
        run(statement.part(2));
        coins--;
        join(yes, statement);
      }
      case RANGE, EACH -> loop(statement);
      default -> statement.parts().forEach(this::run);
    }
  }

  private void loop(Node statement) {
    statement.parts().stream()
        .skip(1)
        .forEach(value -> require(value, "a", "what a loop runs over"));
    if (known.containsKey(statement.text()) || Outline.GIVEN.contains(statement.text())) {
      throw source.error(
          statement, "the name {} is taken; give the loop's variable another", statement.text());
    }
    known.put(statement.text(), Type.NUMBER);
    Map<String, Type> before;
    do {
      before = new HashMap<>(known);
      run(statement.part(0));
      join(before, statement);
    } while (!before.equals(known));
    known.remove(statement.text());
  }

  private void join(Map<String, Type> other, Node at) {
    other.forEach(
        (name, type) ->
            known.merge(
                name,
                type,
                (one, two) -> {
                  if (one != two && !(one.isVector() && two.isVector())) {
                    throw source.error(
                        at,
                        "{} is {} on one side, and {} on the other; use two names",
                        name,
                        one.words,
                        two.words);
                  }
                  return one == two ? one : Type.ROW;
                }));
  }

  private void assign(Node statement, Type type) {
    String name = statement.text();
    Type before = known.put(name, type);
    if (Outline.GIVEN.contains(name) || name.equals("start") || name.equals("zero")) {
      throw source.error(
          statement, "{} is given, and cannot be assigned; choose another name", name);
    }
    if (before != null && before != type && !(before.isVector() && type.isVector())) {
      throw source.error(
          statement,
          "{} is {}, and cannot become {}; use another name",
          name,
          before.words,
          type.words);
    }
    if (type == Type.NUMBER) {
      numbers.add(statement);
    }
    boolean parameter = type == Type.NUMBER && (part == Part.SETUP || kept.containsKey(name));
    if (parameter && coins > 0) {
      throw source.error(
          statement,
          "the parameter {} cannot be assigned under a coin, as it would be random",
          name);
    }
    varies |= parameter && part == Part.STEP;
  }

  private Type of(Node node) {
    return switch (node.kind()) {
      case NAME -> named(node);
      case CALL -> called(node);
      case OPERATION -> combined(node, of(node.part(0)), of(node.part(1)));
      default -> {
        node.parts().forEach(number -> require(number, "a", "each part of a choice"));
        yield Type.NUMBER;
      }
    };
  }

  private Type named(Node node) {
    String name = node.text();
    if ((name.equals("t") && part != Part.STEP) || (name.equals("start") && part != Part.SETUP)) {
      throw source.error(
          node,
          name.equals("t")
              ? "t is known only in a step"
              : "start is known only before repeat; keep it in a state");
    }
    varies |= name.equals("t");
    Type type =
        Outline.GIVEN.contains(name)
            ? Type.NUMBER
            : name.equals("start") || name.equals("zero") ? Type.SHARED : known.get(name);
    if (type == null) {
      throw source.error(
          node,
          !stale.contains(name)
              ? "{} has no value here; assign it first, or before repeat to keep it from step to"
                  + " step"
              : part == Part.STEP
                  ? "the batch {} was drawn before repeat, but a batch lasts for one step; draw it"
                      + " in the step"
                  : "{} lasts for one step; to return it, assign it before repeat too",
          name);
    }
    return type;
  }

  private Type combined(Node node, Type left, Type right) {
    String sign = node.text();
    if (left == Type.BATCH || right == Type.BATCH) {
      throw source.error(node, "a batch can only be passed to grad or mean, or stand in brackets");
    }
    if (sign.matches("[-+]") && left.isVector() != right.isVector()) {
      throw source.error(node, "a number and a vector are added; the vector 0 is written zero");
    }
    if (!sign.matches("[-+]")
        && (sign.equals("*")
            ? left.isVector() && right.isVector()
            : right.isVector() || (sign.equals("^") && left.isVector()))) {
      throw source.error(
          node,
          "{}, but a recipe must be linear in its vectors",
          sign.equals("*")
              ? "two vectors are multiplied"
              : sign.equals("/") ? "this divides by a vector" : "a vector stands in a power");
    }
    return left == Type.ROW || right == Type.ROW ? Type.ROW : left.isVector() ? left : right;
  }

  private Type called(Node node) {
    String name = node.text();
    List<String> forms = CALLS.stream().filter(form -> form.startsWith(name + "(")).toList();
    if (forms.isEmpty()) {
      throw source.error(
          node,
          name.equals("coin")
              ? "a {} can only stand in 'if coin(p):'"
              : "there is no call {}; there are "
                  + CALLS.stream()
                      .map(form -> form.split("\\(", -1)[0])
                      .distinct()
                      .collect(Collectors.joining(", ")),
          name);
    }
    if (part == Part.OUTPUT && RANDOM.contains(name)) {
      throw source.error(
          node,
          "the output must be free of chance and error, so it cannot use {}; keep the result in a"
              + " state",
          name);
    }
    boolean many = name.matches("min|max") && node.parts().size() > 2;
    List<String> slots =
        forms.stream()
            .map(form -> Stream.of(form.split("[(), ]+")).skip(1).toList())
            .filter(all -> all.size() == node.parts().size() || many)
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        node,
                        "{} has {} argument(s); write {}",
                        name,
                        node.parts().size(),
                        String.join(" or ", forms)));
    List<Type> types =
        IntStream.range(0, node.parts().size())
            .mapToObj(
                k ->
                    require(
                        node.part(k),
                        slots.get(Math.min(k, slots.size() - 1)),
                        "this argument of " + name))
            .toList();
    hasRows |= name.matches("grads|proxes");
    return switch (name) {
      case "batch" -> Type.BATCH;
      case "grad", "mean", "prox" -> Type.SHARED;
      case "grads", "proxes" -> Type.ROW;
      default -> types.get(0);
    };
  }

  private Type require(Node node, String slot, String what) {
    Type type = of(node);
    Type wanted =
        slot.equals("B")
            ? Type.BATCH
            : slot.equals("x") || slot.equals("v") ? Type.SHARED : Type.NUMBER;
    if (type != wanted && !(slot.equals("v") && type == Type.ROW)) {
      throw source.error(
          node,
          "{} must be {}, but is {}{}",
          what,
          slot.equals("v") ? "a vector" : wanted.words,
          type.words,
          wanted == Type.SHARED && type == Type.ROW
              ? "; take its mean, or use grads or proxes"
              : wanted == Type.NUMBER && type.isVector()
                  ? "; a recipe must be linear in its vectors"
                  : "");
    }
    return type;
  }
}
