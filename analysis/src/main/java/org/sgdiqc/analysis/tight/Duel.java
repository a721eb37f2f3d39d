package org.sgdiqc.analysis.tight;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.analysis.LongTaps;
import org.sgdiqc.analysis.Spiral;
import org.sgdiqc.analysis.upper.Loop;
import org.sgdiqc.analysis.upper.TapsCheck;
import org.sgdiqc.analysis.witness.Response;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.algebra.Transfer;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Reals;

/**
 * Decides one ρ after another: either taps prove it, or a spiral shows that it is too fast. It adds
 * violated angles as cuts and promising lags as columns, short lags first. With noise it adds cuts
 * from the worst response to noise, and a failure then shows nothing.
 */
final class Duel {
  private static final int MAX_ROUNDS = 400;
  private static final int FIRST_REACH = 24;
  private static final int NOISY_REACH = 200;

  /** A spiral must meet the inequalities of lags that are too long for a certificate. */
  private static final int SPIRAL_REACH = 64_000;

  /** The most lags or cuts that a round adds. */
  private static final int BATCH = 60;

  /** Absolute: a margin under this is taken for 0. */
  private static final double LEAST_MARGIN = 2e-9;

  /** The share of the least value of Ψ that is kept as the remainder. */
  private static final double REMAINDER = 1e-3;

  /** What a duel ended with. Each proof is made on demand, and has not been checked. */
  sealed interface Outcome {}

  /** Taps hold. */
  record Holds(Supplier<Optional<LongTaps>> proof) implements Outcome {}

  /** A spiral exists. */
  record TooFast(Spiral witness) implements Outcome {}

  /** Neither was found. */
  record Open() implements Outcome {}

  /** The noise condition at one response, for each class a dense array with lag 0 in the middle. */
  private record NoiseCut(List<double[]> slopes) implements TapProgram.Cut {
    @Override
    public double coefficient(TapProgram.Lag lag) {
      return slopes.get(lag.owner())[NOISY_REACH + lag.k()];
    }
  }

  private final Problem problem;
  private final StateSpace method;
  private final boolean noisy;
  private final List<FunctionClass> classes;
  private final List<double[]> bounds;
  private final Transfer<Real> transfer;
  private final Response response;
  private final TapProgram program;
  private final BooleanSupplier late;
  private int reach = FIRST_REACH;

  /** Without noise only the mean's class matters. */
  Duel(Problem problem, StateSpace method, boolean noisy, BooleanSupplier late) {
    this.problem = problem;
    this.method = method;
    this.noisy = noisy;
    this.late = late;
    classes =
        noisy && problem.hasTwoClasses()
            ? List.of(problem.functions(), problem.mean())
            : List.of(problem.mean());
    bounds =
        classes.stream()
            .map(one -> new double[] {Numbers.toDouble(one.m()), Numbers.toDouble(one.l())})
            .toList();
    transfer = Loop.exact(method, problem).transfer().in(Reals.ARITHMETIC, Real::approximate);
    response = new Response(transfer);
    program = new TapProgram(classes.size());
  }

  Outcome at(BigDecimal rate) {
    double rho = rate.doubleValue();
    DoubleFunction<Angle> angleAt = theta -> Angle.of(response, bounds, rho, theta);
    AngleScan scan = new AngleScan(angleAt);
    Map<TapProgram.Cut, TapProgram.Use> before = new LinkedHashMap<>(program.cuts);
    program.cuts.clear();
    reach = Math.min(reach, LongTaps.MAX_LAG);
    program.lags.keySet().removeIf(lag -> Math.abs(lag.k()) > reach);
    before.forEach(
        (cut, use) -> {
          if (cut instanceof Angle angle) {
            program.cuts.put(angleAt.apply(angle.theta()), use);
          }
        });
    if (program.cuts.isEmpty()) {
      scan.grid(0).forEach(program::add);
    }
    for (int round = 0; round < MAX_ROUNDS && !late.getAsBoolean() && program.solve(rho); round++) {
      Optional<Outcome> outcome =
          program.margin() > LEAST_MARGIN ? testTaps(rate, scan) : testDual(rate);
      if (outcome.isPresent()) {
        return outcome.get();
      }
    }
    return new Open();
  }

