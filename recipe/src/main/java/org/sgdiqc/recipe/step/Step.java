package org.sgdiqc.recipe.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The operations on all paths of one step, of what comes before repeat, or of the output.
 *
 * @param parameters their values when it ends
 */
public record Step(List<Op> ops, List<Path> paths, Map<String, BigFraction> parameters) {
  /** The name of the output among a path's results, and of the call of grad there. */
  public static final String OUTPUT = "output@0";

  /**
   * One way for the coins to fall.
   *
   * @param results the index of each state when the path ends
   * @param draw the index of its last draw, or −1
   */
  public record Path(String coins, BigFraction chance, Map<String, Integer> results, int draw) {
    /** Takes the results of the operations. */
    public <V> Map<String, V> of(List<V> values) {
      Map<String, V> named = new LinkedHashMap<>();
      results.forEach((name, index) -> named.put(name, values.get(index)));
      return named;
    }
  }

  /** What a step can run on: symbols, second moments or data. */
  @FunctionalInterface
  public interface Machine<V> {
    V apply(Op op, List<V> operands);
  }

  /** The result of each operation, on all paths at once. */
  public <V> List<V> run(Map<String, V> inputs, Machine<V> machine) {
    List<V> values = new ArrayList<>(ops.size());
    for (Op op : ops) {
      List<V> operands = new ArrayList<>(op.operands().size());
      op.operands().forEach(index -> operands.add(values.get(index)));
      values.add(
          op.kind() == Op.Kind.INPUT
              ? Objects.requireNonNull(inputs.get(op.name()))
              : machine.apply(op, operands));
    }
    return values;
  }
}
