package org.sgdiqc.question;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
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

  public Json json() {
    return new Json().put("lr", lr).put("momentum", momentum).put("nesterov", nesterov);
  }

  @Override
  public String toString() {
    return "torch.optim.SGD(params, lr="
        + Json.decimal(lr)
        + ", momentum="
        + Json.decimal(momentum)
        + (nesterov ? ", nesterov=True)" : ")");
  }
}
