package org.sgdiqc.recipe.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A recipe that has passed every check that needs no number.
 *
 * @param states those that can affect the output, each with whether it is a row vector
 * @param live the names of all that can affect the output
 * @param numbers the statements that assign a number
 * @param hasRows whether any vector but those inside grad is a row vector
 */
public record Outline(
    Source source,
    Node setup,
    Node step,
    Node output,
    List<String> parameters,
    Map<String, Boolean> states,
    Set<String> live,
    Set<Node> numbers,
    Set<String> called,
    boolean hasRows,
    boolean varies) {
  /** The numbers that the question or the run gives. */
  public static final Set<String> GIVEN =
      Set.of("m", "l", "kappa", "mean_m", "mean_l", "b", "N", "pi", "t", "T");

  public static Outline of(Source source) {
    List<Node> parts = new Parser(source).recipe();
    Types types = new Types(source, parts.get(0), parts.get(1), parts.get(2));
    Set<String> live = names(parts.get(2)).collect(Collectors.toCollection(HashSet::new));
    List<Node> assignments =
        parts.stream()
            .flatMap(Node::all)
            .filter(node -> node.kind() == Node.Kind.ASSIGNMENT || node.kind() == Node.Kind.UPDATE)
            .toList();
    for (int before = 0; before < live.size(); ) {
      before = live.size();
      live.addAll(
          assignments.stream()
              .filter(node -> live.contains(node.text()))
              .flatMap(Outline::names)
              .toList());
    }
    List<String> parameters = new ArrayList<>();
    Map<String, Boolean> states = new LinkedHashMap<>();
    types.kept.forEach(
        (name, type) -> {
          if (!type.isVector()) {
            parameters.add(name);
          } else if (live.contains(name)) {
            states.put(name, type == Types.Type.ROW);
          }
        });
    if (states.isEmpty()) {
      throw source.error(
          parts.get(2), "the output depends on no state; write 'x = start' before repeat");
    }
    return new Outline(
        source,
        parts.get(0),
        parts.get(1),
        parts.get(2),
        List.copyOf(parameters),
        Collections.unmodifiableMap(states),
        Set.copyOf(live),
        types.numbers,
        Stream.concat(
                assignments.stream().filter(node -> live.contains(node.text())),
                Stream.of(parts.get(2)))
            .flatMap(Node::all)
            .filter(node -> node.kind() == Node.Kind.CALL || node.kind() == Node.Kind.UPDATE)
            .map(node -> node.kind() == Node.Kind.CALL ? node.text() : "update")
            .collect(Collectors.toSet()),
        types.hasRows,
        types.varies);
  }

  private static Stream<String> names(Node node) {
    return node.all().filter(part -> part.kind() == Node.Kind.NAME).map(Node::text);
  }

  /** Whether this call, or an "update" of a table, can affect the output. */
  public boolean calls(String name) {
    return called.contains(name);
  }

  public boolean tosses() {
    return Stream.concat(setup.all(), step.all()).anyMatch(node -> node.kind() == Node.Kind.COIN);
  }

  /** The last statement of a step that assigns a state; the output if there is none. */
  public Node lastChange(String state) {
    return lastChange(step, state, output);
  }

  private static Node lastChange(Node node, String state, Node sofar) {
    if (node.kind() == Node.Kind.ASSIGNMENT || node.kind() == Node.Kind.UPDATE) {
      return node.text().equals(state) ? node : sofar;
    }
    Node last = sofar;
    for (Node part : node.parts()) {
      last = lastChange(part, state, last);
    }
    return last;
  }
}
