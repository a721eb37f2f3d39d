package org.sgdiqc.report;

import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.question.TorchSgd;

/** The arguments of {@code torch.optim.SGD} as JSON and as Python. */
final class TorchCall {
  private TorchCall() {}

  static Json json(TorchSgd sgd) {
    return new Json()
        .put("lr", sgd.lr())
        .put("momentum", sgd.momentum())
        .put("nesterov", sgd.nesterov());
  }

  static String python(TorchSgd sgd) {
    return "torch.optim.SGD(params, lr="
        + Json.decimal(sgd.lr())
        + ", momentum="
        + Json.decimal(sgd.momentum())
        + (sgd.nesterov() ? ", nesterov=True)" : ")");
  }
}
