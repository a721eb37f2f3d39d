package org.sgdiqc.data.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.model.Components;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/**
 * One seeded run of a recipe from 0, along the path that its coins choose. A row of a vector is
 * computed only when it is read, so a batch costs its own rows. Not safe for use by several
 * threads.
 */
public final class RecipeRun {
  private final Components components;
  private final int rows;
  private final int dimension;
  private final Supplier<int[]> batches;
  private final DoubleSupplier random;
  private final double smoothness;
  private final Map<Integer, int[]> drawn = new HashMap<>();

  /** For each call of grad its last point, and its result there, as an anchor seldom moves. */
  private final Map<String, double[][]> remembered = new HashMap<>();

  private Map<String, Vector> states;
  private Plan.Moment now;
  private String coins = "";
  private long work;

  /** A shared vector, or one for each row. Nobody changes its arrays. */
  private final class Vector {
    final IntFunction<double[]> row;
    final boolean shared;

    /** A way to the mean that reads no single row, if there is one. */
    @Nullable Supplier<double[]> quickMean;

    Vector(double[] value) {
      row = i -> value;
      shared = true;
    }

    Vector(IntFunction<double[]> compute) {
      Map<Integer, double[]> known = new HashMap<>();
      row = i -> known.computeIfAbsent(i, compute::apply);
      shared = false;
    }

    Vector(double[][] table) {
      row = i -> table[i];
      shared = false;
    }

    /** With nothing left to compute, so that it holds on to no earlier step. */
    Vector stored() {
      work += shared ? 0 : rows;
      return shared
          ? this
          : new Vector(IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new));
    }

    Vector map(UnaryOperator<double[]> each) {
      return shared
          ? new Vector(each.apply(row.apply(0)))
          : new Vector((int i) -> each.apply(row.apply(i)));
    }
  }

  /** Takes the draws: the batches, and numbers in [0, 1) for the coins and for compress. */
  public RecipeRun(
      Components components, Plan plan, Supplier<int[]> batches, DoubleSupplier random) {
    this.components = components;
    this.batches = batches;
    this.random = random;
    rows = components.objective.rows.size();
    dimension = components.objective.dimension();
    smoothness = plan.recipe().outline().calls("proxes") ? components.smoothness() : 0;
    now = plan.first(false);
    states = through(plan.setup(), Map.of("start", new Vector(new double[dimension])));
  }

  /** How many tables of all rows a run may hold at once. */
  public static int tables(Plan plan) {
    return 3 * Collections.frequency(plan.recipe().outline().states().values(), true)
        + (plan.recipe().outline().hasRows()
            ? (int)
                plan.first(false).step().ops().stream()
                    .filter(op -> op.row() && op.kind() != Op.Kind.INPUT)
                    .count()
            : 0);
  }

  /** The multiplications so far, roughly. */
  public long work() {
    return work;
  }

  public void step() {
    states = through(now.step(), states);
    now = now.next();
  }

  public double[] output() {
    return Objects.requireNonNull(through(now.output(), states).get(Step.OUTPUT)).row.apply(0);
  }

  private Map<String, Vector> through(Step step, Map<String, Vector> inputs) {
    coins = "";
    Vector none = new Vector(new double[dimension]);
    List<Vector> results =
        step.run(
            inputs,
            (op, operands) ->
                op.coins().equals(coins)
                    ? apply(op, operands.isEmpty() ? List.of(none) : operands)
                    : none);
    Map<String, Vector> ends =
        step.paths().stream()
            .filter(path -> path.coins().equals(coins))
            .findFirst()
            .orElseThrow()
            .of(results);
    ends.replaceAll((name, vector) -> vector.stored());
    return ends;
  }

  private Vector apply(Op op, List<Vector> operands) {
    Vector v = operands.get(0);
    double a = op.numbers().isEmpty() ? 0 : Numbers.toDouble(op.number());
    return switch (op.kind()) {
      case INPUT -> v;
      case COIN -> {
        coins += random.getAsDouble() < a ? "y" : "n";
        yield v;
      }
      case BATCH -> {
        drawn.put(op.index(), batches.get());
        yield v;
      }
      case MIX -> mix(op.numbers().stream().mapToDouble(Numbers::toDouble).toArray(), operands);
      case MEAN -> new Vector(mean(v));
      case BATCH_MEAN ->
          new Vector(
              combination(
                  batch(op).length, k -> 1.0 / batch(op).length, k -> v.row.apply(batch(op)[k])));
      case UPDATE -> {
        Set<Integer> changed = Arrays.stream(batch(op)).boxed().collect(Collectors.toSet());
        yield new Vector((int i) -> (changed.contains(i) ? operands.get(2) : v).row.apply(i));
      }
      case GRADS -> grads(op.name(), v);
      case PROX ->
          v.map(
              x ->
                  IntStream.range(0, dimension)
                      .mapToDouble(j -> components.objective.penalty.proximal(j, x[j], a))
                      .toArray());
      case PROXES ->
          new Vector(
              (int i) -> Operators.proximal(x -> gradient(i, x), smoothness, v.row.apply(i), a));
      case COMPRESS -> ofKind(op, v).map(x -> Operators.sparsified(x, a, random)).stored();
      case INEXACT -> v.map(x -> Operators.largest(x, a));
      case GOSSIP -> mix(new double[] {a, 1 - a}, List.of(v, new Vector(mean(v))));
    };
  }

  /** Each row of a row vector has an error of its own, even while all are alike. */
  private Vector ofKind(Op op, Vector v) {
    return op.row() && v.shared ? new Vector(v.row) : v;
  }

  private int[] batch(Op op) {
    return Objects.requireNonNull(drawn.get(op.operands().get(1)));
  }

  private double[] combination(int count, IntToDoubleFunction factor, IntFunction<double[]> term) {
    double[] sum = new double[dimension];
    work += (long) count * dimension;
    for (int k = 0; k < count; k++) {
      double share = factor.applyAsDouble(k);
      double[] x = share == 0 ? sum : term.apply(k);
      for (int j = 0; j < dimension; j++) {
        sum[j] += share * x[j];
      }
    }
    return sum;
  }

  private Vector mix(double[] factors, List<Vector> terms) {
    IntFunction<double[]> row =
        i -> combination(factors.length, k -> factors[k], k -> terms.get(k).row.apply(i));
    return terms.stream().allMatch(term -> term.shared)
        ? new Vector(row.apply(0))
        : new Vector(row);
  }

  private double[] mean(Vector v) {
    return v.shared
        ? v.row.apply(0)
        : v.quickMean != null ? v.quickMean.get() : combination(rows, components::chance, v.row);
  }

  private double[] gradient(int row, double[] x) {
    double[] sum = new double[dimension];
    work += 3L * dimension + 40;
    components.addGradients(new int[] {row}, x, sum);
    return sum;
  }

  private Vector grads(String call, Vector at) {
    Vector gradients = new Vector((int i) -> gradient(i, at.row.apply(i)));
    if (at.shared) {
      double[] x = at.row.apply(0);
      gradients.quickMean =
          () ->
              remembered
                  .compute(
                      call,
                      (name, last) -> {
                        if (last != null && Arrays.equals(last[0], x)) {
                          return last;
                        }
                        work += (long) components.objective.work;
                        return new double[][] {x, components.objective.gradient(x)};
                      })[1];
    }
    return gradients;
  }
}
