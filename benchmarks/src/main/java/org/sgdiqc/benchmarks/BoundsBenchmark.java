package org.sgdiqc.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** One whole answer at order 1: search, extraction, exact check and lower bound. */
@State(Scope.Benchmark)
public class BoundsBenchmark {
  @Param({"100", "10000"})
  public double kappa;

  private Synthesis synthesis;
  private Analysis analysis;
  private Momentum nesterov;

  /** Nesterov's method gets a batch of κ / 4, since at 25 it has no proof for the larger κ. */
  @Setup
  public void prepare() {
    ProofOptions options = ProofOptions.DEFAULT;
    Problem problem = Problem.of(FunctionClass.ofKappa(kappa), Sampling.withReplacement(25));
    synthesis = Synthesis.of(problem, options);
    analysis =
        Analysis.of(problem.withSampling(Sampling.withReplacement((long) kappa / 4)), options);
    nesterov = Methods.nesterov(problem);
  }

  @Benchmark
  public Design synthesize() {
    return synthesis.fastest();
  }

  @Benchmark
  public RateResult rate() {
    return analysis.rate(nesterov);
  }

  @Benchmark
  public VarianceResult variance() {
    return analysis.variance(nesterov);
  }
}
