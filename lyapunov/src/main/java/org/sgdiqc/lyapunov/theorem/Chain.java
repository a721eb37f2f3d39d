package org.sgdiqc.lyapunov.theorem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.analysis.upper.Layout;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.BandedSdp;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Proposal;
import org.sgdiqc.sdp.search.Search;

/** The conditions of a chain as one banded program, scaled step by step. */
public final class Chain {
  private static final int DIGITS = 17;
  private static final double MAX_ENTRIES = 2e8;

  private final Map<String, Map<String, Integer>> places = new LinkedHashMap<>();
  private final Map<String, String> sharedNames = new HashMap<>();
  private final List<BandedSdp.Block> blocks = new ArrayList<>();
  private final List<Integer> signed = new ArrayList<>();
  private int count;

  /**
   * Takes the conditions in order.
   *
   * @param gauge about the squared length of a point at this step, over the error at the end
   */
  public void add(Condition condition, double gauge) {
    List<SortedMap<Integer, double[]>> own = new ArrayList<>();
    IntStream.range(0, condition.blocks()).forEach(block -> own.add(new TreeMap<>()));
    // A condition's own weights come before the next storage, which keeps the band narrow.
    List<Term> terms = new ArrayList<>(condition.terms);
    terms.sort(Comparator.comparing(term -> !term.group().equals(condition.name)));
    for (Term term : terms) {
      int place = term.isFixed() ? -1 : place(term);
      Real[][] entries =
          condition.add(Real.approximately(gauge), term.form(), new Real[own.size()][]);
      for (int b = 0; b < entries.length; b++) {
        if (entries[b] != null) {
          own.get(b).put(place, scaled(condition, b, entries[b]));
        }
      }
    }
    for (int b = 0; b < own.size(); b++) {
      int n = condition.rows(b);
      SortedMap<Integer, double[]> variables = own.get(b).tailMap(0);
      if (!variables.isEmpty()) {
        blocks.add(
            new BandedSdp.Block(
                n,
                own.get(b).getOrDefault(-1, new double[n * n]),
                variables.keySet().stream().mapToInt(place -> place).toArray(),
                variables.values().toArray(double[][]::new)));
      }
    }
  }

  private int place(Term term) {
    return places
        .computeIfAbsent(term.group(), group -> new LinkedHashMap<>())
        .computeIfAbsent(
            sharedNames.computeIfAbsent(term.name(), name -> name),
            name -> {
              if (term.signed()) {
                signed.add(count);
              }
              return count++;
            });
  }

  private static double[] scaled(Condition condition, int block, Real[] entries) {
    double[] sizes =
        block < condition.magnitudes.size()
            ? condition.magnitudes.get(block)
            : new double[] {Math.sqrt(condition.valueSize())};
    double[] scaled = new double[entries.length];
    for (int e = 0; e < scaled.length; e++) {
      int i = Math.min(e / sizes.length, e % sizes.length);
      int j = Math.max(e / sizes.length, e % sizes.length);
      scaled[e] = entries[i * sizes.length + j].doubleValue() * sizes[i] * sizes[j];
    }
    return scaled;
  }

  /** Refuses a chain that will be past the limit of size, once it is that many times as long. */
  public void requireRoom(double times) {
    double entries =
        times
            * blocks.stream()
                .mapToLong(
                    block ->
                        (long) block.variables().length
                            * (block.constant().length + block.variables().length / 2 + 3))
                .sum();
    if (entries > MAX_ENTRIES) {
      throw Refusal.of(
          "the chain would hold about {} numbers, more than the limit of {}; ask for fewer steps",
          Numbers.format(entries, 2),
          Numbers.format(MAX_ENTRIES, 2));
    }
  }

  public Layout layout() {
    return Layout.EMPTY.vector("all", count);
  }

  /** The values of the {@link #layout} by their groups and names. */
  public Map<String, Map<String, BigFraction>> named(Layout.Values values) {
    List<BigFraction> all = values.vector("all");
    Map<String, Map<String, BigFraction>> named = new LinkedHashMap<>();
    places.forEach(
        (group, names) ->
            names.forEach(
                (name, place) ->
                    named
                        .computeIfAbsent(group, key -> new LinkedHashMap<>())
                        .put(name, all.get(place))));
    return named;
  }

  /**
   * Minimises the sum of the unknowns at the prices of their names, which should come to about 1.
   * It can be called once.
   */
  public Search.Result cheapest(
      ToDoubleFunction<String> price, SdpSolver solver, double tolerance, DoubleConsumer progress) {
    double[] unit = new double[count];
    for (BandedSdp.Block block : blocks) {
      for (int k = 0; k < block.variables().length; k++) {
        for (double entry : block.matrices()[k]) {
          unit[block.variables()[k]] = Math.max(unit[block.variables()[k]], Math.abs(entry));
        }
      }
    }
    Arrays.setAll(unit, i -> unit[i] > 0 ? 1 / unit[i] : 1);
    for (BandedSdp.Block block : blocks) {
      for (int k = 0; k < block.variables().length; k++) {
        MathArrays.scaleInPlace(unit[block.variables()[k]], block.matrices()[k]);
      }
    }
    double[] zero = {0};
    double[][] one = {{1}};
    signed.forEach(place -> blocks.add(new BandedSdp.Block(1, zero, new int[] {place}, one)));
    double[] objective = new double[count];
    places
        .values()
        .forEach(
            names ->
                names.forEach(
                    (name, place) -> objective[place] = price.applyAsDouble(name) * unit[place]));
    boolean finite =
        Arrays.stream(unit).allMatch(scale -> scale > 0 && Double.isFinite(scale))
            && Arrays.stream(objective).allMatch(Double::isFinite);
    Solution solution =
        finite
            ? solver.solve(
                new BandedSdp(objective, blocks), new Accuracy(tolerance, 1e-12), progress)
            : new Solution.Failed("the numbers overflow");
    blocks.clear();
    Optional<Solution.Optimal> best =
        solution instanceof Solution.Optimal optimal
            ? Optional.of(optimal)
            : solution instanceof Solution.Failed failed ? failed.best() : Optional.empty();
    return new Search.Result(
        best
            .map(
                found -> {
                  double[] x = found.x();
                  return new Proposal(
                      BigDecimal.valueOf(found.objective()),
                      IntStream.range(0, count)
                          .mapToObj(i -> Real.approximately(x[i] * unit[i]))
                          .toList(),
                      DIGITS);
                })
            .stream()
            .toList(),
        best.filter(found -> found.error() <= 10 * tolerance * found.objective()).isPresent());
  }
}
