package org.sgdiqc.lyapunov.quadratic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.recipe.syntax.Outline;

/** Searches the quadratic instances of a problem for the one on which a recipe does worst. */
public final class WorstRows {
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.CEILING);

  private final Plan plan;
  private final Givens givens;

  /** An instance, and a score or a proved rate. */
  public record Found<T>(Rows rows, T value) {}

  public WorstRows(Plan plan) {
    this.plan = plan;
    givens = plan.givens();
  }

  /** Rows of one curvature, or of m and l. The place runs from 0 to 1 over the mean's class. */
  private Optional<Rows> rows(boolean mixed, double place, int signs) {
    FunctionClass mean = givens.mean();
    double low =
        Math.max(
            Numbers.toDouble(mean.m()),
            0.1
                * Numbers.toDouble(mean.l())
                / Math.pow((double) givens.steps().orElse(100_000), 2));
    double high = Numbers.toDouble(mean.l());
    // The places start even in the logarithm, as much happens at small curvatures.
    double late = Math.pow(place, 8);
    double wanted =
        low * StrictMath.pow(high / low, place) * (1 - late) + late * (low + place * (high - low));
    BigFraction h =
        place >= 1
            ? mean.l()
            : place <= 0 && Numbers.signum(mean.m()) > 0
                ? mean.m()
                : Numbers.of(new BigDecimal(wanted).round(new MathContext(4)));
    int first = 1 - 2 * (signs & 1);
    List<Rows.Kind> kinds = List.of(new Rows.Kind(BigFraction.ONE, h, first));
    if (mixed) {
      BigFraction m = givens.functions().m();
      BigFraction share = h.subtract(m).divide(givens.functions().l().subtract(m));
      share = givens.rows().isEmpty() ? share : nearest(share, givens.rows().getAsLong());
      kinds =
          List.of(
              new Rows.Kind(BigFraction.ONE.subtract(share), m, first),
              new Rows.Kind(share, givens.functions().l(), 1 - (signs & 2)));
    }
    return Optional.of(new Rows(kinds, 1 - (signs & 4) / 2))
        .filter(rows -> rows.failure(givens).isEmpty());
  }

  /** Towards the inside of the mean's class, with a row of either kind. */
  private BigFraction nearest(BigFraction share, long rows) {
    BigFraction m = givens.functions().m();
    BigFraction width = givens.functions().l().subtract(m);
    BigFraction near =
        new BigFraction(
            Math.max(1, Math.min(rows - 1, Math.round(Numbers.toDouble(share) * rows))), rows);
    BigFraction curvature = m.add(near.multiply(width));
    return near.add(
        new BigFraction(
            curvature.compareTo(givens.mean().m()) < 0
                ? 1L
                : curvature.compareTo(givens.mean().l()) > 0 ? -1L : 0L,
            rows));
  }

  /**
   * The best of a grid, refined: for one curvature, and for two where rows can differ.
   *
   * @param score takes what it cannot judge for NaN
   */
  public List<Found<Double>> search(ToDoubleFunction<Rows> score, int grid, int refinements) {
    Outline outline = plan.recipe().outline();
    Map<Rows, Double> scores = new HashMap<>();
    List<Found<Double>> found = new ArrayList<>();
    for (boolean mixed :
        plan.hasDeviations() && !givens.functions().m().equals(givens.functions().l())
            ? List.of(false, true)
            : List.of(false)) {
      int mask = (outline.calls("inexact") ? mixed ? 3 : 1 : 0) | (outline.calls("gossip") ? 4 : 0);
      Found<Double> best = null;
      double place = 0;
      int signs = 0;
      for (int i = 0; i < 8 * (grid + 1) + 2 * refinements; i++) {
        int round = i - 8 * (grid + 1);
        double tried =
            round < 0
                ? Math.floorDiv(i, 8) / (double) grid
                : place + Math.scalb(round % 2 == 0 ? 0.5 : -0.5, -(round / 2)) / grid;
        int with = round < 0 ? i & mask : signs;
        Rows rows = rows(mixed, Math.max(0, Math.min(1, tried)), with).orElse(null);
        double value =
            rows == null ? Double.NaN : scores.computeIfAbsent(rows, score::applyAsDouble);
        if (rows != null && value > (best == null ? Double.NEGATIVE_INFINITY : best.value)) {
          best = new Found<>(rows, value);
          place = tried;
          signs = with;
        }
      }
      Optional.ofNullable(best).ifPresent(found::add);
    }
    return found;
  }

  private List<Found<Double>> slowest(
      Step step, Map<String, BigFraction> resting, int grid, int refinements) {
    return search(
        rows ->
            Growth.fits(plan, rows)
                ? new Growth(plan, step, rows, resting, false).estimate()
                : Double.NaN,
        grid,
        refinements);
  }

  /** About the most that 1 − ρ can be, from a few instances. */
  public double estimateGap(Step step, Map<String, BigFraction> resting) {
    return slowest(step, resting, 2, 0).stream()
        .mapToDouble(found -> -StrictMath.expm1(found.value))
        .min()
        .orElse(1);
  }

  /** A rate that an instance is proved to reach, rounded down; empty if there is none above 0. */
  public Optional<Found<BigDecimal>> rate(Step step, Map<String, BigFraction> resting) {
    List<Found<Double>> slowest = slowest(step, resting, 10, 6);
    double worst = slowest.stream().mapToDouble(Found::value).max().orElse(0);
    // The exact check is dear, so an instance that is clearly faster gets none.
    return slowest.stream()
        .filter(found -> found.value >= worst - 0.05 * Math.abs(worst))
        .map(
            found ->
                new Found<>(
                    found.rows, rate(new Growth(plan, step, found.rows, resting, true).reaches())))
        .filter(found -> found.value.signum() > 0)
        .max(Comparator.comparing(Found::value));
  }

  /** Bisects on the logarithm of |1 − ρ|. */
  private static BigDecimal rate(Predicate<BigDecimal> reaches) {
    boolean stable = !reaches.test(BigDecimal.ONE);
    BigDecimal best = stable ? BigDecimal.ZERO : BigDecimal.ONE;
    double reached = stable ? 1 : -1e-22;
    double missed = stable ? 1e-22 : -1e12;
    for (int i = 0; i < 32; i++) {
      double middle = Math.copySign(Math.sqrt(reached * missed), reached);
      BigDecimal rate = BigDecimal.ONE.subtract(new BigDecimal(middle).round(DIGITS));
      if (reaches.test(rate)) {
        reached = middle;
        best = rate;
      } else {
        missed = middle;
      }
    }
    return best;
  }
}
