package org.sgdiqc.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.PluginFlags;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.lyapunov.RecipeFile;
import org.sgdiqc.question.PluginCheck;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.ProofReport;
import org.sgdiqc.report.ProofTex;
import org.sgdiqc.report.plot.WitnessFigure;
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
    description = "Is this certificate a proof? Checks it exactly.",
    footer = {
      "%nExample:",
      "  sgd-iqc verify proof.json",
      "  sgd-iqc verify witness.json --out picture"
    })
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A certificate or a witness.")
  private Path file;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Draw a witness there, as witness.csv, .tex and .png.")
  private @Nullable Path folder;

  @Option(
      names = "--tex",
      description = "Print the theorem and its certificate as LaTeX, for an appendix.")
  private boolean tex;

  @Mixin private PluginFlags plugins;

  /** {@link Launcher} reads it. */
  @Option(names = "--verbose", description = "Show the stack trace of a plug-in that fails.")
  boolean verbose;

  @Override
  public Integer call() {
    if (tex && json) {
      throw new InvalidInputException("give --tex or --json, not both");
    }
    Evidence proof = RecipeFile.read(file, plugins.families());
    if (folder != null) {
      if (!WitnessFigure.draws(proof)) {
        throw Refusal.of(
            "--out draws the witness of a method with plain batches, but {} holds the claim {}",
            file,
            proof.describe().name());
      }
      Generated.requireReplaceable(Generated.figure(folder, WitnessFigure.NAME));
    }
    Optional<String> failure = PluginCheck.of(plugins.trusted()).failure(proof);
    if (tex) {
      // A file that was meant for a paper must not receive a complaint in place of a theorem.
      (failure.isEmpty() ? spec.commandLine().getOut() : spec.commandLine().getErr())
          .print(failure.isEmpty() ? ProofTex.of(proof) : ProofReport.text(proof, failure));
    } else {
      spec.commandLine()
          .getOut()
          .print(
              json ? ProofReport.fields(proof, failure) + "\n" : ProofReport.text(proof, failure));
    }
    if (folder != null && failure.isEmpty()) {
      WitnessFigure.of(proof).addTo(new FileSet(), folder, spec.commandLine().getErr()).write();
    }
    return failure.isEmpty() ? Launcher.SUCCESS : Launcher.NO_CERTIFICATE;
  }
}
