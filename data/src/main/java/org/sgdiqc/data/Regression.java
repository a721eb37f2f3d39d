package org.sgdiqc.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.core.Composite;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.data.model.Components;
import org.sgdiqc.data.model.Effort;
import org.sgdiqc.data.model.Minimiser;
import org.sgdiqc.data.model.Objective;
import org.sgdiqc.data.model.Penalty;
import org.sgdiqc.data.model.Rank;
import org.sgdiqc.data.model.Rows;
import org.sgdiqc.data.model.Spectrum;
import org.sgdiqc.data.table.Capacity;

/**
 * A {@link Model} on a data set, as a composite. Component i is wᵢ loss(aᵢ · z, yᵢ) + λ/2 ‖z‖²,
 * where aᵢ is a row with a 1 appended, unless there is no intercept. The constants are computed in
 * floating point and rounded to the safe side. Immutable.
 */
public final class Regression implements Composite {
  /** Constants are rounded to this many digits, after a margin for the rounding of their sums. */
  private static final int DIGITS = 10;

  private static final double MARGIN = 1 + 1e-12;

  private final Dataset data;
  private final Model model;
  private final Targets targets;
  private final Spectrum spectrum;
  private final Minimiser minimiser;
  private final Objective objective;
  final Components components;

  private Regression(
      Dataset data,
      Model model,
      Targets targets,
      Spectrum spectrum,
      Minimiser minimiser,
      Components components) {
    this.data = data;
    this.model = model;
    this.targets = targets;
    this.spectrum = spectrum;
    this.minimiser = minimiser;
    this.components = components;
    objective = components.objective;
  }

  /**
   * Finds the minimiser.
   *
   * @throws InvalidInputException for unfit labels, or data on which there is no minimiser
   */
  public static Regression of(Dataset data, Model model) {
    return of(data, model, line -> {});
  }

  /** The same, with a line on the progress at each step of the search. */
  public static Regression of(Dataset data, Model model, Consumer<String> progress) {
    Targets targets = Targets.of(data, model);
    UnaryOperator<Rows> seen =
        rows -> model.intercept() == Intercept.NONE ? rows.withoutConstant() : rows;
    Rows rows = seen.apply(data.rows);
    int outputs = model.loss() == Loss.SOFTMAX ? targets.classes.size() : 1;
    Capacity.requireModel(rows.size(), rows.dimension(), outputs);
    Objective objective =
        new Objective(
            rows,
            targets.values,
            MathArrays.scale(model.loss().scale(), targets.weights),
            model.loss().ofRow(),
            outputs,
            new Penalty(
                Numbers.toDouble(model.l2()),
                Numbers.toDouble(model.l1()),
                model.lower(),
                model.upper(),
                model.intercept() == Intercept.FREE ? rows.dimension() : 0));
    if (IntStream.range(0, rows.size())
        .allMatch(i -> targets.weights[i] == 0 || rows.squaredNorm(i) == 0)) {
      throw new InvalidInputException(
          "every feature is 0 and there is no intercept, so there is nothing to fit");
    }
    Spectrum spectrum = Spectrum.of(objective);
    // Centring takes the constant's direction out of the columns' span.
    IntUnaryOperator rank =
        known ->
            data.isStandardized() && model.intercept() == Intercept.NONE
                ? Rank.of(data.raw, i -> true, known + 1) - 1
                : Rank.of(seen.apply(data.raw), i -> targets.weights[i] > 0, known);
    return new Regression(
        data,
        model,
        targets,
        spectrum,
        Minimiser.of(objective, spectrum, rank, new Effort(objective, progress)),
        Components.uniform(objective));
  }

  /** Takes the weight λ ≥ 0 of the penalty, which also applies to the intercept. */
  public static Regression of(Dataset data, Loss loss, BigFraction l2) {
    return of(data, Model.of(loss, l2));
  }

  public static Regression of(Dataset data, Loss loss, double l2) {
    return of(data, loss, Numbers.of("l2", l2));
  }

  /**
   * The same objective, where row i is drawn with a probability pᵢ ∝ wᵢ ‖aᵢ‖² and its loss is
   * divided by N pᵢ.
   */
  public Regression sampledByImportance() {
    return new Regression(
        data, model, targets, spectrum, minimiser, Components.byImportance(objective));
  }

  public boolean isSampledByImportance() {
    return components.byImportance;
  }

  /** The mean of wᵢ ‖aᵢ‖². */
  public double meanSquaredNorm() {
    return IntStream.range(0, samples())
        .mapToDouble(i -> targets.weights[i] * objective.rows.squaredNorm(i))
        .average()
        .orElseThrow();
  }

