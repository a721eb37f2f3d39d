package org.sgdiqc.report;

import java.math.RoundingMode;
import java.util.Optional;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.Status;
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
    return fields
        .put("claim", certificate.claim() instanceof Certificate.Rate ? "rate" : "variance")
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
    String claim =
        certificate.claim() instanceof Certificate.Rate rate
            ? Wording.rateClaim(
                certificate.constant(), Numbers.format(rate.rho()).replaceAll(".*/.*", "($0)"))
            : Wording.varianceClaim(
                "1", Numbers.format(((Certificate.Variance) certificate.claim()).bound()));
    return Wording.line("Status", "valid: every condition holds in exact arithmetic")
        + Wording.line("Method", Wording.method(certificate.method()))
        + Wording.line("Proved", claim)
        + Wording.line(
            "Assumes",
            Wording.functions(certificate.functions())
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
}
