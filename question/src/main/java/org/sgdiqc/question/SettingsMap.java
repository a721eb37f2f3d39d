package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.MethodAnalysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;

/**
 * The verdicts of {@code torch.optim.SGD} over learning rates and momenta.
 *
 * @param cells by rising momentum, and within that by rising learning rate
 * @param own the user's own setting
 * @param edge with data, for each momentum the largest learning rate that converges on them; else
 *     empty
 * @param edgeIsExact false for an estimate
 */
public record SettingsMap(
    Setup setup,
    boolean nesterov,
    List<BigFraction> lrs,
    List<BigFraction> momenta,
    List<Cell> cells,
    Optional<Answer> own,
    List<Double> edge,
    boolean edgeIsExact) {
  public static final Set<Input> INPUTS = inputs();
  private static final long MAX_CELLS = 10_000;
  private static final int COLUMNS = 60;

  /** The usual momenta have this many rows for each decade of 1 − β, and end at 0.99. */
  private static final int PER_DECADE = 18;

  /**
   * One setting, with the bounds that analyze gives for it.
   *
   * @param error the bound after a thousand steps, which stands in where there is no linear rate
   */
  public record Cell(
      BigFraction lr,
      BigFraction momentum,
      Status status,
      Optional<BigDecimal> rate,
      Optional<BigDecimal> rateLowerBound,
      Optional<BigDecimal> lossFloor,
      Optional<BigDecimal> error) {
    /** Takes an answer about a setting of torch.optim.SGD. */
    public static Cell of(Answer answer) {
      Momentum method = answer.subject().choice().flatMap(Choice::momentum).orElseThrow();
      return new Cell(
          method.alpha(),
          method.beta(),
          answer.status(),
          answer.rate().value(),
          answer.rate().lowerBound().map(LowerBound::value),
          answer.lossFloor().value(),
          answer.error().flatMap(run -> run.bound().value()));
    }

    /**
     * The steps for a tenfold drop or, without a linear rate, the bound after a thousand steps.
     * Less is better.
     */
    public double cost() {
      return rate.map(
              rho ->
                  StrictMath.log(10)
                      / -StrictMath.log1p(
                          -Math.min(1 - 1e-9, BigDecimal.ONE.subtract(rho).doubleValue())))
          .or(() -> error.map(BigDecimal::doubleValue))
          .orElse(Double.NaN);
    }
  }

  private record Edge(List<Double> lrs, boolean exact) {}

  private static Set<Input> inputs() {
    Set<Input> inputs = Input.ofProblem(Input.LR, Input.MOMENTUM, Input.NESTEROV);
    inputs.removeAll(Input.of(List.of(Input.Group.ESTIMATOR), Input.L1, Input.BOUNDS));
    return inputs;
  }

  /** Takes options of a grid for lr and momentum, in place of the usual ranges. */
  public static SettingsMap of(
      Question question, List<String> options, Context given, Executor workers) {
    Map<String, GridAxis> axes = new HashMap<>();
    GridAxis.parse(options, List.of("lr", "momentum")).forEach(axis -> axes.put(axis.name(), axis));
    axes.putIfAbsent(
        "momentum",
        new GridAxis(
            "momentum",
            2 * PER_DECADE + 1,
            k ->
                BigDecimal.ONE
                    .subtract(
                        new BigDecimal(
                            Numbers.format(StrictMath.pow(10, -k / (double) PER_DECADE), 2)))
                    .toString()));
    GridAxis.requireSize(
        List.copyOf(axes.values()), axes.containsKey("lr") ? 1 : COLUMNS, MAX_CELLS, "cells");
    List<BigFraction> momenta = sorted(Objects.requireNonNull(axes.get("momentum")));
    Optional<List<BigFraction>> lrs = Optional.ofNullable(axes.get("lr")).map(SettingsMap::sorted);
    boolean nesterov = question.isOn(Input.NESTEROV);
    momenta.forEach(
        momentum -> method(lrs.map(all -> all.get(0)).orElse(BigFraction.ONE), momentum, nesterov));
    if (question.has(Input.MOMENTUM)) {
      question.required(
          Input.LR,
          "--momentum is that of your own setting, and --grid momentum=FROM:TO:COUNT sets the"
              + " range");
    }
    Setup setup = Setup.read(question, given);
    Optional<Choice> own =
        question.has(Input.LR)
            ? Optional.of(MethodSpec.read(question, setup, given))
            : Optional.empty();
    question.requireAllUsed("map");
    Edge edge =
        setup.data().isEmpty()
            ? new Edge(List.of(), false)
            : edge(setup, question, given, momenta, nesterov, workers);
    List<BigFraction> columns =
        lrs.orElseGet(() -> usualLrs(setup.problem(), edge.lrs, question.number(Input.LR)));
    List<CompletableFuture<Cell>> cells =
        momenta.stream()
            .flatMap(
                momentum ->
                    columns.stream()
                        .map(
                            lr ->
                                CompletableFuture.supplyAsync(
                                    () -> cell(setup, given, lr, momentum, nesterov), workers)))
            .toList();
    return new SettingsMap(
        setup,
        nesterov,
        columns,
        momenta,
        cells.stream().map(SettingsMap::joined).toList(),
        own.map(choice -> Answers.of(new LinearSubject(setup, choice)).reviewed(question, given)),
        edge.lrs,
        edge.exact);
  }

  private static <T> T joined(CompletableFuture<T> task) {
    try {
      return task.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static List<BigFraction> sorted(GridAxis axis) {
    List<BigFraction> values =
        axis.values().stream()
            .map(text -> Numbers.parse(axis.name(), text))
            .distinct()
            .sorted()
            .toList();
    if (values.size() < 2) {
      throw Refusal.of(
          "a map needs at least two values of {}, but has only {}", axis.name(), values.get(0));
    }
    return values;
  }

  /** Without momentum, Nesterov's variant is plain SGD. */
  private static Momentum method(BigFraction lr, BigFraction momentum, boolean nesterov) {
    return Methods.torchSgd(
        lr, momentum, BigFraction.ZERO, nesterov && Numbers.signum(momentum) > 0);
  }

  private static Edge edge(
      Setup setup,
      Question question,
      Context context,
      List<BigFraction> momenta,
      boolean nesterov,
      Executor workers) {
    int delay = setup.problem().delay();
    return DataBehaviour.attempt(
        setup,
        2 + delay,
        question.has(Input.ON_DATA),
        data -> {
          List<CompletableFuture<Double>> found =
              momenta.stream()
                  .map(
                      momentum ->
                          CompletableFuture.supplyAsync(
                              () ->
                                  data.largestAlpha(
                                      method(BigFraction.ONE, momentum, nesterov), delay),
                              workers))
                  .toList();
          return new Edge(found.stream().map(SettingsMap::joined).toList(), data.isExact());
        },
        reason -> {
          context.notes().accept("the edge on your data is not computed: " + reason);
          return new Edge(List.of(), false);
        });
  }

  /**
   * From well under what is certified at the most momentum, to past the edge and the user's own.
   */
  private static List<BigFraction> usualLrs(
      Problem problem, List<Double> edge, Optional<BigFraction> own) {
    double smooth = Numbers.toDouble(problem.mean().l());
    double noisy =
        Numbers.toDouble(problem.functions().l().multiply(problem.sampling().varianceFactor()));
    DoubleSummaryStatistics range =
        Stream.of(
                Stream.of(5 / smooth, 2e-3 / Math.max(smooth, noisy) / (1 + problem.delay())),
                edge.stream().filter(lr -> lr > 0).map(lr -> 1.5 * lr),
                own.stream().map(Numbers::toDouble).flatMap(lr -> Stream.of(lr / 1.5, 1.5 * lr)))
            .flatMap(values -> values)
            .mapToDouble(lr -> lr)
            .summaryStatistics();
    return IntStream.range(0, COLUMNS)
        .mapToObj(
            k ->
                Numbers.parse(
                    "lr",
                    Numbers.format(
                        range.getMin()
                            * StrictMath.pow(range.getMax() / range.getMin(), k / (COLUMNS - 1.0)),
                        3)))
        .toList();
  }

  private static Cell cell(
      Setup setup, Context context, BigFraction lr, BigFraction momentum, boolean nesterov) {
    MethodAnalysis bounds = setup.analysis().about(method(lr, momentum, nesterov));
    RateResult rate = bounds.rate();
    Optional<ErrorResult> error =
        setup.problem().isMerelyConvex()
            ? Optional.of(bounds.error(Answers.usualHorizon(setup)))
            : Optional.empty();
    VarianceResult floor = bounds.floor(Measure.LOSS);
    Stream.of(rate, floor)
        .flatMap(bound -> bound.certificate().stream())
        .forEach(context.plugins()::requireMembers);
    return new Cell(
        lr,
        momentum,
        error.map(Bound::status).orElse(rate.status()),
        rate.value(),
        rate.lowerBound().map(LowerBound::value),
        floor.value(),
        error.flatMap(Bound::value));
  }

  /** The certified cell of the least cost. */
  public Optional<Cell> best() {
    return cells.stream()
        .filter(cell -> cell.status == Status.CERTIFIED)
        .min(Comparator.comparingDouble(Cell::cost));
  }
}
