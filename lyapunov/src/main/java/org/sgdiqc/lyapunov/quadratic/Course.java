package org.sgdiqc.lyapunov.quadratic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.sdp.model.Real;

/** The expected error of a recipe's output on some rows, step by step and in floating point. */
public final class Course {
  /**
   * The moments are combinations of those of these starts: R², R σ∞ and σ∞² between the kinds of
   * row, and σ∞² within each.
   */
  private static final int DISTANCE = 0;

  private static final int CROSS = 1;
  private static final int BETWEEN = 2;
  private static final int WITHIN = 3;

  private final Givens givens;
  private final Rows rows;
  private final double distance;
  private final double noise;
  private final Map<String, Boolean> shape;
  private Plan.Moment now;
  private List<Combination> moments;

  public Course(Plan.Moment first, Rows rows, double distance, double noise) {
    Plan plan = first.plan();
    this.rows = rows;
    this.distance = distance;
    this.noise = plan.hasDeviations() ? noise : 0;
    givens = plan.givens();
    now = first;
    shape = new LinkedHashMap<>(plan.recipe().outline().states());
    Map<String, Boolean> inputs = new LinkedHashMap<>(Map.of("start", false));
    List<Combination> start = new ArrayList<>(List.of(Combination.unit(DISTANCE)));
    if (this.noise > 0) {
      shape.put(Constants.NOISE, true);
      inputs.put(Constants.NOISE, true);
      start.addAll(ofNoise());
    }
    moments = Moments.after(givens, rows, false, plan.setup(), inputs, start, shape);
  }

  /** The moments of δ*, which has the mean 0, with the start and with itself. */
  private List<Combination> ofNoise() {
    List<Rows.Kind> kinds = rows.kinds();
    double odds =
        kinds.size() == 1
            ? 0
            : Math.sqrt(Numbers.toDouble(kinds.get(1).share().divide(kinds.get(0).share())));
    double[] means = {odds, odds == 0 ? 0 : -1 / odds};
    List<Combination> moments = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      moments.add(Combination.unit(CROSS).times(Real.approximately(means[k])));
      for (int j = 0; j <= k; j++) {
        moments.add(Combination.unit(BETWEEN).times(Real.approximately(means[j] * means[k])));
      }
    }
    for (int k = 0; k < kinds.size(); k++) {
      boolean single =
          kinds.get(k).share().multiply(givens.rows().orElse(0)).equals(BigFraction.ONE);
      moments.add(
          single
              ? Combination.ZERO
              : Combination.unit(WITHIN + k)
                  .times(Real.of(kinds.get(k).share().reciprocal()).approximate()));
    }
    return moments;
  }

  public Course advance(long steps) {
    for (long t = 0; t < steps; t++) {
      moments = Moments.after(givens, rows, false, now.step(), shape, moments, shape);
      now = now.next();
    }
    return this;
  }

  /** That of the output now, with the noise where it does most harm. */
  public double error(Measure measure) {
    double square =
        worst(
            Moments.after(
                    givens, rows, false, now.output(), shape, moments, Map.of(Step.OUTPUT, false))
                .get(0));
    return measure == Measure.LOSS ? Numbers.toDouble(rows.meanCurvature()) / 2 * square : square;
  }

  /**
   * The mean square of a state now, by its place among the states; for a row vector, that of its
   * first kind.
   */
  public double size(int state) {
    int place = 0;
    for (boolean row : List.copyOf(shape.values()).subList(0, state)) {
      place += row ? rows.kinds().size() : 1;
    }
    return worst(moments.get(place * (place + 3) / 2));
  }

  private double worst(Combination moment) {
    IntToDoubleFunction part = start -> moment.get(start).doubleValue();
    return part.applyAsDouble(DISTANCE) * distance * distance
        + Math.max(
            Math.abs(part.applyAsDouble(CROSS)) * distance * Math.sqrt(noise)
                + part.applyAsDouble(BETWEEN) * noise,
            Math.max(part.applyAsDouble(WITHIN), part.applyAsDouble(WITHIN + 1)) * noise);
  }
}
