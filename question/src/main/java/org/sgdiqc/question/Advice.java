package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What to ask in the place of a question whose answer has no proof, promises nothing, or can be
 * beaten.
 */
public record Advice(List<Step> steps) {
  /** What a step changes. */
  public enum Kind {
    LEARNING_RATE,
    BATCH,
    TIGHT,
    DESIGN,
    STANDARDIZE,
    IMPORTANCE,
    STEPS,
    PLAIN,
    PASSES
  }

  /**
   * Another question, which was tried.
   *
   * @param set the inputs that it adds or replaces, after those that it drops
   * @param answer its answer; empty where only a part of its search was run, so that there is no
   *     figure
   * @param edge where the certified range of a value ends, and the bounds are at their worst
   */
  public record Step(
      Kind kind,
      String command,
      Map<Input, String> set,
      Set<Input> dropped,
      Optional<Answer> answer,
      Optional<BigDecimal> edge) {
    Step endingAt(BigDecimal limit) {
      return new Step(kind, command, set, dropped, answer, Optional.of(limit));
    }
  }
}
