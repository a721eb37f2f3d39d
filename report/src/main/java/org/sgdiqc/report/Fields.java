package org.sgdiqc.report;

import org.sgdiqc.question.Answer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;

/** Answers and methods as the fields of {@code --json}. */
public final class Fields {
  private Fields() {}

  /** The fields that describe an answer. */
  public static Json of(Answer answer) {
    Problem problem = answer.problem();
    RateResult rate = answer.rate();
    VarianceResult variance = answer.variance();
    return new Json()
        .put("status", rate.status().label())
        .put("rate", rate.value())
        .put("rateLowerBound", rate.lowerBound().map(LowerBound::value))
        .put("variance", variance.value())
        .put("varianceLowerBound", variance.lowerBound().map(LowerBound::value))
        .put("method", of(answer.method()))
        .put("varianceStatus", variance.status().label())
        .put("loose", rate.loose() || variance.loose())
        .put("constant", rate.certificate().map(Certificate::constant))
        .put("iterationsPerDecade", Math.ceil(rate.iterationsPerDecade()))
        .put("relaxedRate", answer.relaxed().flatMap(RateResult::value))
        .put(
            "relaxedConstant",
            answer.relaxed().flatMap(RateResult::certificate).map(Certificate::constant))
        .put(
            "rateInstance",
            rate.lowerBound().map(bound -> new Json().put("shareOfL", bound.shareOfL())))
        .put(
            "varianceInstance",
            variance.lowerBound().map(bound -> new Json().put("shareOfL", bound.shareOfL())))
        .put("m", problem.functions().m())
        .put("l", problem.functions().l())
        .put("effectiveBatch", problem.sampling().effectiveBatch())
        .put("noise", problem.noise())
        .put("iqc", answer.options().iqc().family().name())
        .put("order", answer.options().iqc().order());
  }

  public static Json of(Method method) {
    if (method instanceof Momentum momentum) {
      Json json =
          new Json()
              .put("alpha", momentum.alpha())
              .put("beta", momentum.beta())
              .put("gamma", momentum.gamma());
      List<String> exact =
          Stream.of(momentum.alpha(), momentum.beta(), momentum.gamma())
              .map(Numbers::format)
              .toList();
      return exact.stream().anyMatch(text -> text.contains("/")) ? json.put("exact", exact) : json;
    }
    StateSpace system = method.stateSpace();
    return new Json()
        .put("alpha", Optional.empty())
        .put("beta", Optional.empty())
        .put("gamma", Optional.empty())
        .put("A", system.a())
        .put("B", system.b())
        .put("C", system.c());
  }
}
