package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.synthesis.ReducedSynthesis;

/**
 * How SVRG compares with the plain batches of an answer on data. It comes from one method that
 * nothing has tuned, so a designed one does better.
 *
 * @param perDecade the certified passes for a tenfold drop of the distance
 * @param tenfold the passes after which its bound is under a tenth of the answer's error or loss
 *     floor
 * @param budget the passes of the run that was asked for, if any
 */
public record EstimatorHint(double perDecade, double tenfold, OptionalDouble budget) {
  static Optional<EstimatorHint> of(Answer answer) {
    Problem problem = answer.problem();
    Optional<ErrorResult> run =
        answer.averaged().filter(error -> answer.finding() instanceof Finding.AfterSteps);
    double bound =
        run.map(ErrorResult::value)
            .orElse(answer.lossFloor().value())
            .map(BigDecimal::doubleValue)
            .orElse(0.0);
    if (answer.setup().data().isEmpty()
        || problem.isMerelyConvex()
        || bound == 0
        || problem.delay() > 0
        || answer.setup().passesPerBatch() >= 1
        || Numbers.signum(problem.noisePower()) == 0
        || answer.finding() instanceof Finding.LearningRates
        || answer.finding() instanceof Finding.Batches) {
      return Optional.empty();
    }
    Horizon horizon = run.map(ErrorResult::horizon).orElse(Answers.usualHorizon(answer.setup()));
    long rows = answer.setup().rows().orElseThrow();
    return ReducedSynthesis.of(
            ReducedAnalysis.of(problem),
            Estimator.SVRG,
            new BigFraction(problem.sampling().size().orElseThrow(), rows),
            false)
        .untuned(horizon.measure())
        .map(
            design -> {
              double perDecade =
                  design.bound().iterationsPerDecade()
                      * design.scheme().passesPerStep(problem.sampling(), rows);
              double first =
                  Numbers.toDouble(
                      design
                          .bound()
                          .proof()
                          .orElseThrow()
                          .constant()
                          .multiply(horizon.distance().pow(2)));
              return new EstimatorHint(
                  perDecade,
                  2 + perDecade * Math.max(0, StrictMath.log10(10 * first / bound)) / 2,
                  run.stream()
                      .mapToDouble(asked -> horizon.steps() * answer.setup().passesPerBatch())
                      .findFirst());
            });
  }
}
