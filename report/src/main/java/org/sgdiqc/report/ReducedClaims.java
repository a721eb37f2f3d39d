package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.question.ReducedAnswer;

/** What was proved for a scheme and what was assumed, in full sentences. */
final class ReducedClaims {
  private ReducedClaims() {}

  static String of(ReducedAnswer answer, Digits digits) {
    return Stream.of(
            answer.error().map(ReducedAnswer.After::bound),
            Optional.of(answer.rate()),
            answer.relaxed())
        .flatMap(Optional::stream)
        .flatMap(bound -> bound.proof().stream())
        .map(proof -> of(proof, digits))
        .collect(Collectors.joining(" "));
  }

  static String of(ReducedCertificate proof, Digits digits) {
    String error =
        proof.measure() == Measure.LOSS && proof.scheme().prox()
            ? "E F(v_t)-F*"
            : Claims.symbol(proof.measure(), "v_t");
    return proof
        .after()
        .map(
            run ->
                "From rest within R = "
                    + Numbers.format(run.horizon().distance())
                    + " of z*, the last iterate v_t at t = "
                    + run.horizon().steps()
                    + " has "
                    + error
                    + " <= "
                    + digits.up(up(run.bound()))
                    + ".")
        .orElse(
            "From rest, "
                + error
                + " <= "
                + Numbers.format(proof.constant())
                + " * "
                + digits.rateUp(up(proof.rate()))
                + "^(2t-2) * |z_0-z*|^2 for t >= 1.");
  }

  static BigDecimal up(BigFraction bound) {
    return Numbers.round(bound, 40, RoundingMode.CEILING);
  }

  static String estimator(Scheme scheme) {
    if (scheme.alwaysRefreshes()) {
      return "Every step takes the full gradient.";
    }
    return scheme.estimator() == Estimator.SAGA
        ? "SAGA: the first step fills a table with the gradient of each row, and each batch renews"
            + " a share of "
            + Numbers.format(scheme.refresh())
            + " of it."
        : "A variant of loopless SVRG: the first step takes the full gradient, and so does each"
            + " later one with the chance "
            + Numbers.format(scheme.refresh())
            + ". The published method takes a batch step there, and is not covered.";
  }

  static String term(Scheme scheme) {
    return scheme.prox()
        ? " The objective F is their mean plus any closed convex term, which v takes by proximal"
            + " steps."
        : "";
  }

  static String assumptions(ReducedAnswer answer) {
    Problem problem = answer.setup().problem();
    return Claims.functions(problem.functions(), problem.mean(), Optional.empty())
        + (answer.setup().hasKnownTerm()
            ? " The objective F is their mean plus the l1 term or the bounds, which v takes by"
                + " proximal steps."
            : term(answer.scheme()))
        + Claims.decay(answer.setup())
        + (answer.scheme().alwaysRefreshes()
            ? ""
            : " "
                + Claims.batches(answer.setup())
                    .replace(
                        "Every step",
                        answer.scheme().estimator() == Estimator.SAGA
                            ? "Every later step"
                            : "A step without a refresh"));
  }
}
