package org.sgdiqc.lyapunov.symbols;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/**
 * A subspace of the states and the early calls: one of their means, and one of their deviations.
 */
public final class Reach {
  private final List<String> names;
  private final Span means = new Span();
  private final Span spreads = new Span();

  /** The typical length of each coordinate, as it was first seen. */
  private final Map<String, Double> sizes;

  private Reach(List<String> names, Map<String, Double> sizes) {
    this.names = names;
    this.sizes = sizes;
  }

  /** The least subspace that holds where these runs start. */
  public static Reach of(Space space, List<Run> runs) {
    return new Reach(List.of(), new HashMap<>()).next(space, runs);
  }

  /** The same, for the step after one that started in this subspace. */
  public Reach next(Space space, List<Run> runs) {
    Reach next = new Reach(List.copyOf(runs.get(0).early.keySet()), sizes);
    next.add(space, runs);
    return next;
  }

  /** Whether that made it larger. */
  private boolean add(Space space, List<Run> runs) {
    boolean grown = false;
    for (Run run : runs) {
      Map<Integer, Combination> columns = new TreeMap<>();
      for (int k = 0; k < names.size(); k++) {
        Combination vector = run.early.getOrDefault(names.get(k), Combination.ZERO);
        for (int i = 0; i < vector.size(); i++) {
          columns.merge(
              vector.key(i), Combination.unit(k).times(vector.factor(i)), Combination::plus);
        }
        if (!vector.isZero()) {
          sizes.computeIfAbsent(names.get(k), name -> space.size(vector));
        }
      }
      for (Map.Entry<Integer, Combination> column : columns.entrySet()) {
        grown |= (space.atom(column.getKey()).spread() ? spreads : means).add(column.getValue());
      }
    }
    return grown;
  }

  /** Grows until it is closed under a step, whatever the calls return. */
  public Reach closed(Plan plan, Step step) {
    for (boolean grown = true; grown; ) {
      Stage stage = new Stage(plan, this, step);
      grown = add(stage.space, stage.next(step, false));
    }
    return this;
  }

  /** An element with one new basis vector for each dimension. */
  Map<String, Combination> general(Space space) {
    Map<String, Combination> general = new HashMap<>();
    names.forEach(name -> general.put(name, Combination.ZERO));
    for (boolean spread : List.of(false, true)) {
      for (Combination direction : (spread ? spreads : means).basis()) {
        Combination atom =
            space.fresh(0, spread, sizes.getOrDefault(names.get(direction.key(0)), 1.0));
        for (int i = 0; i < direction.size(); i++) {
          general.merge(
              names.get(direction.key(i)), atom.times(direction.factor(i)), Combination::plus);
        }
      }
    }
    return general;
  }
}
