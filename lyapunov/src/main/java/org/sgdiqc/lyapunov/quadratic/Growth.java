package org.sgdiqc.lyapunov.quadratic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.numbers.core.DD;
import org.sgdiqc.core.algebra.Kernel;
import org.sgdiqc.lyapunov.symbols.Combination;
import org.sgdiqc.lyapunov.symbols.Constants;
import org.sgdiqc.recipe.step.Givens;
import org.sgdiqc.recipe.step.Op;
import org.sgdiqc.recipe.step.Plan;
import org.sgdiqc.recipe.step.Step;
import org.sgdiqc.recipe.syntax.Node;
import org.sgdiqc.sdp.model.Real;

/** How the second moments of a recipe's states grow or fall on some rows, from its own start. */
public final class Growth {
  /** The most second moments whose rate is proved. */
  public static final int MAX_MOMENTS = 28;

  /** Past this fall or rise, rounding may have woken a mode that the start does not reach. */
  private static final double RANGE = 1e22;

  /** Each moment after a step, as a combination of those before. */
  private final List<Combination> map;

  private final Real[] start;

  /** Takes the factor of δ* in each state at rest; without any, δ* is 0. */
  public Growth(Plan plan, Step step, Rows rows, Map<String, BigFraction> resting, boolean exact) {
    Map<String, Boolean> states = plan.recipe().outline().states();
    Map<String, Boolean> inputs = new LinkedHashMap<>(Map.of("start", false));
    List<BigFraction> first = new ArrayList<>(List.of(BigFraction.ONE));
    if (!resting.isEmpty()) {
      inputs.put(Constants.NOISE, true);
      first.addAll(ofNoise(plan.givens(), rows));
    }
    start =
        Moments.after(
                plan.givens(),
                rows,
                exact,
                lessRest(plan.setup(), resting),
                inputs,
                first.stream().map(moment -> Combination.unit(0).times(Real.of(moment))).toList(),
                states)
            .stream()
            .map(moment -> moment.get(0))
            .toArray(Real[]::new);
    map =
        Moments.after(
            plan.givens(),
            rows,
            exact,
            step,
            states,
            IntStream.range(0, start.length).mapToObj(Combination::unit).toList(),
            states);
  }

