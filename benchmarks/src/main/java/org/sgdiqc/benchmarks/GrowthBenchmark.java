package org.sgdiqc.benchmarks;

import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** Time against the multiplier's order and the method's size, at κ = 100 and b = 25. */
public class GrowthBenchmark {
  private static final Problem PROBLEM =
      Problem.of(FunctionClass.ofKappa(100), Sampling.withReplacement(25));

  /** A method and an order. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param({"2x1", "2x2", "2x5", "2x10", "5x1", "10x1", "10x10"})
    public String statesByOrder = "";

    Method method;
    Analysis analysis;

    /** An integrator beside distinct stable modes, all of which are driven and seen. */
    @Setup
    public void prepare() {
      int[] numbers = Stream.of(statesByOrder.split("x", -1)).mapToInt(Integer::parseInt).toArray();
      int n = numbers[0];
      double[][] a = new double[n][n];
      double[] b = new double[n];
      double[] c = new double[n];
      for (int i = 0; i < n; i++) {
        a[i][i] = i == 0 ? 1 : (80 - 15 * i) / 100.0;
        b[i] = -3;
        c[i] = i == 0 ? 1 : i == 1 ? -0.6 : 0.01;
      }
      method = StateSpace.of(a, b, c);
      analysis = Analysis.of(PROBLEM).using(Iqcs.componentwise(numbers[1]));
      if (analysis.rate(method).status() != Status.CERTIFIED) {
        throw new IllegalStateException("the benchmark must time a whole proof");
      }
    }
  }

  /** An order for synthesis. */
  @State(Scope.Benchmark)
  public static class Order {
    @Param({"2", "5", "10"})
    public int order;
  }

  @Benchmark
  public RateResult rate(Size size) {
    return size.analysis.rate(size.method);
  }

  @Benchmark
  public Design synthesize(Order given) {
    return Synthesis.of(PROBLEM).using(Iqcs.componentwise(given.order)).fastest();
  }
}