  public Dataset data() {
    return data;
  }

  public Model model() {
    return model;
  }

  public Loss loss() {
    return model.loss();
  }

  public BigFraction l2() {
    return model.l2();
  }

  @Override
  public int samples() {
    return data.samples();
  }

  @Override
  public int dimension() {
    return objective.dimension();
  }

  /** The gradient leaves out the l1 term and the box. */
  @Override
  public void addGradient(int component, double[] z, double[] sum) {
    components.addGradients(new int[] {component}, z, sum);
  }

  /** Both classes and σ∞². Importance sampling draws with replacement. */
  public Problem problem(Sampling sampling) {
    components.requireFit(sampling);
    BigFraction m = model.intercept() == Intercept.FREE ? BigFraction.ZERO : l2();
    BigFraction l = roundUp(components.smoothness());
    BigFraction least =
        Numbers.of(
            new BigDecimal(spectrum.least() < 1e-29 ? 0 : spectrum.least() / MARGIN)
                .round(new MathContext(DIGITS, RoundingMode.FLOOR)));
    // From the computed minimiser to a true one, gradients move by at most 2 l × gap in mean
    // square.
    double root =
        Math.sqrt(components.meanSquaredGradient(minimiser.point()))
            + Math.sqrt(2 * Numbers.toDouble(l) * minimiser.optimality().gap());
    return new Problem(
        new FunctionClass(m, l),
        sampling,
        roundUp(root * root),
        new FunctionClass(
            Collections.max(List.of(m, least)),
            Collections.min(List.of(l, roundUp(spectrum.largest())))));
  }

  /**
   * The weights of the features, then the intercept; for softmax, that for one class after the
   * other.
   */
  public double[] minimiser() {
    return minimiser.point();
  }

  /** At least ‖z*‖, the distance from the start 0, with the error of the computed minimiser. */
  public BigFraction distance() {
    return roundUp(MathArrays.safeNorm(minimiser.point()) + minimiser.optimality().distance());
  }

  /** The dimension of the set of minimisers. */
  int flatDirections() {
    return minimiser.flatDirections();
  }

  /** The objective at the minimiser. */
  public double minimum() {
    return minimiser.minimum();
  }

  /** The objective at 0, even if that lies outside the box. */
  public double initialLoss() {
    return objective.value(new double[dimension()]);
  }

  /** The gradient of the smooth part at z. */
  public double[] gradient(double[] z) {
    return objective.gradient(z);
  }

  /** The loss of each row at z, without its weight and the penalty. */
  public double[] losses(double[] z) {
    return IntStream.range(0, samples())
        .mapToDouble(i -> loss().scale() * objective.loss(i, z))
        .toArray();
  }

  /** The weight of each row's loss, with the mean 1; empty if the rows have none. */
  public Optional<double[]> weights() {
    return data.weights.length > 0 || model.balanced()
        ? Optional.of(targets.weights.clone())
        : Optional.empty();
  }

  /** The probability with which each row is drawn. */
  public double[] chances() {
    return IntStream.range(0, samples()).mapToDouble(components::chance).toArray();
  }

  /** The labels in the order used, which for the logistic loss is −1 and +1; empty for numbers. */
  public List<String> classes() {
    return targets.classes;
  }

  /** What was assumed about the labels, and where a constant is weak. Show these to the user. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(targets.notes);
    if (model.intercept() == Intercept.FREE && loss().hasClasses()) {
      notes.add(
          "a free intercept leaves this loss without strong convexity, so only the bound for convex"
              + " objectives applies; --intercept penalised, with a positive --l2, gets a linear"
              + " rate");
    }
    if (spectrum.largest() > 1.05 * spectrum.attained()) {
      notes.add(
          "the mean's l is safe, but may be up to "
              + Numbers.format(spectrum.largest() / spectrum.attained(), 2)
              + " times too large, as the bound for this many features ignores their signs");
    }
    return notes;
  }

  /** f(z) − f*, with the l1 term, which takes a pass over the data. */
  public double excessLoss(double[] z) {
    return Math.max(0, objective.value(z) - minimum());
  }

  /** Values that only rounding keeps from 0 go up to the least that a problem accepts. */
  private static BigFraction roundUp(double value) {
    return value == 0
        ? BigFraction.ZERO
        : Numbers.of(
            new BigDecimal(Math.max(1e-29, value * MARGIN))
                .round(new MathContext(DIGITS, RoundingMode.CEILING)));
  }
}
