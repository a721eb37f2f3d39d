package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.MethodAnalysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Controller;
import org.sgdiqc.core.Measure;
import org.sgdiqc.data.Regression;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Tuned;

/** Completes what a question has found with the other bounds of the same method. */
final class Answers {
  /**
   * The run for which c R² / T + floor is least, where none was asked for. It holds for any other.
   */
  static final long USUAL_STEPS = 1000;

  private static final BigDecimal LARGE_CONSTANT = BigDecimal.valueOf(10_000);

  /** The share of 1 − ρ that the relaxed rate keeps. */
  private static final BigDecimal KEPT = new BigDecimal("0.97");

  private Answers() {}

  static Answer of(Setup setup, Choice choice) {
    MethodAnalysis bounds = setup.analysis().about(choice.method());
    return of(setup, choice, bounds, bounds.rate(), Optional.empty());
  }

  static Answer of(Setup setup, Choice choice, RateResult rate) {
    return of(
        setup,
        choice,
        setup.analysis().about(choice.method()).knowing(rate),
        rate,
        Optional.empty());
  }

  /** For a rate that the user chose. */
  static Answer at(Setup setup, Choice choice, BigDecimal rho) {
    MethodAnalysis bounds = setup.analysis().about(choice.method());
    RateResult rate = bounds.leastConstant(rho);
    Finding chosen = new Finding.ChosenRate(rho, rate.value().or(() -> bounds.rate().value()));
    return of(setup, choice, bounds, rate, Optional.empty(), Optional.empty()).with(chosen);
  }

  static Answer of(Setup setup, Design design) {
    return of(setup, Choice.of(design.method()), design.rate())
        .with(new Finding.Designed(Controller.of(design.method())));
  }

  static Answer of(Setup setup, Tuned tuned) {
    return of(
            setup,
            Choice.of(tuned.method()),
            setup.analysis().about(tuned.method()).knowing(tuned.rate()),
            tuned.rate(),
            Optional.of(tuned.variance()))
        .with(new Finding.Traded());
  }

  static Answer of(Setup setup, Averaged tuned) {
    return of(setup, Choice.of(tuned.method())).with(tuned.error()).with(new Finding.AfterSteps());
  }

  private static Answer of(
      Setup setup,
      Choice choice,
      MethodAnalysis bounds,
      RateResult rate,
      Optional<VarianceResult> variance) {
    return of(setup, choice, bounds, rate, variance, relax(bounds, rate));
  }

  private static Answer of(
      Setup setup,
      Choice choice,
      MethodAnalysis bounds,
      RateResult rate,
      Optional<VarianceResult> variance,
      Optional<RateResult> relaxed) {
    if (choice.isDampened()) {
      setup.options().iqc().requireUsualClass("PyTorch's undamped first step");
    }
    Optional<ErrorResult> convex =
        setup.problem().isMerelyConvex() && !choice.isDampened()
            ? Optional.of(bounds.error(usualHorizon(setup)))
            : Optional.empty();
    return new Answer(
        setup,
        choice,
        rate,
        variance.orElseGet(() -> bounds.floor(Measure.DISTANCE)),
        bounds.floor(Measure.LOSS),
        relaxed,
        convex,
        constants(choice, rate, relaxed),
        new Finding.None(),
        Remarks.NONE);
  }

  private static Answer.Constants constants(
      Choice choice, RateResult rate, Optional<RateResult> relaxed) {
    Function<RateResult, Optional<BigDecimal>> constant =
        bound -> bound.certificate().map(proof -> proof.constant(choice.firstStepGain()));
    return new Answer.Constants(constant.apply(rate), relaxed.flatMap(constant));
  }

  static Horizon usualHorizon(Setup setup) {
    return new Horizon(
        USUAL_STEPS, setup.data().map(Regression::distance).orElse(BigFraction.ONE), Measure.LOSS);
  }

  /** P turns singular at the best rate, and the constant grows without bound. */
  private static Optional<RateResult> relax(MethodAnalysis bounds, RateResult rate) {
    Optional<BigDecimal> constant =
        rate.certificate()
            .map(Certificate::constant)
            .filter(value -> value.compareTo(LARGE_CONSTANT) > 0);
    if (constant.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal gap =
        BigDecimal.ONE.subtract(rate.value().orElseThrow()).multiply(KEPT, new MathContext(3));
    return Optional.of(bounds.leastConstant(BigDecimal.ONE.subtract(gap)))
        .filter(
            slower ->
                slower
                    .certificate()
                    .filter(
                        proof -> proof.constant().compareTo(constant.get().movePointLeft(1)) < 0)
                    .isPresent());
  }

  /** The same answer with the bound after some steps. */
  static Answer after(Answer answer, Horizon horizon) {
    return answer.with(
        answer.setup().analysis().about(answer.method()).knowing(answer.rate()).error(horizon));
  }

  /** Long taps give no constant, so the usual rate stays beside theirs. */
  static Answer tightened(Answer usual, RateResult tight) {
    if (tight.status() == Status.UNSTABLE) {
      return of(usual.setup(), usual.choice(), tight);
    }
    Optional<RateResult> relaxed =
        tight.longTaps().isPresent() && usual.rate().status() == Status.CERTIFIED
            ? Optional.of(usual.practicalRate())
            : usual.relaxed();
    return new Answer(
        usual.setup(),
        usual.choice(),
        tight,
        usual.variance(),
        usual.lossFloor(),
        relaxed,
        usual.error(),
        constants(usual.choice(), tight, relaxed),
        new Finding.Tight(),
        Remarks.NONE);
  }
}
