package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Momentum;

/**
 * What would make a method safe that has no proof.
 *
 * @param learningRate the largest that is certified with the other parameters kept: PyTorch's lr
 *     where it can run the method, else α
 * @param batch the least at which the method is certified as it is
 * @param tight whether the tight search might still decide
 */
public record Advice(Optional<BigDecimal> learningRate, OptionalLong batch, boolean tight) {
  /** Past this many states and taps together, some fifty more searches would take too long. */
  private static final int SMALL = 6;

  /** Empty for a method that is certified, or where the question was already for these limits. */
  public static Optional<Advice> of(Answer answer, Question question) {
    if (answer.headline().status() == Status.CERTIFIED
        || answer.status() == Status.SOLVER_FAILED
        || answer.finding() instanceof Finding.LearningRates) {
      return Optional.empty();
    }
    Analysis analysis = answer.setup().analysis();
    boolean small =
        answer.method().stateSpace().states() + analysis.options().iqc().order() <= SMALL;
    BigFraction unit = answer.choice().firstStepGain().reciprocal();
    Optional<BigDecimal> learningRate =
        answer
            .momentum()
            .filter(method -> small)
            .flatMap(
                method ->
                    LargestStep.of(
                            analysis,
                            lr -> new Momentum(lr.multiply(unit), method.beta(), method.gamma()))
                        .certified());
    OptionalLong batch =
        small && answer.problem().sampling().effectiveBatch().isPresent()
            ? LeastBatch.of(analysis, answer.setup().samples(), answer.method(), Optional.empty())
                .certified()
            : OptionalLong.empty();
    return Optional.of(
        new Advice(
            learningRate,
            batch,
            answer.status() == Status.NOT_CERTIFIED
                && !question.has(Input.TIGHT)
                && !answer.problem().isMerelyConvex()));
  }
}
