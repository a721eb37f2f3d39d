package org.sgdiqc.sdp.mosek;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosek.fusion.AccSolutionStatus;
import mosek.fusion.Constraint;
import mosek.fusion.Domain;
import mosek.fusion.Expr;
import mosek.fusion.Expression;
import mosek.fusion.Matrix;
import mosek.fusion.Model;
import mosek.fusion.ObjectiveSense;
import mosek.fusion.ProblemStatus;
import mosek.fusion.SolutionStatus;
import mosek.fusion.Variable;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.PresolvingSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.SolverException;

/**
 * The back end on the MOSEK Fusion API. Each call builds, solves and disposes of its own model.
 *
 * <p>The Java reference could not be checked for which exceptions are checked, so the calls are
 * declared to throw {@link Exception}, which compiles either way.
 */
final class FusionSolver extends PresolvingSolver {
  /**
   * MOSEK's default. Its gap is relative to max(1, |objective|), so a looser one would hide small
   * margins.
   */
  private static final double TOLERANCE = 1e-8;

  /** By how much a stalled solve may miss the tolerances and still be called optimal. */
  private static final double NEAR_OPTIMAL = 100;

  private final Duration timeLimit;

  FusionSolver(Duration timeLimit) {
    this.timeLimit = timeLimit;
  }

  @Override
  protected Solution solveRegular(Sdp sdp, Accuracy accuracy) {
    long start = System.nanoTime();
    Solution solution;
    try (Model model = new Model()) {
      solution = solve(model, sdp, Math.min(TOLERANCE, accuracy.absolute()));
    } catch (LinkageError e) {
      throw new SolverException(
          "cannot load the MOSEK library ("
              + e
              + "); it needs com.mosek:mosek:11.1.0 with native code for this platform",
          e);
    } catch (Exception e) {
      throw new SolverException(explain(e), e);
    }
    if (solution instanceof Solution.Failed && System.nanoTime() - start >= timeLimit.toNanos()) {
      throw new SolverException("MOSEK reached its time limit of " + timeLimit.toMillis() + " ms");
    }
    return solution;
  }

  private Solution solve(Model model, Sdp sdp, double tolerance) throws Exception {
    // Callers run one model on each core.
    model.setSolverParam("numThreads", 1);
    model.setSolverParam("optimizerMaxTime", timeLimit.toNanos() / 1e9);
    model.setSolverParam("intpntCoTolRelGap", tolerance);
    model.setSolverParam("intpntCoTolPfeas", tolerance);
    model.setSolverParam("intpntCoTolDfeas", tolerance);
    model.setSolverParam("intpntCoTolNearRel", NEAR_OPTIMAL);
    Variable x = model.variable("x", sdp.variables(), Domain.unbounded());
    List<Constraint> constraints = constrain(model, x, sdp);
    model.objective(ObjectiveSense.Minimize, Expr.dot(sdp.objective(), x));
    model.solve();

    model.acceptedSolutionStatus(AccSolutionStatus.Anything);
    ProblemStatus status = model.getProblemStatus();
    if (status == ProblemStatus.PrimalInfeasible
        || status == ProblemStatus.PrimalAndDualInfeasible) {
      return new Solution.Infeasible();
    }
    if (status == ProblemStatus.DualInfeasible) {
      return new Solution.Unbounded();
    }
    if (model.getPrimalSolutionStatus() != SolutionStatus.Optimal) {
      return new Solution.Failed("MOSEK ended with the problem status " + status);
    }
    DoubleStream.Builder dual = DoubleStream.builder();
    for (Constraint constraint : constraints) {
      Arrays.stream(constraint.dual()).forEach(dual);
    }
    return assess(sdp, x.level(), dual.build().toArray(), NEAR_OPTIMAL * tolerance);
  }

  /**
   * Blocks go in with both triangles, so neither the order of reshape nor any symmetrising matters.
   */
  private static List<Constraint> constrain(Model model, Variable x, Sdp sdp) throws Exception {
    double[][] f =
        IntStream.rangeClosed(0, sdp.variables()).mapToObj(sdp::matrix).toArray(double[][]::new);
    List<Constraint> constraints = new ArrayList<>();
    int at = 0;
    for (int n : sdp.blockSizes()) {
      double[][] coefficients = new double[n * n][sdp.variables()];
      for (int e = 0; e < n * n; e++) {
        for (int k = 0; k < sdp.variables(); k++) {
          coefficients[e][k] = f[k + 1][at + e];
        }
      }
      Expression entries =
          Expr.add(
              Expr.mul(Matrix.dense(coefficients), x), Arrays.copyOfRange(f[0], at, at + n * n));
      constraints.add(
          n == 1
              ? model.constraint(entries, Domain.greaterThan(0.0))
              : model.constraint(Expr.reshape(entries, n, n), Domain.inPSDCone(n)));
      at += n * n;
    }
    return constraints;
  }

  /**
   * Fusion's exceptions have no documented response code, so this goes by the text of the whole
   * chain.
   */
  private static String explain(Throwable failure) {
    StringJoiner chain = new StringJoiner(": ");
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      chain.add(cause.toString().replaceAll("\\s+", " "));
    }
    String text = chain.toString().toLowerCase(Locale.ROOT);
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
