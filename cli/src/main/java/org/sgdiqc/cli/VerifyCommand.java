package org.sgdiqc.cli;

import org.sgdiqc.report.Wording;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.PluginFlags;
import org.sgdiqc.core.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sgd-iqc verify}. */
@Command(
    name = "verify",
    mixinStandardHelpOptions = true,
    description = "Is this certificate a proof? Checks it exactly, with no solver.",
    footer = {"%nExample:", "  sgd-iqc verify proof.json"})
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A certificate of a rate or a variance.")
  private Path file;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Mixin private PluginFlags plugins;

  @Override
  public Integer call() {
    Certificate certificate = CertificateFile.read(file, plugins.families());
    Optional<String> failure = certificate.failure();
    spec.commandLine()
        .getOut()
        .print(
            json
                ? fields(certificate, failure) + "\n"
                : failure
                    .map(condition -> "rejected: this condition fails: " + condition + "\n")
                    .orElseGet(() -> text(certificate)));
    return failure.isEmpty() ? Launcher.SUCCESS : Launcher.NO_CERTIFICATE;
  }

  private static Json fields(Certificate certificate, Optional<String> failure) {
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
    return fields;
  }

  private static String text(Certificate certificate) {
    String claim =
        certificate.claim() instanceof Certificate.Rate rate
            ? Wording.rateClaim(certificate, Numbers.format(rate.rho()).replaceAll(".*/.*", "($0)"))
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
        + Wording.line("Multiplier", certificate.iqc().toString());
  }
}
