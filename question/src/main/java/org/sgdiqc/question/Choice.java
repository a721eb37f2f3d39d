package org.sgdiqc.question;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;

/**
 * A method as the user will run it.
 *
 * @param dampening PyTorch's, which is part of α already but is not applied to the first step
 */
public record Choice(Method method, BigFraction dampening) {
  static Choice of(Method method) {
    return new Choice(method, BigFraction.ZERO);
  }

  public boolean isDampened() {
    return Numbers.signum(dampening) != 0;
  }

  /** The factor on the first gradient. */
  public BigFraction firstStepGain() {
    return BigFraction.ONE.subtract(dampening).reciprocal();
  }

  /** The bound after T steps is for a start at rest. */
  void requireUndampened() {
    if (isDampened()) {
      throw Refusal.of(
          "the bound after T steps does not cover PyTorch's undamped first step, with dampening ="
              + " {}; multiply lr by 1 - dampening and leave the dampening out",
          dampening);
    }
  }

  /** The same kind of method, if this one has the learning rate 1. */
  Choice atLearningRate(BigFraction lr) {
    Momentum unit = (Momentum) method;
    return new Choice(
        new Momentum(unit.alpha().multiply(lr), unit.beta(), unit.gamma()), dampening);
  }

  public Optional<Momentum> momentum() {
    return method instanceof Momentum momentum ? Optional.of(momentum) : Optional.empty();
  }
}
