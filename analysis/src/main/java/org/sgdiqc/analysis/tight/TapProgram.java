package org.sgdiqc.analysis.tight;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The linear program for taps, on the lags and the cuts that are in play: maximise t subject to Σ
 * λ_k cut_k ≤ −t for each cut, the tap conditions, and Σ λ₀ = 1 over the classes. If t &lt; 0, its
 * dual weighs the cuts. It keeps its basis from one solution to the next, also when ρ moves.
 */
final class TapProgram {
  /** Added to t, which makes it positive, since no coefficient exceeds 1. */
  private static final double SHIFT = 4;

  /** Solutions after which an unused lag or cut is dropped. */
  private static final int PATIENCE = 5;

  /** A lag of one class. */
  record Lag(int owner, int k) {}

  /** A linear condition on the taps. */
  interface Cut {
    double coefficient(Lag lag);
  }

  /** A row or a column, with its part in the last solution. */
  static final class Use {
    /** NaN outside the basis. */
    double value = Double.NaN;

    int idle;

    double amount() {
      return Double.isNaN(value) ? 0 : value;
    }
  }

  final Map<Lag, Use> lags = new LinkedHashMap<>();
  final Map<Cut, Use> cuts = new LinkedHashMap<>();

  /** The norm's row, then two tap conditions for each class. */
  private final List<Use> fixedRows;

  private final Use margin = new Use();
  private double rho;

  TapProgram(int classes) {
    fixedRows = Stream.generate(Use::new).limit(1 + 2L * classes).toList();
    IntStream.range(0, classes).forEach(owner -> add(new Lag(owner, 0)));
  }

  void add(Lag lag) {
    lags.putIfAbsent(lag, new Use());
  }

  void add(Cut cut) {
    cuts.putIfAbsent(cut, new Use());
  }

  /** False if the simplex method fails, even from the start. */
  boolean solve(double rate) {
    rho = rate;
    lags.entrySet().removeIf(entry -> entry.getKey().k() != 0 && entry.getValue().idle > PATIENCE);
    cuts.values().removeIf(use -> use.idle > (cuts.size() > 400 ? 1 : 4) * PATIENCE);
    List<Use> columns = Stream.concat(Stream.of(margin), lags.values().stream()).toList();
    List<Use> rows = Stream.concat(fixedRows.stream(), cuts.values().stream()).toList();
    Simplex simplex = new Simplex(constraints());
    if (!simplex.solve(active(columns), active(rows))) {
      simplex = new Simplex(constraints());
      if (!simplex.solve(new int[0], new int[0])) {
        return false;
      }
    }
    record(columns, simplex.values());
    record(rows, simplex.multipliers());
    return true;
  }

  private static int[] active(List<Use> uses) {
    return IntStream.range(0, uses.size()).filter(i -> !Double.isNaN(uses.get(i).value)).toArray();
  }

  private static void record(List<Use> uses, double[] values) {
    for (int i = 0; i < values.length; i++) {
      Use use = uses.get(i);
      use.value = values[i];
      use.idle = Double.isNaN(values[i]) ? use.idle + 1 : 0;
    }
  }

  private List<double[]> constraints() {
    List<double[]> rows =
        Stream.generate(() -> new double[lags.size() + 2])
            .limit((long) fixedRows.size() + cuts.size())
            .toList();
    rows.get(0)[lags.size() + 1] = 1;
    int j = 1;
    for (Lag lag : lags.keySet()) {
      double scale = scale(lag);
      rows.get(0)[j] = lag.k() == 0 ? 1 : 0;
      rows.get(1 + 2 * lag.owner())[j] = -scale * FastMath.pow(rho, -lag.k());
      rows.get(2 + 2 * lag.owner())[j] = -scale * FastMath.pow(rho, lag.k());
      int i = fixedRows.size();
      for (Cut cut : cuts.keySet()) {
        rows.get(i)[0] = 1;
        rows.get(i++)[j] = scale * cut.coefficient(lag) - (lag.k() == 0 ? SHIFT : 0);
      }
      j++;
    }
    return rows;
  }

  /** λ_k for a unit of its variable, such that no coefficient exceeds 1. */
  private double scale(Lag lag) {
    return lag.k() == 0 ? 1 : -FastMath.pow(Math.min(rho, 1 / rho), Math.abs(lag.k()));
  }

  double margin() {
    return margin.amount() - SHIFT;
  }

  /** The taps of a class by lag, shrunk a little so that their conditions survive rounding. */
  SortedMap<Integer, Double> taps(int owner) {
    SortedMap<Integer, Double> taps = new TreeMap<>();
    double ahead = 0;
    double behind = 0;
    for (Map.Entry<Lag, Use> entry : lags.entrySet()) {
      int k = entry.getKey().k();
      double tap = entry.getValue().amount() * scale(entry.getKey());
      if (entry.getKey().owner() == owner && k != 0 && tap < 0) {
        taps.put(k, tap);
        ahead -= tap * FastMath.pow(rho, -k);
        behind -= tap * FastMath.pow(rho, k);
      }
    }
    double first = Objects.requireNonNull(lags.get(new Lag(owner, 0))).amount();
    taps.put(0, Math.max(first, (1 + 1e-11) * Math.max(ahead, behind)));
    return taps;
  }

  /** The multipliers a and b of a class' two tap conditions. */
  double[] levels(int owner) {
    return new double[] {
      fixedRows.get(1 + 2 * owner).amount(), fixedRows.get(2 + 2 * owner).amount()
    };
  }
}
