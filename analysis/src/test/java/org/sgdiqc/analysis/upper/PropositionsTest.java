package org.sgdiqc.analysis.upper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sgdiqc.sdp.model.Matrix.beside;
import static org.sgdiqc.sdp.model.Matrix.identity;
import static org.sgdiqc.sdp.model.Matrix.stack;
import static org.sgdiqc.sdp.model.Matrix.zero;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Search;

/**
 * The paper's propositions with slack variables, copied from its matrices, against the projected
 * theorems.
 */
class PropositionsTest {
  /** The combined system for order 1; the columns are χ, gᵐ, w¹ and w². */
  private static final class Proposition {
    final Unknowns unknowns;
    final List<Lmi> lmis = new ArrayList<>();
    final Matrix form;
    final Matrix output;

    Proposition(Problem problem, Method method, Real rho, int noises, Unknowns unknowns) {
      this.unknowns = unknowns;
      Loop loop = Loop.exact(method.stateSpace(), problem).approximate();
      int n = loop.states();
      int width = n + 2 + noises;
      Matrix lambda0 = unknowns.scalar();
      Matrix lambda1 = unknowns.scalar();
      Matrix p = unknowns.symmetric(n + 1);
      Matrix nu = lambda0.plus(lambda1.times(rho.pow(-1)));
      Matrix spreadC = loop.c().times(loop.l().minus(loop.m()));
      Matrix inputs = loop.b().times(Matrix.of(1, 1 + noises, (i, j) -> Real.ONE));
      Matrix next =
          stack(
              beside(loop.closed(loop.m()), zero(n, 1), inputs).times(rho.pow(-1)),
              beside(spreadC, zero(1, 1), identity(1).negate(), zero(1, noises)));
      Matrix filtered = beside(lambda0.times(spreadC), lambda1, lambda0.negate(), zero(1, noises));
      Matrix all = identity(width);
      Matrix sum =
          p.congruence(next)
              .minus(p.congruence(all.block(0, 0, n + 1, width)))
              .plus(all.block(n + 1, 0, 1, width).transpose().times(filtered).plusTranspose())
              .minus(
                  nu.times(loop.batch().times(Real.of(2)))
                      .congruence(all.block(n + 2, 0, 1, width)));
      for (int k = 0; k < noises; k++) {
        Matrix slack =
            beside(beside(unknowns.scalars(n + 2).toArray(Matrix[]::new)), zero(1, noises));
        sum = sum.plus(all.block(n + 2 + k, 0, 1, width).transpose().times(slack).plusTranspose());
      }
      form = sum;
      output = beside(loop.c(), zero(1, width - n));
      lmis.addAll(
          List.of(
              Lmi.positive("P", p), Lmi.nonPositive("tap", lambda1), Lmi.nonNegative("nu", nu)));
    }

    double leastMu(Matrix outputRow) {
      Matrix mu = unknowns.scalar();
      Matrix last = identity(form.rows()).block(form.rows() - 1, 0, 1, form.rows());
      lmis.add(
          Lmi.negative(
              "dissipation",
              form.plus(identity(1).congruence(outputRow)).minus(mu.congruence(last))));
      return ((Solution.Optimal) new EmbeddedSolver().solve(Sdp.minimise(unknowns, mu, lmis)))
          .objective();
    }
  }

  @ParameterizedTest
  @CsvSource({"gd, 10, 1", "nagd, 10, 5", "hb, 5, 5", "tm, 20, 25"})
  void slackVariablesChangeNothing(String name, double kappa, int batch) {
    Problem problem = Problem.of(FunctionClass.ofKappa(kappa), Sampling.withReplacement(batch));
    Momentum method = Methods.named(name, problem);
    Analysis projected = Analysis.of(problem).using(Iqcs.zamesFalb(1));
    Search search =
        new Search(
            (gap, unknowns) -> {
              Proposition rate = new Proposition(problem, method, Real.ONE.minus(gap), 1, unknowns);
              rate.lmis.add(0, Lmi.negative("dissipation", rate.form));
              return rate.lmis;
            },
            List.of(),
            new EmbeddedSolver());
    double gap = projected.rate(method).gap();
    assertThat(search.at(BigDecimal.valueOf(gap * (1 - 1e-5))).proposals()).isNotEmpty();
    assertThat(search.at(BigDecimal.valueOf(gap * (1 + 1e-5))))
        .isEqualTo(new Search.Result(List.of(), true));

    Proposition variance = new Proposition(problem, method, Real.ONE, 2, Unknowns.symbolic());
    assertThat(variance.leastMu(variance.output) / batch)
        .isCloseTo(
            projected.variance(method).value().orElseThrow().doubleValue(), withinPercentage(1e-3));
  }

  @Test
  void thePrintedVarianceLmiUndercutsARealQuadratic() {
    Problem problem = Problem.of(FunctionClass.of(1, 10), Sampling.withReplacement(1));
    Momentum method = Momentum.of(0.01, 0, 0);
    Proposition printed = new Proposition(problem, method, Real.ONE, 2, Unknowns.symbolic());
    assertThat(printed.leastMu(printed.output.plus(identity(5).block(2, 0, 1, 5))) / 81)
        .isCloseTo(0.00068, within(5e-6));
    VarianceResult corrected = Analysis.of(problem).variance(method);
    assertThat(corrected.lowerBound().orElseThrow().value().doubleValue())
        .isCloseTo(0.005025, within(5e-7));
    assertThat(corrected.value().orElseThrow().doubleValue()).isCloseTo(0.005263, within(5e-7));
  }
}