  /** Empty if cuts were added. */
  private Optional<Outcome> testTaps(BigDecimal rate, AngleScan scan) {
    List<SortedMap<Integer, Double>> taps =
        IntStream.range(0, classes.size()).mapToObj(program::taps).toList();
    List<Angle.Folded> folded = taps.stream().map(Angle.Folded::new).toList();
    List<AngleScan.Peak> peaks = scan.peaks(folded);
    double margin = program.margin();
    peaks.stream()
        .filter(peak -> peak.value() > -0.9 * margin)
        .limit(3L * BATCH)
        .forEach(peak -> program.add(peak.angle()));
    addLags(rate.doubleValue(), reach, margin / 10, 0);
    if (peaks.get(0).value() > -0.1 * margin) {
      return Optional.empty();
    }
    if (folded.get(0).longest() > LongTaps.MAX_LAG) {
      return Optional.of(new Open());
    }
    double least =
        Stream.concat(peaks.stream().map(AngleScan.Peak::angle), scan.grid(0).stream())
            .mapToDouble(angle -> -2 * angle.value(folded) * angle.size())
            .min()
            .orElseThrow();
    List<SortedMap<Integer, BigFraction>> exact =
        IntStream.range(0, classes.size())
            .mapToObj(
                owner -> {
                  SortedMap<Integer, BigFraction> own = new TreeMap<>();
                  taps.get(owner)
                      .forEach(
                          (k, tap) -> own.put(k, Response.decimal(tap / bounds.get(owner)[1])));
                  return own;
                })
            .toList();
    Real rho = Real.of(rate).approximate();
    Supplier<Optional<Factorization>> factor =
        () ->
            Factorization.of(TapsCheck.Supply.of(transfer, rho, classes, exact), REMAINDER * least);
    if (!noisy) {
      return Optional.of(new Holds(() -> factor.get().map(found -> proof(rate, exact, found))));
    }
    Optional<Factorization> found = factor.get();
    if (found.isEmpty()) {
      return Optional.of(new Open());
    }
    double batch = Numbers.toDouble(problem.sampling().effectiveBatch().orElseThrow());
    if (found.get().gain()
        < (1 - 1e-6)
            * 2
            * batch
            * exact.get(0).values().stream().mapToDouble(Numbers::toDouble).sum()) {
      return Optional.of(new Holds(() -> Optional.of(proof(rate, exact, found.get()))));
    }
    program.add(noiseCut(found.get(), rho, batch));
    return Optional.empty();
  }

  private NoiseCut noiseCut(Factorization found, Real rho, double batch) {
    List<double[]> slopes = new ArrayList<>();
    for (FunctionClass own : classes) {
      double budget = slopes.isEmpty() ? batch : 0;
      double l = Numbers.toDouble(own.l());
      slopes.add(
          Arrays.stream(
                  found.correlations(
                      TapsCheck.closed(transfer, Real.of(own.m()), rho),
                      TapsCheck.closed(transfer, Real.of(own.l()), rho),
                      NOISY_REACH))
              .map(sum -> (sum - budget) / l)
              .toArray());
    }
    double largest =
        slopes.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    slopes.forEach(own -> MathArrays.scaleInPlace(1 / largest, own));
    return new NoiseCut(slopes);
  }

  private LongTaps proof(
      BigDecimal rate, List<SortedMap<Integer, BigFraction>> taps, Factorization found) {
    SortedMap<Integer, BigFraction> none = new TreeMap<>();
    boolean meanOnly = problem.hasTwoClasses() && !noisy;
    return new LongTaps(
        problem.functions(),
        problem.mean(),
        noisy ? problem.sampling().effectiveBatch() : Optional.empty(),
        method,
        Numbers.of(rate),
        meanOnly ? none : taps.get(0),
        problem.hasTwoClasses() ? taps.get(taps.size() - 1) : none,
        found.rounded(found.factor(), 0),
        noisy ? found.rounded(found.response(), 1) : List.of());
  }

