package org.sgdiqc.cli;

import org.sgdiqc.question.Answer;
import org.sgdiqc.report.Wording;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.LeastBatch;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

/**
 * The outcome of {@code analyze --least-batch}.
 *
 * @param target the rate to reach; empty for any convergence
 * @param answer the bounds at the least batch size, or with full gradients if there is none
 */
record BatchReport(LeastBatch found, Optional<BigDecimal> target, Answer answer) {
  static BatchReport search(
      Problem full,
      OptionalLong samples,
      Method method,
      Optional<BigDecimal> target,
      ProofOptions options) {
    LeastBatch found = LeastBatch.of(full.functions(), samples, method, target, options);
    OptionalLong least = found.certified();
    Problem problem =
        least.isPresent() ? full.withSampling(Sampling.of(least.getAsLong(), samples)) : full;
    Analysis analysis = Analysis.of(problem, options);
    RateResult rate = analysis.rate(method);
    // The search's answer may be a hair above a target that has just been proved.
    if (least.isPresent()
        && target.isPresent()
        && rate.value().orElse(BigDecimal.ONE).compareTo(target.get()) > 0) {
      rate = analysis.proveRate(method, target.get());
    }
    return new BatchReport(found, target, Answer.of(analysis, method, rate));
  }

  /** Certified only if some batch size reaches the target. */
  Status status() {
    if (found.certified().isPresent() || answer.rate().status() != Status.CERTIFIED) {
      return answer.rate().status();
    }
    return found.loose() ? Status.SOLVER_FAILED : Status.NOT_CERTIFIED;
  }

  String text() {
    return Wording.line("Least batch", certified()) + Wording.line("Diverges", unstable());
  }

  private String certified() {
    String goal = target.map(rate -> "reach the rate " + Numbers.format(rate)).orElse("converge");
    if (found.certified().isEmpty()) {
      return "none is certified to " + goal + "; the bounds above are for full gradients";
    }
    return found.certified().getAsLong()
        + " or more is certified to "
        + goal
        + (found.loose() ? "; the solver gave up on some smaller ones" : "");
  }

  private String unstable() {
    if (found.unstable().isPresent()) {
      return "at " + found.unstable().getAsLong() + " or less, on a quadratic";
    }
    return found.alwaysUnstable()
        ? "at every batch size"
        : "at no batch size, on the quadratics tried";
  }

  Json addTo(Json fields) {
    return fields
        .put("status", status().label())
        .put("leastBatch", found.certified())
        .put("largestUnstableBatch", found.unstable())
        .put("alwaysUnstable", found.alwaysUnstable());
  }
}
