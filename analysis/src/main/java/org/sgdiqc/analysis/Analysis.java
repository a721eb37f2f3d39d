package org.sgdiqc.analysis;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sgdiqc.analysis.reduced.SchemeProver;
import org.sgdiqc.analysis.upper.Certifier;
import org.sgdiqc.analysis.upper.Prover;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Refusal;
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

  /** The least 1 − ρ that can be proved. A slower method gets the status solver-failed. */
  public static final double MIN_GAP = Certifier.MIN_GAP;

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
    if (!problem.isMerelyConvex()
        && problem.kappa() > 0.5 * MAX_KAPPA
        && problem.functions().l().compareTo(problem.mean().m().multiply(MAX_KAPPA)) > 0) {
      throw Refusal.of(
          "{} must be at most 1e12, but is {}",
          problem.mean().m().equals(problem.functions().m())
              ? "kappa = l / m"
              : "kappa = l / (the mean's m)",
          Numbers.format(problem.kappa(), 15));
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

  /** For several bounds of one method, which is quicker than asking for each apart. */
  public MethodAnalysis about(Method method) {
    return new MethodAnalysis(problem, options, method);
  }

  /** The best rate that the multiplier proves. There is none if the mean's m is 0. */
  public RateResult rate(Method method) {
    return new Prover(problem, options, method).rate();
  }

  /**
   * The same as {@link #rate}; but where that finds no proof, a diverging spiral makes it unstable.
   */
  public RateResult verdict(Method method) {
    return about(method).rate();
  }

  /**
   * The true worst-case rate from both sides, by spirals and long taps. It is never worse than
   * {@link #verdict}.
   *
   * @param budget after about this time, the result is what has been proved, marked as loose
   * @param progress takes a line on the bracket whenever that moves
   */
  public RateResult tightRate(Method method, Duration budget, Consumer<String> progress) {
    MethodAnalysis bounds = about(method);
    return bounds.tighten(bounds.rate(), budget, progress);
  }

  /** A quadratic or a single spiral on which the method does not converge, with no solver. */
  public Optional<LowerBound> divergence(Method method) {
    return new Prover(problem, options, method).divergence();
  }

  /** The proof of a lower bound on the rate that this analysis found for the method. */
  public Proof witness(Method method, LowerBound rate) {

    return rate.spiral().isPresent()
        ? rate.spiral().get()
        : new QuadraticWitness(
            problem.functions(),
            problem.mean(),
            problem.sampling().effectiveBatch(),
            SchemeProver.samples(problem),
            Methods.delayed(method, problem.delay()).stateSpace(),
            rate.shareOfL(),
            Numbers.of(rate.value()));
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
    requireRate(rho);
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
    return new Prover(problem, options, method).floor(Measure.DISTANCE);
  }

  /** The lowest long-run mean of E f(z_t) − f* that the multiplier proves. */
  public VarianceResult lossFloor(Method method) {
    return new Prover(problem, options, method).floor(Measure.LOSS);
  }

  /** The least bound found on the error of an average of the first T query points. */
  public ErrorResult error(Method method, Horizon horizon) {
    return new Prover(problem, options, method).error(horizon);
  }

  /** Whether there is a rate or, if the mean's m is 0, a floor of the loss. */
  Status convergence(Method method) {
    return (problem.isMerelyConvex() ? lossFloor(method) : rate(method)).status();
  }

  static void requireRate(BigDecimal rho) {
    if (rho.signum() <= 0 || rho.compareTo(BigDecimal.ONE) >= 0) {
      throw new InvalidInputException(
          "rate must be above 0 and below 1, but is " + Numbers.format(rho));
    }
  }
}
