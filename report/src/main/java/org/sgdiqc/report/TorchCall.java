package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Setup;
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

  /** What the call leaves to the user's loop, where the constants come from data. */
  static Optional<String> duties(Setup setup) {
    if (setup.data().isEmpty()) {
      return Optional.empty();
    }
    Regression objective = setup.data().get();
    BigFraction penalty = objective.l2().subtract(setup.weightDecay());
    StringJoiner held = new StringJoiner(", and ", "Your loss must hold ", ".").setEmptyValue("");
    if (Numbers.signum(penalty) > 0) {
      held.add(
          "the penalty "
              + Numbers.format(penalty)
              + "/2 |z|^2 on all weights"
              + switch (objective.model().intercept()) {
                case FREE -> " but the intercept";
                case PENALISED -> " and the intercept";
                case NONE -> "";
              });
    }
    if (objective.isSampledByImportance()) {
      held.add("the weights of the importance sampler");
    } else if (objective.weights().isPresent()) {
      held.add("the rows' weights, scaled to the mean 1");
    }
    return Optional.of(held.toString()).filter(words -> !words.isEmpty());
  }
}
