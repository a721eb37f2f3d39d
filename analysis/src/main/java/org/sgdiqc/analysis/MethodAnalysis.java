package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.sgdiqc.analysis.tight.Tightening;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Problem;
import org.sgdiqc.iqc.Iqc;

/**
 * The bounds of one method, which share the search for its worst instance. A bound without a proof
 * is unstable if a quadratic or a spiral diverges. Not safe for use by several threads.
 */
public final class MethodAnalysis {
  private final Problem problem;
  private final Iqc iqc;
  private final Method method;
  private final Prover prover;

  MethodAnalysis(Problem problem, ProofOptions options, Method method) {
    this.problem = problem;
    iqc = options.iqc();
    this.method = method;
    prover = new Prover(problem, options, method);
  }

  /** Takes over the lower bound of a rate that was found for the same method and problem. */
  public MethodAnalysis knowing(RateResult rate) {
    prover.knowing(rate);
    return this;
  }

  /** The best rate that the multiplier proves. */
  public RateResult rate() {
    return prover.settle(prover::rate);
  }

  /** Whether the multiplier proves this rate, which must be in (0, 1). */
  public RateResult proveRate(BigDecimal rho) {
    return prover.rateAt(rho, List.of());
  }

  /** The same, with about the least constant that the multiplier allows at this rate. */
  public RateResult leastConstant(BigDecimal rho) {
    Analysis.requireRate(rho);
    return prover.settle(() -> prover.leastConstant(rho));
  }

  /**
   * Brings both sides of a rate of this method nearer to the true one.
   *
   * @param budget after about this time, the result is what has been proved, marked as loose
   * @param progress takes a line on the bracket whenever that moves
   */
  public RateResult tighten(RateResult usual, Duration budget, Consumer<String> progress) {
    iqc.requireUsualClass("a tight rate");
    return Tightening.of(
        problem, Methods.delayed(method, problem.delay()).stateSpace(), usual, budget, progress);
  }

  /** The lowest long-run mean of a measure that the multiplier proves. */
  public VarianceResult floor(Measure measure) {
    return prover.settle(() -> prover.floor(measure));
  }

  /** The least bound found on the error of an average of the first T query points. */
  public ErrorResult error(Horizon horizon) {
    return prover.settle(() -> prover.error(horizon));
  }
}
