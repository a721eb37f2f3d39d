package org.sgdiqc.report;

import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.CertificateJson;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Iqcs;

/** What a checked certificate states. */
public final class ProofReport {
  private ProofReport() {}

  public static Json fields(Certificate certificate, Optional<String> failure) {
    Status status = failure.isEmpty() ? Status.CERTIFIED : Status.NOT_CERTIFIED;
    Json fields =
        new Json()
            .put("status", status.label())
            .put("valid", failure.isEmpty())
            .put("failedCondition", failure)
            .put("rate", Optional.empty())
            .put("variance", Optional.empty());
    if (failure.isEmpty() && certificate.claim() instanceof Certificate.Rate rate) {
      fields.put("rate", Numbers.round(rate.rho(), 40, RoundingMode.CEILING));
    } else if (failure.isEmpty() && certificate.claim() instanceof Certificate.Variance variance) {
      fields.put("variance", Numbers.round(variance.bound(), 40, RoundingMode.CEILING));
    }
    if (failure.isEmpty() && certificate.claim() instanceof Certificate.LossFloor floor) {
      fields.put("lossFloor", Numbers.round(floor.bound(), 40, RoundingMode.CEILING));
    } else if (failure.isEmpty() && certificate.claim() instanceof Certificate.AfterSteps after) {
      Fields.addError(fields, result(certificate, after)).put("noise", after.noise());
    }
    return fields
        .put("claim", CertificateJson.name(certificate.claim()))
        .put("meanM", certificate.mean().m())
        .put("meanL", certificate.mean().l())
        .put("method", Fields.method(certificate.method()))
        .put("m", certificate.functions().m())
        .put("l", certificate.functions().l())
        .put("effectiveBatch", certificate.effectiveBatch())
        .put("iqc", certificate.iqc().family().name())
        .put("order", certificate.iqc().order())
        .put(
            "constant",
            failure.isEmpty() && certificate.claim() instanceof Certificate.Rate
                ? Optional.of(certificate.constant())
                : Optional.empty())
        .put("trustsPlugin", !Iqcs.isBuiltIn(certificate.iqc()));
  }

  public static String text(Certificate certificate) {
    return Wording.line("Status", "valid: every condition holds in exact arithmetic")
        + Wording.line("Method", Wording.method(certificate.method()))
        + Wording.line("Proved", claim(certificate))
        + Wording.line(
            "Assumes",
            Claims.functions(certificate.functions(), certificate.mean())
                + certificate
                    .effectiveBatch()
                    .map(
                        batch ->
                            " Batches are independent, of generalized size "
                                + Numbers.format(batch)
                                + ".")
                    .orElse(" Every step uses the full gradient."))
        + Wording.line("Multiplier", Wording.multiplier(certificate.iqc()));
  }

  private static String claim(Certificate certificate) {
    Certificate.Claim claim = certificate.claim();
    if (claim instanceof Certificate.Rate rate) {
      return Claims.rate(
          certificate.constant(), Numbers.format(rate.rho()).replaceAll(".*/.*", "($0)"));
    }
    if (claim instanceof Certificate.AfterSteps after) {
      return Claims.error(result(certificate, after), after.noise());
    }
    return claim instanceof Certificate.LossFloor floor
        ? Claims.floors(
            BigFraction.ONE, Optional.empty(), Optional.of(Numbers.format(floor.bound())))
        : Claims.floors(
            BigFraction.ONE,
            Optional.of(Numbers.format(((Certificate.Variance) claim).bound())),
            Optional.empty());
  }

  private static ErrorResult result(Certificate certificate, Certificate.AfterSteps claim) {
    return new ErrorResult(
        Status.CERTIFIED,
        Optional.of(Numbers.round(claim.bound(), 40, RoundingMode.CEILING)),
        Optional.of(certificate),
        false,
        claim.horizon());
  }
}
