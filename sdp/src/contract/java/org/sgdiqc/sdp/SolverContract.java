package org.sgdiqc.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;

/** What every back end must do. Programs are in SDPA notation, with '|' for a line break. */
public abstract class SolverContract {
  protected abstract SdpSolver solver();

  /** Each x_i is at least x_(i−1) + 1, as a block of two rows, and the last is least. */
  @Test
  void solvesABandedProgram() {
    List<BandedSdp.Block> chain =
        new ArrayList<>(
            List.of(new BandedSdp.Block(1, new double[] {0}, new int[] {0}, new double[][] {{1}})));
    for (int i = 1; i < 20; i++) {
      chain.add(
          new BandedSdp.Block(
              2,
              new double[] {0, 1, 1, 1},
              new int[] {i - 1, i},
              new double[][] {{-1, 0, 0, 0}, {1, 0, 0, 0}}));
    }
    double[] objective = new double[20];
    objective[19] = 1;
    assertThat(
            solver().solve(new BandedSdp(objective, chain), new Accuracy(1e-6, 1e-8), error -> {}))
        .isInstanceOfSatisfying(
            Solution.Optimal.class,
            found -> assertThat(found.objective()).isCloseTo(19, within(1e-4)));
  }

  private Solution solve(String sdpa) {
    return solver().solve(Sdpa.parse(sdpa.replace('|', '\n')));
  }

  private Solution.Optimal optimum(String sdpa) {
    Solution solution = solve(sdpa);
    assertThat(solution).isInstanceOf(Solution.Optimal.class);
    return (Solution.Optimal) solution;
  }

  @Test
  void findsTheOptimumAndItsDual() {
    // min x + 4y with [x 1; 1 y] ⪰ 0 and y ≥ 0.1.
    Solution.Optimal optimum =
        optimum("2|2|2 -1|1 4|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1|0 2 1 1 0.1|2 2 1 1 1");
    assertThat(optimum.objective()).isCloseTo(4, within(1e-6));
    assertThat(optimum.x()).containsExactly(new double[] {2, 0.5}, within(1e-3));
    if (optimum.dual().length > 0) {
      assertThat(optimum.dual()).containsExactly(new double[] {1, -2, -2, 4, 0}, within(1e-3));
    }
  }

  @Test
  void findsTheLargestEigenvalueOfRandomMatrices() {
    Random random = new Random(1);
    for (int n = 2; n <= 6; n++) {
      double[] values = random.doubles(n * n, -1, 1).toArray();
      int size = n;
      Matrix a =
          Matrix.of(n, n, (i, j) -> Real.approximately(values[i * size + j])).plusTranspose();
      Unknowns unknowns = Unknowns.symbolic();
      Matrix p = unknowns.symmetric(n);
      // max ⟨A, P⟩ over P ⪰ 0 with trace at most 1.
      Matrix trace = Matrix.zero(1, 1);
      Matrix inner = Matrix.zero(1, 1);
      RealMatrix dense = MatrixUtils.createRealMatrix(n, n);
      for (int i = 0; i < n; i++) {
        trace = trace.plus(p.block(i, i, 1, 1));
        inner = inner.plus(a.times(p).block(i, i, 1, 1));
        for (int j = 0; j < n; j++) {
          dense.setEntry(i, j, a.get(i, j).doubleValue());
        }
      }
      Sdp sdp =
          Sdp.minimise(
              unknowns,
              inner.negate(),
              List.of(
                  Lmi.nonNegative("P", p),
                  Lmi.nonPositive("trace", trace.minus(Matrix.identity(1)))));
      double largest = Math.max(0, new EigenDecomposition(dense).getRealEigenvalue(0));
      assertThat(((Solution.Optimal) solver().solve(sdp)).objective())
          .isCloseTo(-largest, within(1e-6));
    }
  }

  @Test
  void infeasible() {
    assertThat(solve("1|1|2|1|0 1 1 2 -1|1 1 1 1 1|1 1 2 2 -1").status()).isEqualTo("infeasible");
  }

  @Test
  void barelyInfeasible() {
    // x ≥ 1.00001 and [1 x; x 1] ⪰ 0.
    assertThat(
            solve("1|2|2 1|1|0 1 1 1 -1|0 1 2 2 -1|1 1 1 2 1|0 2 1 1 1.00001|1 2 1 1 1").status())
        .isEqualTo("infeasible");
  }

  @Test
  void barelyFeasible() {
    assertThat(
            optimum("1|2|2 1|1|0 1 1 1 -1|0 1 2 2 -1|1 1 1 2 1|0 2 1 1 0.99999|1 2 1 1 1")
                .objective())
        .isCloseTo(0.99999, within(1e-6));
  }

  @Test
  void unbounded() {
    assertThat(solve("1|1|2|-1|0 1 1 2 -1|1 1 1 1 1|1 1 2 2 1").status()).isEqualTo("unbounded");
  }

  @Test
  void anImprovingRayOfAnInfeasibleProgramIsNotUnbounded() {
    assertThat(solve("2|1|-3|-1 0|1 1 1 1 1|0 1 2 2 1|2 1 2 2 1|2 1 3 3 -1").status())
        .isEqualTo("infeasible");
  }

  @Test
  void noInteriorPoint() {
    // x ≥ 1, x ≤ 1 and [y x; x 1] ⪰ 0.
    assertThat(
            optimum(
                    "2|2|-2 2|0 1|0 1 1 1 1|1 1 1 1 1|0 1 2 2 -1|1 1 2 2 -1|2 2 1 1 1|1 2 1 2 1|0 2"
                        + " 2 2 -1")
                .objective())
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void noVariables() {
    assertThat(optimum("0|1|2|0 1 1 1 -1|0 1 2 2 -1").x()).isEmpty();
    assertThat(solve("0|1|2|0 1 1 1 -1|0 1 2 2 1").status()).isEqualTo("infeasible");
  }

  @Test
  void anUnusedVariable() {
    assertThat(optimum("2|1|1|0 1|0 1 1 1 3|2 1 1 1 1").x())
        .containsExactly(new double[] {0, 3}, within(1e-6));
    assertThat(solve("2|1|1|1 1|0 1 1 1 3|2 1 1 1 1").status()).isEqualTo("unbounded");
  }

  @Test
  void dependentVariables() {
    assertThat(optimum("2|1|1|1 2|0 1 1 1 3|1 1 1 1 1|2 1 1 1 2").objective())
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void badlyScaled() {
    // min x + y with [1e8 x, 1e3; 1e3, 1e-8 y] ⪰ 0, beside a bound in other units.
    assertThat(
            optimum("2|2|2 1|1 1|0 1 1 2 -1e3|1 1 1 1 1e8|2 1 2 2 1e-8|0 2 1 1 -1e12|1 2 1 1 -1e6")
                .objective())
        .isCloseTo(2e3, withinPercentage(1e-3));
  }
}
