package org.sgdiqc.analysis.upper;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.search.Neighbour;

/** Estimates the bound after T steps in floating point, for a search over ρ or over methods. */
public final class ErrorSearch {
  /** Relative: of the estimates that guide a search. */
  private static final double ROUGH = 1e-4;

  private static final int GRID = 6;

  private final SumSearch sums;
  private final double start;
  private final double noise;
  private final Neighbour neighbour;

  public ErrorSearch(
      Problem problem, ProofOptions options, Method method, Horizon horizon, Neighbour neighbour) {
    this(Subject.of(problem, options, method), horizon, neighbour);
  }

  ErrorSearch(Subject subject, Horizon horizon, Neighbour neighbour) {
    if (horizon.measure() == Measure.LOSS) {
      subject.options().iqc().requireUsualClass("a bound on the loss");
    }
    this.neighbour = neighbour;
    sums = new SumSearch(subject, horizon.measure());
    start = Numbers.toDouble(horizon.distance().pow(2));
    noise = Numbers.toDouble(subject.problem().noisePower());
  }

  SumSearch sums() {
    return sums;
  }

  /** The least bound with ρ = 1 − gap; infinite if there is no proof. */
  public double error(double gap, long steps) {
    return scale(gap, steps) * estimate(gap, aim(gap, steps));
  }

  /** The real number of steps after which the bound with ρ = 1 − gap reaches an accuracy. */
  public double steps(double gap, double accuracy) {
    double constant = estimate(gap, new SumSearch.Aim(noise / accuracy, 1, 0));
    return Double.isFinite(constant) ? Weights.steps(gap, constant * start / accuracy) : constant;
  }

  private double estimate(double gap, SumSearch.Aim aim) {
    return sums.estimate(Real.ONE.minus(Real.approximately(gap)), aim, ROUGH, neighbour);
  }

  SumSearch.Aim aim(double gap, long steps) {
    double scale = scale(gap, steps);
    return scale == 0
        ? SumSearch.Aim.FLOOR
        : new SumSearch.Aim(0, start * Weights.inverseSum(gap, steps) / scale, noise / scale);
  }

  private double scale(double gap, long steps) {
    return Math.max(start * Weights.inverseSum(gap, steps), noise);
  }

  /**
   * The best 1 − ρ from 0 up to that of the best rate: the best of a grid in its logit, refined.
   */
  double bestGap(double ceiling, long steps) {
    DoubleUnaryOperator gap = logit -> ceiling / (1 + StrictMath.exp(-logit));
    DoubleUnaryOperator cost =
        logit -> Math.min(1e3, StrictMath.log(error(gap.applyAsDouble(logit), steps)));
    double low = Math.min(-3, -StrictMath.log(5 * ceiling * steps));
    double spacing = (Math.max(3, StrictMath.log(ceiling * steps) + 1) - low) / GRID;
    double[] costs =
        IntStream.rangeClosed(0, GRID)
            .mapToDouble(i -> cost.applyAsDouble(low + i * spacing))
            .toArray();
    int best =
        IntStream.rangeClosed(0, GRID)
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .orElseThrow();
    if (!Double.isFinite(costs[best])) {
      return 0;
    }
    double middle = low + best * spacing;
    UnivariatePointValuePair found =
        new BrentOptimizer(1e-9, 0.01)
            .optimize(
                new MaxEval(100),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(cost::applyAsDouble),
                new SearchInterval(middle - spacing, middle + spacing, middle));
    return StrictMath.log(error(0, steps)) <= found.getValue() + ROUGH
        ? 0
        : gap.applyAsDouble(found.getPoint());
  }
}
