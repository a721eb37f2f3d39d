package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ReducedCertificate;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Stated;
import org.sgdiqc.analysis.statement.Statement;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.question.Answer;

/** What a checked proof states. */
public final class ProofReport {
  private ProofReport() {}

  public static Json fields(Evidence proof, Optional<String> failure) {
    Statement statement = proof.describe();
    Statement.Assumptions given = statement.assumptions();
    Json fields =
        new Json()
            .put("status", (failure.isEmpty() ? Status.CERTIFIED : Status.NOT_CERTIFIED).label())
            .put("valid", failure.isEmpty())
            .put("failedCondition", failure)
            .put("rate", Optional.empty())
            .put("variance", Optional.empty())
            .put("claim", statement.name())
            .put("method", Optional.empty());
    Fields.addClasses(fields, given.functions(), given.mean(), given.batch())
        .put("trustsPlugin", proof.plugin().isPresent())
        .put("plugin", proof.plugin());
    Voice.of(statement.algorithm()).addMethod(fields);
    given
        .multiplier()
        .ifPresent(iqc -> fields.put("iqc", iqc.family().name()).put("order", iqc.order()));
    return failure.isPresent()
        ? fields
        : statement
            .claim()
            .as(new ClaimFields(fields))
            .put(
                "statement",
                ClaimText.of(proof, Digits.ALL)
                    + " "
                    + assumptions(statement)
                    + Wording.restsOn(proof.plugin()));
  }

  public static String text(Evidence proof, Optional<String> failure) {
    if (failure.isPresent()) {
      return "rejected: this condition fails: " + failure.get() + "\n";
    }
    Statement statement = proof.describe();
    return Wording.wrap(
            "valid: every condition holds in exact arithmetic." + Wording.restsOn(proof.plugin()),
            Wording.WIDTH)
        + "\n\n"
        + Wording.line("Proved", ClaimText.of(proof, Digits.ALL))
        + Wording.line("Method", Voice.of(statement.algorithm()).method())
        + Wording.line("Assumes", assumptions(statement))
        + statement
            .assumptions()
            .multiplier()
            .map(iqc -> Wording.line("Multiplier", Wording.multiplier(iqc)))
            .orElse("");
  }

  private static String assumptions(Statement statement) {
    Statement.Assumptions given = statement.assumptions();
    return Claims.functions(
            Voice.of(statement.algorithm()).hasComponents(given),
            given.functions(),
            given.mean(),
            given.multiplier().flatMap(Iqc::ownClass))
        + Voice.of(statement.algorithm()).premises(given)
        + (given.anyBatch()
            ? " The batch size does not matter."
            : given
                .batch()
                .map(
                    size ->
                        " Batches are independent, with the effective batch "
                            + Numbers.format(size)
                            + ".")
                .orElse(" Every step uses the full gradient."));
  }

  /** Adds the numbers of a claim. */
  private record ClaimFields(Json fields) implements Stated.Forms<Json> {
    @Override
    public Json rate(BigFraction rho, Optional<BigDecimal> constant) {
      constant.ifPresent(c -> fields.put("constant", c));
      return fields.put("rate", Digits.above(rho));
    }

    @Override
    public Json lastIterate(
        BigFraction rho, BigFraction k, Measure measure, Optional<ReducedCertificate.After> run) {
      run.ifPresent(
          after ->
              Fields.addRun(fields, after.horizon()).put("error", Digits.above(after.bound())));
      return rate(rho, Optional.of(Digits.above(k))).put("measure", measure.label());
    }

    @Override
    public Json floor(Measure measure, BigFraction bound, Stated.Noise noise) {
      return noise(noise)
          .put(measure == Measure.LOSS ? "lossFloor" : "variance", Digits.above(bound));
    }

    @Override
    public Json average(ErrorResult error, BigFraction rho, BigFraction bound, Stated.Noise noise) {
      return Fields.addError(noise(noise), new Answer.After(error.horizon(), error));
    }

    @Override
    public Json decay(
        BigFraction rho, Measure measure, Optional<Stated.Start> start, boolean anyNoise) {
      return rate(rho, start.map(known -> Digits.above(known.distance())))
          .put("measure", measure.label())
          .put("noiseFree", anyNoise);
    }

    @Override
    public Json output(Horizon run, BigFraction noise, BigFraction bound, BigFraction ofGradient) {
      return Fields.addRun(fields, run)
          .put("noise", noise)
          .put("error", Digits.above(bound))
          .put("errorGradientFactor", Digits.above(ofGradient));
    }

    private Json noise(Stated.Noise noise) {
      return fields
          .put("noise", noise.spread())
          .put("gradientNoise", noise.added().orElse(BigFraction.ZERO));
    }

    @Override
    public Json slow(BigFraction rho, LowerBound instance) {
      return fields.put("rateLowerBound", Numbers.round(rho, 40, RoundingMode.FLOOR));
    }
  }
}
