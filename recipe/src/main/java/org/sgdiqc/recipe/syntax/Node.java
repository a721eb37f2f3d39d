package org.sgdiqc.recipe.syntax;

import java.util.List;
import java.util.stream.Stream;

/**
 * A statement or an expression of a recipe. This package is not supported API.
 *
 * @param text the name, the digits or the operator
 * @param line from 1
 * @param column from 0
 */
public record Node(Kind kind, String text, List<Node> parts, int line, int column) {
  /** What a node is, and which parts it has. */
  public enum Kind {
    NUMBER,
    NAME,
    /** The arguments. */
    CALL,
    /** Two operands; a sign is a difference from 0. */
    OPERATION,
    /** The two sides of a comparison, then the values if it holds and if not. */
    CHOICE,
    /** The value. */
    ASSIGNMENT,
    /** The batch, and the value that its rows take. */
    UPDATE,
    /** The chance, and the blocks for either side. */
    COIN,
    /** The block, and the count. */
    RANGE,
    /** The block, and the values. */
    EACH,
    /** The statements. */
    BLOCK
  }

  public Node part(int index) {
    return parts.get(index);
  }

  /** This node, and all below it. */
  public Stream<Node> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Node::all));
  }
}
