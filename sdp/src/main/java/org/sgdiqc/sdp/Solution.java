package org.sgdiqc.sdp;

import java.util.Locale;
import java.util.Optional;

/** What a solver proposes. Nothing in it is proved. */
public sealed interface Solution {
  /** A minimiser. */
  final class Optimal implements Solution {
    private final double[] x;
    private final double[] dual;
    private final double objective;
    private final double error;

    /**
     * Copies its arguments.
     *
     * @param dual the flat Z ⪰ 0 with ⟨F_i, Z⟩ = c_i, or an empty array if the solver gives none
     * @param error the solver's estimate of the absolute error in the objective
     */
    public Optimal(double[] x, double[] dual, double objective, double error) {
      this.x = x.clone();
      this.dual = dual.clone();
      this.objective = objective;
      this.error = error;
    }

    public double[] x() {
      return x.clone();
    }

    public double[] dual() {
      return dual.clone();
    }

    public double objective() {
      return objective;
    }

    public double error() {
      return error;
    }

    @Override
    public String toString() {
      return "Optimal[objective=" + objective + ", error=" + error + "]";
    }
  }

  /** The solver found evidence that no x satisfies the constraints. */
  record Infeasible() implements Solution {}

  /** The constraints can be met, and the objective has no lower bound on them. */
  record Unbounded() implements Solution {}

  /**
   * The solver gave up, which says nothing about the problem.
   *
   * @param best its best point if it stalled near one; that may violate the constraints a little
   */
  record Failed(String reason, Optional<Optimal> best) implements Solution {
    /** With no point worth showing. */
    public Failed(String reason) {
      this(reason, Optional.empty());
    }
  }

  /** {@code optimal}, {@code infeasible}, {@code unbounded} or {@code failed}. */
  default String status() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }
}
