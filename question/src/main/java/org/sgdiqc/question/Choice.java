package org.sgdiqc.question;

import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;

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
}