  /** The moments of a δ* that is independent of the start, and differs between all rows. */
  private static List<BigFraction> ofNoise(Givens givens, Rows rows) {
    List<Rows.Kind> kinds = rows.kinds();
    List<BigFraction> means =
        kinds.size() == 1
            ? List.of(BigFraction.ZERO)
            : List.of(kinds.get(1).share(), kinds.get(0).share().negate());
    List<BigFraction> moments = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      moments.add(BigFraction.ZERO);
      means.subList(0, k + 1).stream().map(means.get(k)::multiply).forEach(moments::add);
    }
    kinds.forEach(
        kind ->
            moments.add(
                kind.share().multiply(givens.rows().orElse(0)).equals(BigFraction.ONE)
                    ? BigFraction.ZERO
                    : BigFraction.ONE));
    return moments;
  }

  private static Step lessRest(Step setup, Map<String, BigFraction> resting) {
    if (resting.isEmpty()) {
      return setup;
    }
    List<Op> ops = new ArrayList<>(setup.ops());
    Node at = ops.get(0).at();
    ops.add(
        new Op(
            ops.size(),
            Op.Kind.INPUT,
            Constants.NOISE,
            List.of(),
            List.of(),
            "",
            -1,
            false,
            true,
            at));
    List<Step.Path> paths = new ArrayList<>();
    for (Step.Path path : setup.paths()) {
      Map<String, Integer> results = new LinkedHashMap<>(path.results());
      for (Map.Entry<String, Integer> state : results.entrySet()) {
        ops.add(
            new Op(
                ops.size(),
                Op.Kind.MIX,
                "",
                List.of(state.getValue(), setup.ops().size()),
                List.of(
                    BigFraction.ONE,
                    resting.getOrDefault(state.getKey(), BigFraction.ZERO).negate()),
                path.coins(),
                path.draw(),
                true,
                true,
                at));
        state.setValue(ops.size() - 1);
      }
      paths.add(new Step.Path(path.coins(), path.chance(), results, path.draw()));
    }
    return new Step(ops, paths, setup.parameters());
  }

  public static boolean fits(Plan plan, Rows rows) {
    return Moments.count(plan.recipe().outline().states(), rows.kinds().size()) <= MAX_MOMENTS;
  }

  /** About the logarithm of the rate, by squaring the map in double-double. */
  double estimate() {
    int n = start.length;
    DD[][] power = new DD[n][n + 1];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= n; j++) {
        power[i][j] = (j < n ? map.get(i).get(j) : start[i]).toDd();
      }
    }
    double first = norm(power);
    double before = first;
    double slope = 0;
    for (int k = 0; k < 70; k++) {
      DD[][] next = squared(power);
      double size = norm(next);
      boolean valid = size > first / RANGE && size < first * RANGE;
      slope =
          valid || k < 5
              ? Math.scalb(StrictMath.log(Math.max(size, Double.MIN_NORMAL) / before), -k - 1)
              : slope;
      if (!valid) {
        break;
      }
      power = next;
      before = size;
    }
    return slope;
  }

  /** The last column holds the moments, which the map moves on. */
  private static DD[][] squared(DD[][] power) {
    int n = power.length;
    DD[][] next = new DD[n][n + 1];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= n; j++) {
        DD sum = DD.ZERO;
        for (int k = 0; k < n; k++) {
          sum =
              power[i][k].hi() == 0 || power[k][j].hi() == 0
                  ? sum
                  : sum.add(power[i][k].multiply(power[k][j]));
        }
        next[i][j] = sum;
      }
    }
    return next;
  }

  private static double norm(DD[][] power) {
    return Arrays.stream(power)
        .mapToDouble(row -> Math.abs(row[power.length].hi()))
        .max()
        .orElseThrow();
  }

  /**
   * Tells exactly whether the moments fall no faster than a rate. They obey a least linear
   * recurrence, and as they stay in a cone, the largest root of its polynomial is real. Only above
   * that root are all derivatives positive.
   */
  public Predicate<BigDecimal> reaches() {
    List<BigDecimal> polynomial = recurrence();
    return rate -> {
      BigDecimal square = rate.multiply(rate);
      BigDecimal[] shifted = polynomial.toArray(BigDecimal[]::new);
      for (int i = 0; i < shifted.length - 1; i++) {
        for (int j = shifted.length - 2; j >= i; j--) {
          shifted[j] = shifted[j].add(shifted[j + 1].multiply(square));
        }
        if (shifted[i].signum() <= 0) {
          return true;
        }
      }
      return false;
    };
  }

  /** Whole numbers, from the constant term to a positive leading one. */
  private List<BigDecimal> recurrence() {
    int n = start.length;
    BigFraction[][] entries = new BigFraction[n][n];
    BigInteger scale = BigInteger.ONE;
    for (int e = 0; e < n * n; e++) {
      entries[e / n][e % n] = map.get(e / n).get(e % n).toFraction();
      scale = multiple(scale, entries[e / n][e % n]);
    }
    // The powers of a whole multiple of the map need no fractions.
    List<BigFraction> first = Arrays.stream(start).map(Real::toFraction).toList();
    BigInteger common =
        first.stream().reduce(BigInteger.ONE, Growth::multiple, BigInteger::multiply);
    List<List<BigFraction>> columns =
        first.stream()
            .<List<BigFraction>>map(moment -> new ArrayList<>(List.of(moment.multiply(common))))
            .toList();
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < n; j++) {
          sum =
              sum.add(
                  entries[i][j]
                      .getNumerator()
                      .multiply(scale.divide(entries[i][j].getDenominator()))
                      .multiply(columns.get(j).get(k).getNumerator()));
        }
        columns.get(i).add(new BigFraction(sum));
      }
    }
    Kernel kernel = Kernel.of(columns);
    List<BigFraction> found = kernel.basis().get(0).subList(0, kernel.free().get(0) + 1);
    BigInteger whole =
        found.stream().reduce(BigInteger.ONE, Growth::multiple, BigInteger::multiply);
    List<BigDecimal> polynomial = new ArrayList<>();
    for (BigFraction factor : found) {
      polynomial.add(
          new BigDecimal(
              factor
                  .getNumerator()
                  .multiply(whole.divide(factor.getDenominator()))
                  .multiply(scale.pow(polynomial.size()))));
    }
    return polynomial;
  }

  private static BigInteger multiple(BigInteger common, BigFraction value) {
    return common.multiply(value.getDenominator().divide(common.gcd(value.getDenominator())));
  }
}
