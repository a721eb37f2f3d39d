package org.sgdiqc.lyapunov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;

/**
 * Lists every way in which a recipe can run on a {@link Plane}. A vector has one point for each
 * row.
 */
final class Outcomes {
  private final Plane plane;
  private final Givens givens;
  private final List<int[]> batches = new ArrayList<>();

  /** The expected squared distance and the expected loss. */
  final double[] errors = new double[2];

  Outcomes(Plane plane, Plan plan, double[] start, int steps) {
    this.plane = plane;
    givens = plan.givens();
    long size = givens.sampling().size().orElse(1);
    boolean subsets = givens.sampling() instanceof Sampling.WithoutReplacement;
    for (int i = 0; i < plane.rows; i++) {
      for (int j = subsets ? i + 1 : 0; size == 2 && j < plane.rows; j++) {
        batches.add(new int[] {i, j});
      }
      if (size == 1) {
        batches.add(new int[] {i});
      }
    }
    Plan.Moment first = plan.first(false);
    follow(
        plan.setup(),
        Map.of("start", each(i -> start)),
        1,
        (states, chance) -> advance(first, steps, states, chance));
  }

  private void advance(Plan.Moment now, int left, Map<String, double[][]> states, double chance) {
    follow(
        left == 0 ? now.output() : now.step(),
        states,
        chance,
        (next, share) -> {
          if (left > 0) {
            advance(now.next(), left - 1, next, share);
          } else {
            double[] x = next.get(Step.OUTPUT)[0];
            errors[0] += share * (x[0] * x[0] + x[1] * x[1]);
            errors[1] += share * plane.loss(x);
          }
        });
  }

  private void follow(
      Step step,
      Map<String, double[][]> inputs,
      double chance,
      ObjDoubleConsumer<Map<String, double[][]>> then) {
    for (Step.Path path : step.paths()) {
      int[] ways =
          step.ops().stream()
              .mapToInt(
                  op ->
                      !path.coins().startsWith(op.coins())
                          ? 1
                          : op.kind() == Op.Kind.BATCH
                              ? batches.size()
                              : op.kind() == Op.Kind.COMPRESS ? op.row() ? 1 << plane.rows : 2 : 1)
              .toArray();
      int all = Arrays.stream(ways).reduce(1, Math::multiplyExact);
      for (int way = 0; way < all; way++) {
        int[] choice = new int[ways.length];
        for (int k = 0, rest = way; k < ways.length; rest /= ways[k++]) {
          choice[k] = rest % ways[k];
        }
        then.accept(
            path.of(step.run(inputs, (op, operands) -> apply(op, operands, choice))),
            chance * Numbers.toDouble(path.chance()) / all);
      }
    }
  }

  private double[][] each(IntFunction<double[]> row) {
    return IntStream.range(0, plane.rows).mapToObj(row).toArray(double[][]::new);
  }

  private static double[] mix(double a, double[] u, double c, double[] v) {
    return new double[] {a * u[0] + c * v[0], a * u[1] + c * v[1]};
  }

  private static double[] mean(double[][] v, IntStream rows) {
    int[] some = rows.toArray();
    return Arrays.stream(some)
        .mapToObj(i -> v[i])
        .reduce(new double[2], (sum, own) -> mix(1, sum, 1.0 / some.length, own));
  }

  private double[][] apply(Op op, List<double[][]> operands, int[] choice) {
    double[][] v = operands.isEmpty() ? each(i -> new double[2]) : operands.get(0);
    double a = op.numbers().isEmpty() ? 0 : Numbers.toDouble(op.number());
    IntSupplier drawn = () -> choice[op.operands().get(1)];
    return switch (op.kind()) {
      case INPUT, COIN, BATCH -> v;
      case MIX ->
          each(
              i ->
                  IntStream.range(0, operands.size())
                      .mapToObj(
                          k ->
                              mix(
                                  Numbers.toDouble(op.numbers().get(k)),
                                  operands.get(k)[i],
                                  0,
                                  v[i]))
                      .reduce(new double[2], (sum, own) -> mix(1, sum, 1, own)));
      case MEAN -> each(i -> mean(v, IntStream.range(0, plane.rows)));
      case BATCH_MEAN -> each(i -> mean(v, Arrays.stream(batches.get(drawn.getAsInt()))));
      case UPDATE ->
          each(
              i ->
                  (Arrays.stream(batches.get(drawn.getAsInt())).anyMatch(j -> j == i)
                          ? operands.get(2)
                          : v)
                      [i]);
      case GRADS -> each(i -> plane.gradient(i, v[i]));
      case PROX ->
          each(
              i ->
                  Arrays.stream(v[i])
                      .map(x -> Math.copySign(Math.max(0, Math.abs(x) - a * plane.l1), x))
                      .toArray());
      case PROXES -> each(i -> plane.proximal(i, v[i], a));
      case COMPRESS ->
          each(
              i ->
                  mix(
                      1,
                      v[i],
                      Math.sqrt(a) * (1 - 2 * (choice[op.index()] >> (op.row() ? i : 0) & 1)),
                      v[i]));
      case INEXACT ->
          each(
              i ->
                  mix(
                      1 - 0.8 * a,
                      v[i],
                      (op.row() && i == 0 ? -0.6 : 0.6) * a,
                      new double[] {-v[i][1], v[i][0]}));
      case GOSSIP -> each(i -> mix(1 + a, mean(v, IntStream.range(0, plane.rows)), -a, v[i]));
    };
  }
}
