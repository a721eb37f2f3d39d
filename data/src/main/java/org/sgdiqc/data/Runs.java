package org.sgdiqc.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.Simulator;
import org.sgdiqc.data.run.Epochs;
import org.sgdiqc.data.run.RecipeRun;
import org.sgdiqc.data.run.ReducedRun;
import org.sgdiqc.data.run.Tables;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;

/**
 * Seeded runs of the real iteration, which start at rest in 0. All methods see the same batches.
 *
 * @param steps from 2 to 1,000,000,000
 * @param repetitions from 1 to 10,000
 * @param shuffled whether the batches come from shuffled epochs, which no bound covers
 * @param points about how many times the errors are measured after the start
 */
public record Runs(
    Regression objective,
    Sampling sampling,
    int steps,
    int repetitions,
    long seed,
    boolean shuffled,
    int points) {
  public static final int MAX_STEPS = 1_000_000_000;
  public static final int MAX_REPETITIONS = 10_000;
  private static final int POINTS = 400;

  /** In multiplications, for each method. */
  private static final double LOSS_BUDGET = 3e8;

  /** With independent batches. */
  public Runs(Regression objective, Sampling sampling, int steps, int repetitions, long seed) {
    this(objective, sampling, steps, repetitions, seed, false, POINTS);
  }

  public Runs {
    if (shuffled && (sampling.size().isEmpty() || objective.isSampledByImportance())) {
      throw new InvalidInputException("shuffled epochs need a batch size, and uniform sampling");
    }
    if (steps < 2 || steps > MAX_STEPS) {
      throw new InvalidInputException("steps must be from 2 to " + MAX_STEPS + ", but is " + steps);
    }
    if (repetitions < 1 || repetitions > MAX_REPETITIONS) {
      throw new InvalidInputException(
          "repetitions must be from 1 to " + MAX_REPETITIONS + ", but is " + repetitions);
    }
  }

  /** The same runs, on shuffled epochs. */
  public Runs overEpochs() {
    return new Runs(objective, sampling, steps, repetitions, seed, true, points);
  }

  /** The same runs, measured only at their start and their end. */
  public Runs atEnds() {
    return new Runs(objective, sampling, steps, repetitions, seed, shuffled, 1);
  }

  /** The steps at which the points of a measurement are taken, from 0 to the last. */
  public List<Integer> times() {
    return IntStream.concat(
            IntStream.iterate(0, t -> t < steps, t -> t + stride()), IntStream.of(steps))
        .boxed()
        .toList();
  }

  private int stride() {
    return Math.max(1, steps / Math.max(1, points));
  }

  /** The loss takes a pass over the data, so on large data it is measured at fewer points. */
  private int lossStride() {
    double cost = lossRuns() * passCost();
    return stride()
        * (int) Math.min(Math.max(1, steps / stride() / 4), Math.ceil(points * cost / LOSS_BUDGET));
  }

  public Measurement measure(Method method) {
    return measure(method, 1, 1, Runnable::run).join();
  }

  /**
   * Starts the repetitions on an executor. The result does not depend on its threads.
   *
   * @param firstStepGain the factor on the first gradient: 1, or 1 / (1 − dampening) as in PyTorch
   * @param averaging the decay of the averaged iterate; 1 is the plain average
   */
  public CompletableFuture<Measurement> measure(
      Method method, double firstStepGain, double averaging, Executor executor) {
    requireTerms(false);
    return repeat(
        (own, withLoss) -> run(method, firstStepGain, averaging, own, withLoss), executor);
  }

  /** The same for the last iterate v of a scheme, which also stands in the place of the average. */
  public CompletableFuture<Measurement> measure(Scheme scheme, Executor executor) {
    scheme.requireFit(sampling);
    requireTerms(scheme.prox());
    return repeat(
        scheme.estimator() == Estimator.SAGA
            ? Optional.of(new Tables(objective.components.objective, 1, "saga", "use svrg"))
            : Optional.empty(),
        (own, withLoss) -> {
          ReducedRun run = new ReducedRun(objective.components, scheme, batches(own), coins(own));
          return run(run::point, run::step, withLoss);
        },
        executor);
  }

  /**
   * The same for the output of a recipe. It takes random sparsification for compress, the largest
   * entries for inexact, and a move towards the mean for gossip.
   */
  public CompletableFuture<Measurement> measure(Recipe recipe, Executor executor) {
    requireTerms(recipe.outline().calls("prox"));
    Plan plan = plan(recipe);
    return repeat(
        tables(plan),
        (own, withLoss) -> {
          RecipeRun run =
              new RecipeRun(
                  objective.components, new Plan(recipe, plan.givens()), batches(own), coins(own));
          return run(run::output, run::step, withLoss);
        },
        executor);
  }

  /** About the multiplications in one step of a recipe, from its first few. */
  public double work(Recipe recipe) {
    Plan plan = plan(recipe);
    tables(plan);
    RecipeRun run = new RecipeRun(objective.components, plan, batches(seed), coins(seed));
    int count = Math.min(steps, 20);
    int done = 0;
    for (; done < count && run.work() < LOSS_BUDGET; done++) {
      run.step();
    }
    return run.work() / Math.max(1.0, done);
  }

  private Plan plan(Recipe recipe) {
    Problem problem = objective.problem(sampling);
    return new Plan(
        recipe,
        new Givens(
            problem.functions(),
            problem.mean(),
            sampling,
            OptionalLong.of(objective.samples()),
            OptionalLong.of(steps)));
  }

  private Optional<Tables> tables(Plan plan) {
    return Optional.of(RecipeRun.tables(plan))
        .filter(each -> each > 0)
        .map(
            each ->
                new Tables(
                    objective.components.objective,
                    each,
                    plan.recipe().name(),
                    "take a recipe without row vectors"));
  }

  private Supplier<int[]> batches(long own) {
    return shuffled
        ? new Epochs(objective.samples(), sampling.size().orElseThrow(), own)
        : objective.components.batches(sampling, own);
  }

  private static DoubleSupplier coins(long own) {
    return new SplittableRandom(own).split()::nextDouble;
  }

  private CompletableFuture<Measurement> repeat(
      Optional<Tables> tables, BiFunction<Long, Boolean, Measurement> run, Executor executor) {
    return repeat(
        (own, withLoss) ->
            tables
                .map(room -> room.holding(() -> run.apply(own, withLoss)))
                .orElseGet(() -> run.apply(own, withLoss)),
        executor);
  }

  private Measurement run(Supplier<double[]> point, Runnable step, boolean measuresLoss) {
    double[] minimiser = objective.minimiser();

    List<Measurement.Point> points = new ArrayList<>();
    int lossStride = lossStride();
    int half = steps / 2;
    double sum = 0;
    for (int t = 0; t <= steps; t++) {
      double[] z = point.get();
      double error = Math.pow(MathArrays.distance(z, minimiser), 2);
      if (t % stride() == 0 || t == steps) {
        double loss =
            measuresLoss && (t % lossStride == 0 || t == steps)
                ? objective.excessLoss(z)
                : Double.NaN;
        points.add(new Measurement.Point(error, loss, error, loss));
      }
      sum += t > half ? error : 0;
      if (Double.isFinite(error) && t < steps) {
        step.run();
      }
    }
    return new Measurement(points, sum / (steps - half));
  }

  /** A run takes its seed, and whether to measure the loss. */
  private CompletableFuture<Measurement> repeat(
      BiFunction<Long, Boolean, Measurement> run, Executor executor) {
    long[] seeds = new SplittableRandom(seed).longs(repetitions).toArray();
    List<CompletableFuture<Measurement>> runs =
        IntStream.range(0, repetitions)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> run.apply(seeds[i], i < lossRuns()), executor))
            .toList();
    return CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new))
        .thenApply(
            done ->
                Measurement.mean(runs.stream().map(CompletableFuture::join).toList(), lossRuns()));
  }

  /** And on very large data, in fewer runs. */
  private int lossRuns() {
    return (int) Math.min(repetitions, Math.max(3, LOSS_BUDGET / (10 * passCost())));
  }

  private double passCost() {
    return objective.components.objective.work + objective.dimension();
  }

  private Measurement run(
      Method method, double firstStepGain, double averaging, long own, boolean measuresLoss) {
    double[] minimiser = objective.minimiser();
    Simulator simulator = new Simulator(method, objective, new double[minimiser.length]);
    Supplier<int[]> batches = batches(own);
    List<Measurement.Point> points = new ArrayList<>();
    double[] average = new double[minimiser.length];
    double weight = 0;
    int stride = stride();
    int lossStride = lossStride();
    int half = steps / 2;
    double sum = 0;
    for (int t = 0; t <= steps; t++) {
      double error = simulator.squaredDistanceTo(minimiser);
      double[] z = simulator.query();
      if (t % stride == 0 || t == steps) {
        boolean withLoss = measuresLoss && (t % lossStride == 0 || t == steps);
        points.add(
            new Measurement.Point(
                error,
                withLoss ? objective.excessLoss(z) : Double.NaN,
                Math.pow(MathArrays.distance(average, minimiser), 2),
                withLoss ? objective.excessLoss(average) : Double.NaN));
      }
      sum += t > half ? error : 0;
      weight = averaging * weight + 1;
      for (int j = 0; j < z.length; j++) {
        average[j] += (z[j] - average[j]) / weight;
      }
      if (Double.isFinite(error)) {
        simulator.step(batches.get(), t == 0 ? firstStepGain : 1);
      }
    }
    return new Measurement(points, sum / (steps - half));
  }

  private void requireTerms(boolean prox) {
    if (objective.model().needsProx() && !prox) {
      throw new InvalidInputException("an l1 term or a box needs a scheme with proximal steps");
    }
  }
}
