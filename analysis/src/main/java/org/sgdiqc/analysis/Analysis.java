package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.util.List;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.sdp.model.Real;

/**
 * Worst-case bounds for methods on one problem. Immutable, and safe to share between threads.
 *
 * <p>Each query throws {@link InvalidInputException} for a method without an integrator, and {@code
 * SolverException} if the back end cannot run.
 */
public final class Analysis {
  /** The largest condition number that is accepted. */
  public static final long MAX_KAPPA = 1_000_000_000_000L;

  private final Problem problem;
  private final ProofOptions options;

  private Analysis(Problem problem, ProofOptions options) {
    this.problem = problem;
    this.options = options;
  }

  public static Analysis of(Problem problem) {
    return of(problem, ProofOptions.DEFAULT);
  }

  public static Analysis of(Problem problem, ProofOptions options) {
    FunctionClass functions = problem.functions();
    if (functions.kappa() > 0.5 * MAX_KAPPA
        && functions.l().compareTo(functions.m().multiply(MAX_KAPPA)) > 0) {
      throw new InvalidInputException(
          "kappa = l / m must be at most 1e12, but is " + Numbers.format(functions.kappa(), 15));
    }
    return new Analysis(problem, options);
  }

  public Analysis using(Iqc iqc) {
    return new Analysis(problem, options.with(iqc));
  }

  public Problem problem() {
    return problem;
  }

  public ProofOptions options() {
    return options;
  }

  /** The best rate that the multiplier proves. */
  public RateResult rate(Method method) {
    return new Prover(problem, options, method).rate();
  }

  /**
   * Whether the multiplier proves one given rate in (0, 1), which is quicker than finding the best.
   */
  public RateResult proveRate(Method method, BigDecimal rho) {
    return proveRate(method, rho, List.of());
  }

  /**
   * The same, first checking a guess at the proof.
   *
   * @param guess the multiplier's parameters, then the upper triangle of P row by row; or empty
   */
  public RateResult proveRate(Method method, BigDecimal rho, List<Real> guess) {
    if (rho.signum() <= 0 || rho.compareTo(BigDecimal.ONE) >= 0) {
      throw new InvalidInputException(
          "rate must be above 0 and below 1, but is " + Numbers.format(rho));
    }
    return new Prover(problem, options, method).rateAt(rho, guess);
  }

  /**
   * The rate on the slowest quadratic instance found, with no solver; 1 or more shows instability.
   */
  public LowerBound rateLowerBound(Method method) {
    return new Prover(problem, options, method).rateLowerBound();
  }

  /** The lowest noise floor that the multiplier proves. */
  public VarianceResult variance(Method method) {
    return new Prover(problem, options, method).variance();
  }
}
