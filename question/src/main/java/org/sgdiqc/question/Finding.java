package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.core.Controller;

/** What a question asked for beside the bounds of one method. */
public sealed interface Finding permits Finding.None, Finding.Designed, Finding.Batches, Trial {
  /** The bounds are the whole answer. */
  record None() implements Finding {}

  /** The method was synthesized. */
  record Designed(Controller controller) implements Finding {}

  /**
   * The bounds are for the least batch size, or for full gradients if there is none.
   *
   * @param target the rate to reach; empty for any convergence
   */
  record Batches(LeastBatch found, Optional<BigDecimal> target) implements Finding {}
}
