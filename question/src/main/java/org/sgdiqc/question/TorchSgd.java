package org.sgdiqc.question;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;

/** The arguments with which {@code torch.optim.SGD} runs a method. */
public record TorchSgd(BigFraction lr, BigFraction momentum, boolean nesterov) {
  /** Empty unless the method is heavy ball or Nesterov's, with parameters that PyTorch accepts. */
  public static Optional<TorchSgd> of(Momentum method) {
    boolean nesterov = Numbers.signum(method.gamma()) != 0;
    return Numbers.signum(method.alpha()) > 0
            && Numbers.signum(method.beta()) >= 0
            && (!nesterov || method.gamma().equals(method.beta()))
        ? Optional.of(new TorchSgd(method.alpha(), method.beta(), nesterov))
        : Optional.empty();
  }
}
