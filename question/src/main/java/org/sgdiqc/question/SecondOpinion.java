package org.sgdiqc.question;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.MethodAnalysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;

/**
 * What the built-in proofs say of a rate that rests on a plug-in.
 *
 * @param rate the best that they prove for the same method
 */
public record SecondOpinion(Optional<BigDecimal> rate, Outcome outcome) {
  /** The share of the plug-in's 1 − ρ that confirms it. */
  private static final double NEAR = 0.997;

  /** How the two rates compare. */
  public enum Outcome {
    CONFIRMED,
    /** Neither confirmed nor refuted. */
    NEW_OR_MISTAKEN,
    /** False for the whole class, from a plug-in that the user trusts for a narrower one. */
    NARROWER
  }

  /** Empty unless a plug-in has certified the rate. Refuses a rate that an instance refutes. */
  static Optional<SecondOpinion> of(Setup setup, Method method, Bound claimed, PluginCheck check) {
    Iqc iqc = setup.options().iqc();
    return claimed
        .value()
        .filter(rate -> claimed.plugin().isPresent())
        .map(rate -> of(setup.analysis(), method, rate, check))
        // The built-in rate says nothing of another class.
        .filter(opinion -> iqc.ownClass().isEmpty());
  }

  private static SecondOpinion of(
      Analysis analysis, Method method, BigDecimal claimed, PluginCheck check) {
    Iqc iqc = analysis.options().iqc();
    double enough = NEAR * BigDecimal.ONE.subtract(claimed).doubleValue();
    MethodAnalysis bounds =
        analysis.using(Iqcs.componentwise(Math.max(1, Math.min(2, iqc.order())))).about(method);
    RateResult own = bounds.rate();
    if (own.gap() < enough) {
      own = bounds.tighten(own, PluginCheck.SPIRAL_BUDGET, line -> {});
    }
    Optional<LowerBound> above =
        own.lowerBound().filter(lower -> lower.value().compareTo(claimed) > 0);
    if (above.isPresent() && (check != PluginCheck.TRUSTED || above.get().spiral().isEmpty())) {
      throw refuted(iqc, "rate", claimed, above.get());
    }
    return new SecondOpinion(
        own.value(),
        above.isPresent()
            ? Outcome.NARROWER
            : own.gap() >= enough ? Outcome.CONFIRMED : Outcome.NEW_OR_MISTAKEN);
  }

  private static InvalidInputException refuted(
      Iqc iqc, String bound, BigDecimal claimed, LowerBound lower) {
    return Refusal.of(
        "the multiplier {} is unsound for this class: it gives the {} {}, but {} is proved to reach"
            + " {}",
        iqc,
        bound,
        claimed,
        lower.spiral().isPresent() ? "a spiral" : "a quadratic",
        lower.value());
  }

  /** Refuses a stored claim that lies under a proved lower bound. */
  static void requirePossible(Certificate proof, PluginCheck check) {
    // What holds at b̃ holds at the next whole batch size, where there are instances.
    Sampling sampling =
        proof
            .effectiveBatch()
            .map(
                batch ->
                    Sampling.withReplacement(
                        (long) Math.min(1e18, Math.ceil(Numbers.toDouble(batch)))))
            .orElse(Sampling.full());
    Problem problem =
        new Problem(
            proof.functions(), sampling, proof.noise(), proof.mean(), proof.gradientNoise());
    if (!problem.isMerelyConvex() && problem.kappa() > Analysis.MAX_KAPPA) {
      return;
    }
    Analysis analysis = Analysis.of(problem);
    if (proof.claim() instanceof Certificate.Rate rate) {
      of(
          analysis.using(proof.iqc()),
          proof.method(),
          Numbers.round(rate.rho(), 30, RoundingMode.CEILING),
          check);
    } else if (proof.claim() instanceof Certificate.Variance floor) {
      requireAbove(proof, floor.bound(), analysis.variance(proof.method()));
    } else if (proof.claim() instanceof Certificate.LossFloor floor) {
      requireAbove(proof, floor.bound(), analysis.lossFloor(proof.method()));
    }
  }

  private static void requireAbove(Certificate proof, BigFraction bound, VarianceResult own) {
    BigDecimal claimed = Numbers.round(bound, 30, RoundingMode.CEILING);
    if (own.status() == Status.UNSTABLE) {
      throw Refusal.of(
          "the multiplier {} is unsound for this class: it gives the floor {}, but the method is"
              + " proved to diverge on a quadratic",
          proof.iqc(),
          claimed);
    }
    Optional<LowerBound> above =
        own.lowerBound().filter(lower -> lower.value().compareTo(claimed) > 0);
    if (above.isPresent()) {
      throw refuted(proof.iqc(), "floor", claimed, above.get());
    }
  }
}
