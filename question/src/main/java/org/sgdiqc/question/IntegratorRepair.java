package org.sgdiqc.question;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.core.text.Text;

/**
 * A method that has an integrator once one rounded entry of A is moved.
 *
 * @param change the move, in words
 */
record IntegratorRepair(StateSpace method, String change) {
  /** Relative to the entry: a few thousand units in the last place of a double. */
  private static final double ROUNDING = 1e-12;

  /** Empty if A has the eigenvalue 1 already, or is further from it than rounding explains. */
  static Optional<IntegratorRepair> of(Method given) {
    StateSpace method = given.stateSpace();
    int n = method.states();
    BigFraction[][] rest = new BigFraction[n][n];
    for (int e = 0; e < n * n; e++) {
      rest[e / n][e % n] =
          new BigFraction(e / n == e % n ? 1 : 0).subtract(method.a().get(e / n).get(e % n));
    }
    FieldDecompositionSolver<BigFraction> solver =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(rest)).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    // det(I − A) vanishes when entry (i, j) grows by 1 over entry (j, i) of the inverse.
    BigFraction[][] inverse = solver.getInverse().getData();
    IntToDoubleFunction leverage =
        e -> {
          BigFraction entry = method.a().get(e / n).get(e % n);
          return entry.getDenominator().equals(BigInteger.ONE)
              ? 0
              : Math.abs(Numbers.toDouble(entry.multiply(inverse[e % n][e / n])));
        };
    int best =
        IntStream.range(0, n * n)
            .boxed()
            .max(Comparator.comparingDouble(leverage::applyAsDouble))
            .orElseThrow();
    if (leverage.applyAsDouble(best) * ROUNDING < 1) {
      return Optional.empty();
    }
    int i = best / n;
    int j = best % n;
    BigFraction move = inverse[j][i].reciprocal();
    List<List<BigFraction>> a = new ArrayList<>(method.a());
    a.set(i, new ArrayList<>(a.get(i)));
    a.get(i).set(j, a.get(i).get(j).add(move));
    return Optional.of(
        new IntegratorRepair(
            new StateSpace(a, method.b(), method.c()),
            Text.of(
                "row {}, column {} of A moved by {} to {}",
                i + 1,
                j + 1,
                Numbers.format(Numbers.toDouble(move), 2),
                a.get(i).get(j))));
  }
}
