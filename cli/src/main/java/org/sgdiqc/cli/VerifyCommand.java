package org.sgdiqc.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.PluginFlags;
import org.sgdiqc.report.ProofReport;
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
                ? ProofReport.fields(certificate, failure) + "\n"
                : failure
                    .map(condition -> "rejected: this condition fails: " + condition + "\n")
                    .orElseGet(() -> ProofReport.text(certificate)));
    return failure.isEmpty() ? Launcher.SUCCESS : Launcher.NO_CERTIFICATE;
  }
}
