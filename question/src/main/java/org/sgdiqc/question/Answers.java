package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Controller;
import org.sgdiqc.core.Measure;
import org.sgdiqc.data.Regression;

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

  static Answer of(Subject subject) {
    return of(subject, true, null);
  }

  static Answer designed(Subject subject) {
    return of(subject)
        .with(new Finding.Designed(subject.choice().map(choice -> Controller.of(choice.method()))));
  }

  /** For a rate that the user chose. */
  static Answer at(Subject subject, BigDecimal rho) {
    Answer answer = of(subject.at(rho), false, null);
    return answer.with(
        new Finding.ChosenRate(rho, answer.rate().value().or(() -> subject.rate().value())));
  }

  /**
   * Takes whether the rate is the best, whose constant needs care, and the noise floor if that is
   * known.
   */
  static Answer of(Subject subject, boolean best, @Nullable Bound variance) {
    RateBound rate = best ? subject.presentableRate() : subject.rate();
    Optional<Answer.After> instead = subject.insteadOfRate();
    Optional<RateBound> relaxed = best ? relax(subject, rate) : Optional.empty();
    return new Answer(
        subject,
        rate,
        variance == null ? subject.floorBeside(Measure.DISTANCE) : variance,
        subject.floorBeside(Measure.LOSS),
        relaxed,
        instead,
        new Finding.None(),
        Remarks.NONE);
  }

  static Horizon usualHorizon(Setup setup) {
    return new Horizon(
        USUAL_STEPS, setup.data().map(Regression::distance).orElse(BigFraction.ONE), Measure.LOSS);
  }

  /** The storage turns singular at the best rate, and the constant grows without bound. */
  private static Optional<RateBound> relax(Subject subject, RateBound rate) {
    return rate.constant()
        .filter(constant -> constant.compareTo(LARGE_CONSTANT) > 0)
        .map(
            constant ->
                BigDecimal.ONE
                    .subtract(rate.value().orElseThrow())
                    .multiply(KEPT, new MathContext(3)))
        .map(gap -> subject.at(BigDecimal.ONE.subtract(gap)).rate())
        .filter(slower -> hasSmallerConstant(slower, rate, 10));
  }

  static boolean hasSmallerConstant(RateBound one, RateBound other, int factor) {
    return one.constant()
        .filter(
            constant ->
                constant
                        .multiply(BigDecimal.valueOf(factor))
                        .compareTo(other.constant().orElseThrow())
                    < 0)
        .isPresent();
  }

  /** Long taps give no constant, so the usual rate stays beside theirs. */
  static Answer tightened(Answer usual, Subject tight) {
    RateBound rate = tight.rate();
    if (rate.status() == Status.UNSTABLE) {
      return of(tight);
    }
    Optional<RateBound> relaxed =
        rate.certificate().isEmpty() && usual.rate().status() == Status.CERTIFIED
            ? Optional.of(usual.practicalRate())
            : usual.relaxed();
    return new Answer(
        tight,
        rate,
        usual.variance(),
        usual.lossFloor(),
        relaxed,
        usual.error(),
        new Finding.Tight(),
        Remarks.NONE);
  }
}
