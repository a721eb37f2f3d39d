package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.question.TorchSgd;

/** The arguments of {@code torch.optim.SGD} as JSON and as Python. */
final class TorchCall {
  private TorchCall() {}

  static Json json(TorchSgd sgd) {
    Json json = new Json();
    numbers(sgd).forEach(json::put);
    return json.put("nesterov", sgd.nesterov());
  }

  static String python(TorchSgd sgd) {
    StringJoiner call =
        new StringJoiner(
            ", ", "torch.optim.SGD(params, ", sgd.nesterov() ? ", nesterov=True)" : ")");
    numbers(sgd).forEach((name, value) -> call.add(name + "=" + Json.decimal(value)));
    return call.toString();
  }

  private static Map<String, BigFraction> numbers(TorchSgd sgd) {
    Map<String, BigFraction> numbers = new LinkedHashMap<>();
    numbers.put("lr", sgd.lr());
    numbers.put("momentum", sgd.momentum());
    if (Numbers.signum(sgd.dampening()) != 0) {
      numbers.put("dampening", sgd.dampening());
    }
    if (Numbers.signum(sgd.weightDecay()) != 0) {
      numbers.put("weight_decay", sgd.weightDecay());
    }
    return numbers;
  }
}
