package mosek.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;

/**
 * Test double, written from Fusion's documented signatures. It solves the model that it is really
 * given.
 */
public final class Model implements AutoCloseable {
  private static final Set<String> REAL_PARAMETERS =
      Set.of(
          "optimizerMaxTime",
          "intpntCoTolRelGap",
          "intpntCoTolPfeas",
          "intpntCoTolDfeas",
          "intpntCoTolNearRel");

  private final Map<String, Number> parameters = new HashMap<>();
  private final List<Integer> sizes = new ArrayList<>();
  private final List<double[]> entries = new ArrayList<>();
  private int variables;
  private double[] objective;
  private Solution solution;
  private boolean disposed;

  public Model() {
    if (Faults.onCreate != null) {
      Faults.onCreate.run();
    }
    Faults.OPEN_MODELS.incrementAndGet();
  }

  public void setSolverParam(String name, int value) {
    Expr.require(name.equals("numThreads") && value >= 0, "integer parameter " + name);
    parameters.put(name, value);
  }

  public void setSolverParam(String name, double value) {
    Expr.require(REAL_PARAMETERS.contains(name) && value >= 0, "real parameter " + name);
    parameters.put(name, value);
  }

  public Variable variable(String name, int size, LinearDomain domain) {
    Expr.require(
        variables == 0 && size > 0 && domain.equals(Domain.unbounded()),
        "the double has one free vector, not " + name);
    variables = size;
    return new Variable(this, size);
  }

  public Constraint constraint(Expression expression, LinearDomain domain) {
    int from = entries.size();
    for (double[] entry : expression.entries) {
      double[] shifted = entry.clone();
      shifted[0] -= domain.lower();
      entries.add(shifted);
      sizes.add(1);
    }
    return new Constraint(this, from, entries.size());
  }

  public Constraint constraint(Expression expression, PSDDomain domain) {
    Expr.require(
        Arrays.equals(expression.shape, new int[] {domain.size(), domain.size()}),
        "a cone of another shape");
    entries.addAll(List.of(expression.entries));
    sizes.add(domain.size());
    return new Constraint(this, entries.size() - expression.entries.length, entries.size());
  }

  public void objective(ObjectiveSense sense, Expression expression) {
    Expr.require(
        expression.entries.length == 1 && sense != ObjectiveSense.Undefined,
        "an objective that is no scalar");
    objective =
        Arrays.stream(expression.entries[0])
            .skip(1)
            .map(c -> sense == ObjectiveSense.Minimize ? c : -c)
            .toArray();
  }

  public void solve() {
    Faults.lastParameters = Map.copyOf(parameters);
    if (Faults.onSolve != null) {
      Faults.onSolve.run();
    }
    double[][] matrices =
        IntStream.rangeClosed(0, variables)
            .mapToObj(k -> entries.stream().mapToDouble(entry -> entry[k]).toArray())
            .toArray(double[][]::new);
    // Sdp rejects a block that is not symmetric, whose meaning Fusion leaves unclear.
    solution =
        new EmbeddedSolver()
            .solve(new Sdp(sizes.stream().mapToInt(n -> n).toArray(), objective, matrices));
  }

  public void acceptedSolutionStatus(AccSolutionStatus status) {
    Expr.require(status != null, "no status");
  }

  public ProblemStatus getProblemStatus() {
    if (Faults.status != null) {
      return Faults.status;
    }
    return switch (solution.status()) {
      case "optimal" -> ProblemStatus.PrimalAndDualFeasible;
      case "infeasible" -> ProblemStatus.PrimalInfeasible;
      case "unbounded" -> ProblemStatus.DualInfeasible;
      default -> ProblemStatus.Unknown;
    };
  }

  public SolutionStatus getPrimalSolutionStatus() {
    return getProblemStatus() == ProblemStatus.PrimalAndDualFeasible
        ? SolutionStatus.Optimal
        : SolutionStatus.Unknown;
  }

  Solution.Optimal optimal() throws SolutionError {
    Expr.require(!disposed, "use of a disposed model");
    if (solution instanceof Solution.Optimal optimal) {
      return optimal;
    }
    throw new SolutionError("the solution is undefined");
  }

  public void dispose() {
    if (!disposed) {
      disposed = true;
      Faults.OPEN_MODELS.decrementAndGet();
    }
  }

  @Override
  public void close() {
    dispose();
  }
}
