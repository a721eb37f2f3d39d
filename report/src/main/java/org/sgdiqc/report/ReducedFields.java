package org.sgdiqc.report;

import java.util.List;
import java.util.Optional;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.ReducedResult;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.file.ReducedJson;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.ReducedMethod;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.question.Finding;
import org.sgdiqc.question.ReducedAnswer;
import org.sgdiqc.question.ReducedTrial;

/**
 * The answer for a scheme as the fields of {@code --json}. Those that plain batches have too mean
 * the same.
 */
final class ReducedFields {
  private ReducedFields() {}

  static Json of(ReducedAnswer answer) {
    ReducedResult rate = answer.rate();
    Optional<Integer> none = rate.value().map(value -> 0);
    Json fields =
        new Json()
            .put("status", answer.status().label())
            .put("rate", rate.value())
            .put("rateLowerBound", rate.lowerBound().map(LowerBound::value))
            .put("variance", none)
            .put("varianceLowerBound", none)
            .put("method", method(answer.scheme().method()))
            .put("rateStatus", rate.status().label())
            .put("varianceStatus", rate.status().label())
            .put("loose", answer.loose())
            .put("constant", rate.proof().map(ReducedCertificate::constant))
            .put("iterationsPerDecade", Math.ceil(rate.iterationsPerDecade()))
            .put("passesPerDecade", answer.passesPerDecade())
            .put("relaxedRate", answer.relaxed().flatMap(ReducedResult::value))
            .put(
                "relaxedConstant",
                answer.relaxed().flatMap(ReducedResult::proof).map(ReducedCertificate::constant))
            .put(
                "relaxedIterationsPerDecade",
                answer.relaxed().map(slower -> Math.ceil(slower.iterationsPerDecade())))
            .put("rateInstance", rate.lowerBound().map(Fields::instance))
            .put("lossFloorStatus", rate.status().label())
            .put("lossFloor", none)
            .put("lossFloorLowerBound", none);
    List.of("varianceInstance", "confirmedRate", "onData", "onDataMessage", "torchSgd")
        .forEach(name -> fields.put(name, Optional.empty()));
    Fields.addSetup(fields, answer.setup());
    addScheme(fields, answer.scheme())
        .put("estimator", answer.estimator().map(Estimator::label).orElse("batch"))
        .put("summary", ReducedText.verdict(answer))
        .put("advice", NextSteps.of(answer));
    answer
        .error()
        .ifPresent(
            run ->
                addRun(fields, run.horizon())
                    .put("errorStatus", run.bound().status().label())
                    .put("error", run.bound().value())
                    .put("passes", answer.passes(run.horizon().steps()))
                    .put("errorConstant", run.bound().proof().map(ReducedCertificate::constant))
                    .put("errorRate", run.bound().proof().map(ReducedCertificate::rate))
                    .put("errorFloor", none));
    Fields.addData(fields, answer);
    if (answer.finding() instanceof Finding.LearningRates rates) {
      fields
          .put("largestLr", rates.found().certified())
          .put("leastUnstableLr", rates.found().unstable());
    } else if (answer.finding() instanceof ReducedTrial trial) {
      fields
          .put("repetitions", trial.runs().repetitions())
          .put("outcome", trial.method().outcome().label())
          .put("measuredVariance", trial.method().floor())
          .put("measuredLoss", trial.method().lateLoss(0.5))
          .put("measuredError", trial.method().end().last(trial.measure()))
          .put(
              "measuredErrorPlain",
              trial.plain().map(plain -> plain.measured().end().averaged(trial.measure())))
          .put("plainMethod", trial.plain().map(plain -> Fields.method(plain.method())));
    }
    return fields;
  }

  static Json addScheme(Json fields, Scheme scheme) {
    return fields
        .put("method", method(scheme.method()))
        .put("estimator", scheme.estimator().label())
        .put("refresh", scheme.refresh())
        .put("prox", scheme.prox());
  }

  static Json addRun(Json fields, Horizon horizon) {
    return fields
        .put("measure", horizon.measure().label())
        .put("steps", horizon.steps())
        .put("distance", horizon.distance())
        .put("averaging", Optional.empty());
  }

  private static Json method(ReducedMethod method) {
    if (method instanceof Momentum momentum) {
      return Fields.method(momentum);
    }
    Json json =
        new Json()
            .put("alpha", Optional.empty())
            .put("beta", Optional.empty())
            .put("gamma", Optional.empty());
    ReducedJson.parameters(method).forEach(json::put);
    return json;
  }
}
