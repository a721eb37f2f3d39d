package org.sgdiqc.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.Simulator;
import org.sgdiqc.data.run.RecipeRun;
import org.sgdiqc.data.run.ReducedRun;
import org.sgdiqc.recipe.step.Plan;

/** The library's own runs, with their draws laid open. It stands here to reach the components. */
public final class Replay {
  private final Regression objective;
  public final List<int[]> batches;
  public final double[] coins;

  public Replay(Regression objective, Sampling sampling, int steps, long seed) {
    this.objective = objective;
    batches = Stream.generate(objective.components.batches(sampling, seed)).limit(steps).toList();
    coins = new SplittableRandom(seed).split().doubles(steps).toArray();
  }

  /** The iterate after each step. */
  public List<double[]> of(Scheme scheme) {
    ReducedRun run =
        new ReducedRun(
            objective.components,
            scheme,
            batches.iterator()::next,
            Arrays.stream(coins).iterator()::nextDouble);
    List<double[]> points = new ArrayList<>();
    while (points.size() < coins.length) {
      run.step();
      points.add(run.point().clone());
    }
    return points;
  }

  /** The output after each step. */
  public List<double[]> of(Plan plan, DoubleSupplier random) {
    RecipeRun run = new RecipeRun(objective.components, plan, batches.iterator()::next, random);
    return Stream.generate(
            () -> {
              run.step();
              return run.output();
            })
        .limit(plan.givens().steps().orElseThrow())
        .toList();
  }

  /** The query point after each step. */
  public List<double[]> of(Method method, double firstStepGain) {
    Simulator run = new Simulator(method, objective, new double[objective.dimension()]);
    List<double[]> points = new ArrayList<>();
    for (int[] batch : batches) {
      run.step(batch, points.isEmpty() ? firstStepGain : 1);
      points.add(run.query());
    }
    return points;
  }
}
