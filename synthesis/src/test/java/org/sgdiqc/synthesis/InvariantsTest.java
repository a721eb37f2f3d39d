package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Iqcs;

/** Seeded random problems with κ up to 1e8, any batch size and any units. */
class InvariantsTest {
  private static final double TOLERANCE = 1e-6;

  private record Case(double l, double kappa, long batch, boolean componentwise, int order) {
    static Case random(SplittableRandom random) {
      double kappa =
          random.nextInt(20) == 0
              ? 1 + Math.pow(10, random.nextDouble(-8, 0))
              : Math.pow(10, random.nextDouble(8));
      return new Case(
          Math.pow(10, random.nextDouble(-9, 9)),
          kappa,
          (long) Math.pow(10 * kappa, random.nextDouble(1.2)),
          random.nextBoolean(),
          1);
    }

    Analysis analysis() {
      return Analysis.of(
              Problem.of(FunctionClass.of(l / kappa, l), Sampling.withReplacement(batch)))
          .using(componentwise ? Iqcs.componentwise(order) : Iqcs.zamesFalb(order));
    }

    /** A larger batch, a smaller class, the stronger multiplier and a higher order. */
    List<Case> easier() {
      return List.of(
          new Case(l, kappa, 2 * batch, componentwise, order),
          new Case(l, 1 + 0.9 * (kappa - 1), batch, componentwise, order),
          new Case(l, kappa, batch, true, order),
          new Case(l, kappa, batch, componentwise, order + 1));
    }
  }

  private static <B extends Bound> B sane(B bound) {
    assertThat(bound.status()).isNotEqualTo(Status.SOLVER_FAILED);
    assertThat(bound.loose()).isFalse();
    bound
        .value()
        .ifPresent(
            value ->
                assertThat(bound.lowerBound().orElseThrow().value()).isLessThanOrEqualTo(value));
    return bound;
  }

  private static Design design(Analysis analysis) {
    Design design = Synthesis.of(analysis.problem(), analysis.options()).fastest();
    sane(design.rate());
    return design;
  }

  @Property(tries = 1000, seed = "15")
  @Tag("slow")
  void synthesisIsMonotoneAndMeetsItsClosedForms(@ForAll long seed) {
    Case given = Case.random(new SplittableRandom(seed));
    Analysis analysis = given.analysis();
    Design design = design(analysis);
    double gap = design.rate().gap();
    double descent = 2 / (given.kappa() + 1);
    double tripleMomentum = 1 / Math.sqrt(given.kappa());
    assertThat(gap).isBetween(descent * (1 - TOLERANCE), tripleMomentum);
    assertThat(design.momentum()).isPresent();
    assertThat(sane(analysis.rate(design.method())).gap())
        .isCloseTo(gap, withinPercentage(100 * TOLERANCE));
    given
        .easier()
        .forEach(
            easier ->
                assertThat(design(easier.analysis()).rate().gap())
                    .isGreaterThan(gap * (1 - TOLERANCE)));
    Function<Sampling, Design> sampled =
        sampling ->
            design(Analysis.of(analysis.problem().withSampling(sampling), analysis.options()));
    assertThat(sampled.apply(Sampling.withReplacement(1)).rate().gap())
        .isBetween(descent * (1 - TOLERANCE), descent * (1 + 1e-9));
    assertThat(sampled.apply(Sampling.full()).rate().gap())
        .isBetween(tripleMomentum * (1 - TOLERANCE), tripleMomentum * (1 + 1e-9));
  }

  @Property(tries = 1000, seed = "16")
  @Tag("slow")
  void analysisIsMonotone(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Case given = Case.random(random);
    double beta = 1 - random.nextDouble(0.1, 1) * Math.pow(given.kappa(), -random.nextDouble(0.6));
    Momentum method =
        random.nextBoolean()
            ? Methods.named(
                List.of("gd", "hb", "nagd", "tm").get(random.nextInt(4)),
                given.analysis().problem())
            : Momentum.of(
                (1 - beta) * Math.pow(10, random.nextDouble(-2, 0.5)) / given.l(),
                beta,
                random.nextDouble());
    RateResult rate = sane(given.analysis().rate(method));
    VarianceResult variance = sane(given.analysis().variance(method));
    assertThat(variance.status()).isEqualTo(rate.status());
    for (Case easier : given.easier()) {
      assertThat(sane(easier.analysis().rate(method)).gap())
          .isGreaterThanOrEqualTo(rate.gap() * (1 - TOLERANCE));
      Optional<BigDecimal> other = sane(easier.analysis().variance(method)).value();
      variance
          .value()
          .ifPresent(
              value ->
                  assertThat(other.orElseThrow().doubleValue())
                      .isLessThan(value.doubleValue() * (1 + TOLERANCE)));
    }
  }

  @Property(tries = 200, seed = "17")
  void unitsChangeNoRate(@ForAll long seed, @ForAll boolean up) {
    Analysis analysis = Case.random(new SplittableRandom(seed)).analysis();
    BigFraction factor = new BigFraction(10).pow(up ? 9 : -9);
    FunctionClass functions = analysis.problem().functions();
    Analysis scaled =
        Analysis.of(
            Problem.of(
                new FunctionClass(functions.m().multiply(factor), functions.l().multiply(factor)),
                analysis.problem().sampling()),
            analysis.options());
    assertThat(design(scaled).rate().gap())
        .isCloseTo(design(analysis).rate().gap(), withinPercentage(100 * TOLERANCE));
    assertThat(scaled.rate(Methods.nesterov(scaled.problem())).gap())
        .isCloseTo(
            analysis.rate(Methods.nesterov(analysis.problem())).gap(),
            withinPercentage(100 * TOLERANCE));
  }
}
