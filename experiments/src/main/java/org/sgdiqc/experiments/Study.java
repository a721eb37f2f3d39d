package org.sgdiqc.experiments;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/**
 * What the figures share: how bounds are proved, the workers, and a tally of bounds that fell
 * short.
 */
final class Study {
  static final Label KAPPA =
      new Label("condition number $\\kappa = l/m$", "condition number κ = l/m");

  private final ProofOptions options;
  private final Workers workers;
  private final AtomicInteger shortfalls = new AtomicInteger();

  Study(ProofOptions options, Workers workers) {
    this.options = options;
    this.workers = workers;
  }

  static Problem problem(double kappa, int batch) {
    return Problem.of(FunctionClass.ofKappa(kappa), Sampling.withReplacement(batch));
  }

  /**
   * The first value, then short decimals that are evenly spaced in the logarithm and include each
   * power of ten.
   */
  static List<Double> kappas(double first, int lastDecade, int perDecade) {
    return Stream.concat(
            Stream.of(first),
            IntStream.rangeClosed(0, lastDecade * perDecade)
                .mapToObj(i -> shortened(StrictMath.pow(10, (double) i / perDecade), 4))
                .filter(kappa -> kappa > first))
        .toList();
  }

  /** A grid with more points just before each limit, so that a curve runs right up to its end. */
  static List<Double> approaching(List<Double> grid, Collection<Double> limits) {
    Set<Double> points = new TreeSet<>(grid);
    for (double limit : limits) {
      for (int i = 4; i <= 9 && Double.isFinite(limit); i++) {
        points.add(shortened(limit * (1 - StrictMath.pow(10, -i / 2.0)), 7));
      }
    }
    return points.stream().filter(kappa -> kappa >= grid.get(0)).toList();
  }

  private static double shortened(double value, int digits) {
    return Double.parseDouble(Numbers.format(value, digits));
  }

  /** The two sides of the point where a property stops holding, by bisection on the logarithm. */
  record Edge(double holds, double fails) {
    /** Either side is NaN if it lies outside the range. */
    static Edge of(DoublePredicate property, double low, double high, double tolerance) {
      if (property.test(high)) {
        return new Edge(high, Double.NaN);
      }
      if (!property.test(low)) {
        return new Edge(Double.NaN, low);
      }
      double holds = low;
      double fails = high;
      while (fails > holds * (1 + tolerance)) {
        double middle = shortened(Math.sqrt(holds * fails), 10);
        if (property.test(middle)) {
          holds = middle;
        } else {
          fails = middle;
        }
      }
      return new Edge(holds, fails);
    }
  }

  ProofOptions options() {
    return options;
  }

  <T, R> List<R> map(List<T> items, Function<T, R> function) {
    return workers.map(items, function);
  }

  /** A table with one row for each κ, whose other cells the function gives. */
  Table table(String columns, List<Double> kappas, Function<Double, Stream<String>> cells) {
    return Table.of(
        columns,
        map(
            kappas,
            kappa -> Stream.concat(Stream.of(Table.cell(kappa)), cells.apply(kappa)).toList()));
  }

  Analysis analysis(Problem problem) {
    return Analysis.of(problem, options);
  }

  Design fastest(Problem problem) {
    return fastest(problem, options.iqc());
  }

  /**
   * For a multiplier that cannot synthesize, the best that it certifies among the built-in designs.
   */
  Design fastest(Problem problem, Iqc iqc) {
    Synthesis synthesis = Synthesis.of(problem, options);
    Design design =
        Synthesis.supports(iqc)
            ? synthesis.using(iqc).fastest()
            : Stream.of(Iqcs.zamesFalb(0), Iqcs.zamesFalb(1), Iqcs.componentwise(1))
                .map(known -> synthesis.using(known).fastest().method())
                .map(method -> new Design(method, analysis(problem).using(iqc).rate(method)))
                .max(Comparator.comparingDouble(found -> found.rate().gap()))
                .orElseThrow();
    tally(design.rate());
    return design;
  }

  <B extends Bound> B tally(B bound) {
    if (bound.loose() || bound.status() == Status.SOLVER_FAILED) {
      shortfalls.incrementAndGet();
    }
    return bound;
  }

  /** How many bounds were looser than the tolerance, or lost to a solver that gave up. */
  int shortfalls() {
    return shortfalls.get();
  }
}
