package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Controller;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.iqc.Multiplier;
import org.sgdiqc.iqc.MultiplierFamily;
import org.sgdiqc.iqc.Setting;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;
import org.sgdiqc.sdp.model.Unknowns;
import org.sgdiqc.sdp.search.Search;

class SynthesisTest {
  private static final Problem PROBLEM =
      Problem.of(FunctionClass.ofKappa(100), Sampling.withReplacement(5));

  /** A built-in family that hides its structure, or uses only its last tap. */
  record Variant(String name, boolean causal) implements MultiplierFamily {
    @Override
    public int parameterCount(int order) {
      return 2;
    }

    @Override
    public Multiplier multiplier(Setting setting, List<Matrix> parameters) {
      int s = Math.max(1, setting.order());
      List<Matrix> taps =
          IntStream.rangeClosed(0, s)
              .mapToObj(
                  k -> k == 0 ? parameters.get(0) : k == s ? parameters.get(1) : Matrix.zero(1, 1))
              .toList();
      Multiplier known = Iqcs.componentwise(s).family().multiplier(setting, taps);
      // At order 1 it pays for less noise, so that order 2 is really faster.
      Matrix weight =
          known.noiseWeight().times(causal && s == 1 ? Real.ONE.over(Real.of(4)) : Real.ONE);
      List<Lmi> conditions = known.conditions().subList(s - 1, s + 1);
      return causal
          ? Multiplier.causal(setting, taps, weight, conditions)
          : Multiplier.of(known.filter(), known.supply(), weight, conditions);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100, 5, zames-falb, 1.29772, 0.70795, 0.33362",
    "100, 5, componentwise, 1.10827, 0.76264, 0.36162",
    "1e4, 125, componentwise, 1.27581, 0.97607, 0.52883"
  })
  void findsTheKnownOptimalMethods(
      double kappa, int batch, String family, double alpha, double beta, double gamma) {
    Momentum method =
        Synthesis.of(Problem.of(FunctionClass.ofKappa(kappa), Sampling.withReplacement(batch)))
            .using(new Iqc(Families.installed().named(family), 1))
            .fastest()
            .momentum()
            .orElseThrow();
    assertThat(
            Stream.of(method.alpha(), method.beta(), method.gamma())
                .mapToDouble(Numbers::toDouble)
                .toArray())
        .containsExactly(new double[] {alpha, beta, gamma}, within(5e-4));
  }

  @Test
  void theRateOptimalMethodIsNoisierThanGradientDescent() {
    Method method = Synthesis.of(PROBLEM).using(Iqcs.zamesFalb(1)).fastest().method();
    VarianceResult variance = Analysis.of(PROBLEM).variance(method);
    assertThat(variance.value().orElseThrow().doubleValue()).isCloseTo(121.7, within(0.05));
    assertThat(variance.lowerBound().orElseThrow().value().doubleValue())
        .isCloseTo(44.25, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5})
  void extractsAControllerOfAnyOrderWithItsCertificate(int order) {
    SynthesisLmis.Plant plant = SynthesisLmis.Plant.of(PROBLEM, Iqcs.componentwise(order));
    BigDecimal gap = new BigDecimal(order == 0 ? "0.0198" : "0.0565");
    List<Real> point =
        new Search(
                (ambition, unknowns) ->
                    new SynthesisLmis(plant, Real.ONE.minus(ambition), unknowns).conditions(),
                List.of(),
                new EmbeddedSolver())
            .at(gap)
            .proposals()
            .get(0)
            .values();
    BigDecimal rho = BigDecimal.ONE.subtract(gap);
    Method method =
        new Extraction(new SynthesisLmis(plant, Real.of(rho).approximate(), Unknowns.at(point)))
            .method(15);
    assertThat(Controller.of(method).ac()).hasSize(order);
    assertThat(Analysis.of(PROBLEM).using(plant.iqc()).proveRate(method, rho).status())
        .isEqualTo(Status.CERTIFIED);
  }

  @Test
  void keepsMoreStatesWhereTheyAreFaster() {
    Synthesis synthesis = Synthesis.of(PROBLEM);
    Design design = synthesis.using(new Iqc(new Variant("last-tap", true), 2)).fastest();
    assertThat(design.method()).isInstanceOf(Controller.class);
    assertThat(design.rate().loose()).isFalse();
    assertThat(design.rate().gap())
        .isGreaterThan(
            1.1
                * synthesis
                    .using(new Iqc(new Variant("last-tap", true), 1))
                    .fastest()
                    .rate()
                    .gap());
  }

  @Test
  void aFamilyWithoutCausalTapsGetsTheLocalSearch() {
    Synthesis synthesis = Synthesis.of(PROBLEM);
    assertThat(synthesis.using(new Iqc(new Variant("opaque", false), 1)).fastest().rate().gap())
        .isCloseTo(synthesis.fastest().rate().gap(), withinPercentage(0.5));
  }

  @Test
  void equalCurvaturesNeedOneStep() {
    Design design =
        Synthesis.of(Problem.of(FunctionClass.of(4, 4), Sampling.withReplacement(3))).fastest();
    assertThat(design.method()).isEqualTo(Momentum.of(0.25, 0, 0));
    assertThat(design.rate().gap()).isGreaterThan(1 - 1e-6);
  }

  @Test
  void aSolverThatGivesUpLeavesNoDesign() {
    assertThat(
            Synthesis.of(
                    PROBLEM,
                    ProofOptions.DEFAULT.with((sdp, accuracy) -> new Solution.Failed("no")))
                .fastest()
                .rate()
                .status())
        .isEqualTo(Status.SOLVER_FAILED);
  }
}
