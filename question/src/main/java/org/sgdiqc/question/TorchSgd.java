package org.sgdiqc.question;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;

/** The arguments with which {@code torch.optim.SGD} runs a method. */
public record TorchSgd(
    BigFraction lr,
    BigFraction momentum,
    BigFraction dampening,
    BigFraction weightDecay,
    boolean nesterov) {
  /** Empty unless the method is heavy ball or Nesterov's, with parameters that PyTorch accepts. */
  static Optional<TorchSgd> of(Momentum method, Choice choice, BigFraction weightDecay) {
    boolean nesterov = Numbers.signum(method.gamma()) != 0;
    return Numbers.signum(method.alpha()) > 0
            && Numbers.signum(method.beta()) >= 0
            && (!nesterov || method.gamma().equals(method.beta()))
        ? Optional.of(
            new TorchSgd(
                method.alpha().multiply(choice.firstStepGain()),
                method.beta(),
                choice.dampening(),
                weightDecay,
                nesterov))
        : Optional.empty();
  }
}
