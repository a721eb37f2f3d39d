package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import org.sgdiqc.analysis.LargestStep;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.core.Controller;

/** What a question asked for beside the bounds of one method. */
public sealed interface Finding
    permits Finding.None,
        Finding.Tight,
        Finding.Traded,
        Finding.Designed,
        Finding.AfterSteps,
        Finding.Batches,
        Finding.LearningRates,
        Finding.ChosenRate,
        Trial,
        LastIterateTrial {
  /** The bounds are the whole answer. */
  record None() implements Finding {}

  /** The method was synthesized; a linear one comes in the form of the paper too. */
  record Designed(Optional<Controller> controller) implements Finding {}

  /**
   * The bounds are for the least batch size, or for full gradients if there is none.
   *
   * @param target the rate to reach; empty for any convergence
   */
  record Batches(LeastBatch found, Optional<BigDecimal> target) implements Finding {}

  /** The question was for the error after some steps, or for the steps to some error. */
  record AfterSteps() implements Finding {}

  /** The bounds are for the largest certified learning rate, or for 1 / l if there is none. */
  record LearningRates(LargestStep found) implements Finding {}

  /** The question was for the true rate. */
  record Tight() implements Finding {}

  /** The method was tuned for its rate and its floor together. */
  record Traded() implements Finding {}

  /**
   * The question was for one rate, with its least constant.
   *
   * @param certified that rate, or else the best that has a proof
   */
  record ChosenRate(BigDecimal rate, Optional<BigDecimal> certified) implements Finding {}
}
