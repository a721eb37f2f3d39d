package org.sgdiqc.benchmarks;

import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** Two classes, with the constants of a real data set, and the tight rate. */
@State(Scope.Benchmark)
public class ExtensionsBenchmark {
  private final Problem twoClasses =
      Problem.of(FunctionClass.of(0.01, 105.8), Sampling.withReplacement(32))
          .withMean(FunctionClass.of(0.01, 3.34));
  private final Momentum method = Momentum.of(0.04, 0.9, 0);

  @Benchmark
  public RateResult twoClassRate() {
    return Analysis.of(twoClasses).rate(method);
  }

  @Benchmark
  public VarianceResult twoClassLossFloor() {
    return Analysis.of(twoClasses).lossFloor(method);
  }

  @Benchmark
  public Design twoClassSynthesis() {
    return Synthesis.of(twoClasses).fastest();
  }

  @Benchmark
  public RateResult tightFullGradients() {
    return tight(Sampling.full());
  }

  @Benchmark
  public RateResult tightWithNoise() {
    return tight(Sampling.withReplacement(32));
  }

  private static RateResult tight(Sampling sampling) {
    return Analysis.of(Problem.of(FunctionClass.of(0.1, 10), sampling))
        .tightRate(Momentum.of(0.05, 0.9, 0), Duration.ofMinutes(1), line -> {});
  }
}