  /** Empty if lags were added. */
  private Optional<Outcome> testDual(BigDecimal rate) {
    double rho = rate.doubleValue();
    // Most of a negative margin goes to a and b, which leaves the lags' inequalities some room.
    double room = Math.max(0, -program.margin());
    int most = noisy ? NOISY_REACH : SPIRAL_REACH;
    while (!addLags(rho, reach, LEAST_MARGIN / 10, 0.45 * room)) {
      double[] levels = program.levels(0);
      double needed =
          StrictMath.log(Math.min(levels[0], levels[1]) + 0.45 * room)
              / -Math.abs(StrictMath.log(rho));
      if (!noisy
          && room > LEAST_MARGIN
          && needed * activeAngles().size() < 0.8 * Spiral.MAX_WORK
          && violations(rho, (int) needed + 1, 0, 0.45 * room).isEmpty()) {
        return Optional.of(new TooFast(spiral(rate, levels[0] + room / 2)));
      }
      if (reach >= most) {
        return Optional.of(new Open());
      }
      reach =
          Math.min(reach < LongTaps.MAX_LAG ? Math.min(most, LongTaps.MAX_LAG) : most, 2 * reach);
    }
    return Optional.empty();
  }

  private boolean addLags(double rho, int lags, double threshold, double room) {
    List<TapProgram.Lag> found =
        violations(rho, lags, threshold, room).stream()
            .filter(lag -> !program.lags.containsKey(lag))
            .limit(BATCH)
            .toList();
    found.forEach(program::add);
    return !found.isEmpty();
  }

  /** The lags at which the dual's R_k exceeds a ρ⁻ᵏ + b ρᵏ, those that would help most first. */
  private List<TapProgram.Lag> violations(double rho, int lags, double threshold, double room) {
    Map<TapProgram.Lag, Double> excess = new LinkedHashMap<>();
    for (int owner = 0; owner < classes.size(); owner++) {
      double[] sums = new double[2 * lags + 1];
      for (Map.Entry<TapProgram.Cut, TapProgram.Use> cut : program.cuts.entrySet()) {
        double weight = cut.getValue().amount();
        if (weight > 0 && cut.getKey() instanceof Angle angle) {
          angle.addTo(sums, owner, weight);
        } else if (weight > 0) {
          for (int k = -lags; k <= lags; k++) {
            sums[lags + k] += weight * cut.getKey().coefficient(new TapProgram.Lag(owner, k));
          }
        }
      }
      double[] levels = program.levels(owner);
      for (int k = -lags; k <= lags; k++) {
        double power = FastMath.pow(rho, k);
        double over =
            (sums[lags + k] - (levels[0] + room) / power - (levels[1] + room) * power)
                * Math.min(power, 1 / power);
        if (k != 0 && over > threshold) {
          excess.put(new TapProgram.Lag(owner, k), over);
        }
      }
    }
    return excess.entrySet().stream()
        .sorted(Map.Entry.<TapProgram.Lag, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Map.Entry<TapProgram.Cut, TapProgram.Use>> activeAngles() {
    return program.cuts.entrySet().stream().filter(cut -> cut.getValue().amount() > 0).toList();
  }

  private Spiral spiral(BigDecimal rate, double a) {
    List<Angle> angles = activeAngles().stream().map(cut -> (Angle) cut.getKey()).toList();
    double[] weights =
        activeAngles().stream()
            .mapToDouble(
                cut -> {
                  Angle angle = (Angle) cut.getKey();
                  return cut.getValue().amount()
                      * response.gain(rate.doubleValue(), angle.theta())
                      / (angle.size() * bounds.get(0)[1]);
                })
            .toArray();
    // Scaled to ‖z₀‖ = 1.
    double total = StatUtils.sum(weights);
    return new Spiral(
        problem.mean(),
        method,
        Numbers.of(rate),
        Response.decimal(a / total),
        IntStream.range(0, weights.length)
            .mapToObj(j -> Response.plane(angles.get(j).theta(), weights[j] / total))
            .toList());
  }
}
