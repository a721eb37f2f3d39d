package org.sgdiqc.sdp.mosek;

import static org.sgdiqc.sdp.mosek.Fusion.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.BandedSdp;
import org.sgdiqc.sdp.Blocks;
import org.sgdiqc.sdp.PresolvingSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.SolverException;

/** The back end on the MOSEK Fusion API. Each call builds, solves and disposes of its own model. */
final class FusionSolver extends PresolvingSolver {
  /**
   * MOSEK's default. Its gap is relative to max(1, |objective|), so a looser one would hide small
   * margins.
   */
  private static final double TOLERANCE = 1e-8;

  /** By how much a stalled solve may miss the tolerances and still be called optimal. */
  private static final double NEAR_OPTIMAL = 100;

  private final Fusion fusion;
  private final Duration timeLimit;

  FusionSolver(Fusion fusion, Duration timeLimit) {
    this.fusion = fusion;
    this.timeLimit = timeLimit;
  }

  @Override
  protected Solution solveRegular(Sdp sdp, Accuracy accuracy) {
    return solve(BandedSdp.of(sdp), accuracy, (x, dual, error) -> assess(sdp, x, dual, error));
  }

  @Override
  public Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    return solve(
        sdp.tightened(),
        accuracy,
        (x, dual, error) -> {
          double objective = Blocks.dot(sdp.objective(), x);
          return new Solution.Optimal(x, dual, objective, error * (1 + Math.abs(objective)));
        });
  }

  /** Makes a solution of what MOSEK calls optimal. */
  private interface Reader {
    Solution read(double[] x, double[] dual, double error);
  }

  private Solution solve(BandedSdp sdp, Accuracy accuracy, Reader reader) {
    long start = System.nanoTime();
    Solution solution;
    try {
      Object model = fusion.newModel();
      try {
        solution = solve(model, sdp, Math.min(TOLERANCE, accuracy.absolute()), reader);
      } finally {
        call(model, "dispose");
      }
    } catch (LinkageError e) {
      throw new SolverException(
          "cannot load the MOSEK library ("
              + chain(e)
              + "); it needs version 11, with the native libraries for this platform in or beside"
              + " mosek.jar",
          e);
    } catch (NoSuchMethodException e) {
      throw new SolverException(
          "this MOSEK lacks a call of version 11's Fusion API (" + chain(e) + ")", e);
    } catch (Exception e) {
      throw new SolverException(explain(e), e);
    }
    if (solution instanceof Solution.Failed && System.nanoTime() - start >= timeLimit.toNanos()) {
      throw new SolverException("MOSEK reached its time limit of " + timeLimit.toMillis() + " ms");
    }
    return solution;
  }

  private Solution solve(Object model, BandedSdp sdp, double tolerance, Reader reader)
      throws Exception {
    // Callers run one model on each core.
    call(model, "setSolverParam", "numThreads", 1);
    call(model, "setSolverParam", "optimizerMaxTime", timeLimit.toNanos() / 1e9);
    for (String name : List.of("intpntCoTolRelGap", "intpntCoTolPfeas", "intpntCoTolDfeas")) {
      call(model, "setSolverParam", name, tolerance);
    }
    call(model, "setSolverParam", "intpntCoTolNearRel", NEAR_OPTIMAL);

    Object x =
        call(
            model,
            "variable",
            "x",
            sdp.objective().length,
            fusion.callStatic("Domain", "unbounded"));
    List<Object> constraints = constrain(model, x, sdp);
    call(
        model,
        "objective",
        fusion.constant("ObjectiveSense", "Minimize"),
        fusion.callStatic("Expr", "dot", sdp.objective(), x));
    call(model, "solve");

    call(model, "acceptedSolutionStatus", fusion.constant("AccSolutionStatus", "Anything"));
    Object status = call(model, "getProblemStatus");
    if (is(status, "PrimalInfeasible") || is(status, "PrimalAndDualInfeasible")) {
      return new Solution.Infeasible();
    }
    if (is(status, "DualInfeasible")) {
      return new Solution.Unbounded();
    }
    if (!call(model, "getPrimalSolutionStatus")
        .equals(fusion.constant("SolutionStatus", "Optimal"))) {
      return new Solution.Failed("MOSEK ended with the problem status " + status);
    }
    DoubleStream.Builder dual = DoubleStream.builder();
    for (Object constraint : constraints) {
      Arrays.stream((double[]) call(constraint, "dual")).forEach(dual);
    }
    return reader.read(
        (double[]) call(x, "level"), dual.build().toArray(), NEAR_OPTIMAL * tolerance);
  }

  private boolean is(Object status, String name) throws ReflectiveOperationException {
    return status.equals(fusion.constant("ProblemStatus", name));
  }

  /**
   * Blocks go in with both triangles, so neither the order of reshape nor any symmetrising matters.
   */
  private List<Object> constrain(Object model, Object x, BandedSdp sdp) throws Exception {
    List<Object> constraints = new ArrayList<>();
    for (BandedSdp.Block block : sdp.blocks()) {
      int n = block.size();
      double[][] coefficients = new double[n * n][block.variables().length];
      for (int e = 0; e < n * n; e++) {
        for (int k = 0; k < block.variables().length; k++) {
          coefficients[e][k] = block.matrices()[k][e];
        }
      }
      Object linear =
          fusion.callStatic(
              "Expr",
              "mul",
              fusion.callStatic("Matrix", "dense", (Object) coefficients),
              call(x, "pick", (Object) block.variables()));
      Object entries = fusion.callStatic("Expr", "add", linear, block.constant());
      constraints.add(
          n == 1
              ? call(model, "constraint", entries, fusion.callStatic("Domain", "greaterThan", 0.0))
              : call(
                  model,
                  "constraint",
                  fusion.callStatic("Expr", "reshape", entries, n, n),
                  fusion.callStatic("Domain", "inPSDCone", n)));
    }
    return constraints;
  }

  private static String chain(Throwable failure) {
    StringJoiner chain = new StringJoiner(": ");
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      chain.add(cause.toString().replaceAll("\\s+", " "));
    }
    return chain.toString();
  }

  /**
   * Fusion's exceptions have no documented response code, so this goes by the text of the whole
   * chain.
   */
  private static String explain(Throwable failure) {
    String chain = chain(failure);
    String text = chain.toLowerCase(Locale.ROOT);
    if (text.contains("license_version") || text.contains("(1002)")) {
      return "the MOSEK licence is for an older version than this mosek.jar; get a licence for this"
          + " version ("
          + chain
          + ")";
    }
    if (text.contains("license_max") || text.contains("(1016)")) {
      return "all tokens of the MOSEK licence are in use; wait for one, or lower --threads ("
          + chain
          + ")";
    }
    if (text.contains("license_server") || text.contains("(1015)")) {
      return "the MOSEK licence server cannot be used (" + chain + ")";
    }
    if (text.contains("expired") || text.contains("(1001)")) {
      return "the MOSEK licence has expired; renew it (" + chain + ")";
    }
    if (text.contains("licens") || text.contains("(1008)")) {
      return "MOSEK found no usable licence; put one in ~/mosek/mosek.lic or set"
          + " MOSEKLM_LICENSE_FILE ("
          + chain
          + ")";
    }
    return "MOSEK failed: " + chain;
  }
}
