package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.RateBound;

/**
 * What to run in the place of a method that has no proof, or whose bound promises nothing.
 *
 * @param learningRate PyTorch's lr where it can run the method, else α, with the other parameters
 *     kept
 * @param batch a batch size for the method as it is
 * @param hints what else may help
 */
public record Advice(Optional<Setting> learningRate, Optional<Setting> batch, List<Hint> hints) {
  /**
   * A value that is well inside the certified range, with its bounds.
   *
   * @param edge where that range ends, and the bounds are at their worst
   */
  public record Setting(BigDecimal value, BigDecimal edge, RateBound rate, Bound floor) {}

  /** A next step that needs no number. */
  public enum Hint {
    TIGHT,
    LESS_MOMENTUM,
    DESIGN,
    STANDARDIZE,
    IMPORTANCE,
    MORE_STEPS,
    LESS_NOISE,
    LARGER_STEP,
    SHORT_RUN,
    LONGER,
    LONGER_OR_PLAIN
  }
}
