package org.sgdiqc.cli;

import org.sgdiqc.report.Wording;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.SolverFlags;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.Sdpa;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.SolverException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sgd-iqc solve}. */
@Command(
    name = "solve",
    mixinStandardHelpOptions = true,
    description = "Solve one SDP in SDPA sparse format. The answer is numerical, not a proof.",
    footer = {"%nExample:", "  sgd-iqc solve problem.dat-s --solver csdp --json"})
final class SolveCommand implements Callable<Integer> {
  private static final int MAX_CHARACTERS = 50_000_000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Minimise c'x subject to sum x_i F_i - F_0 >= 0.")
  private Path file;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Mixin private SolverFlags solver;

  @Override
  public Integer call() {
    // The numbers are ASCII, so a comment may be in any code page.
    String text = TextFiles.read(file, MAX_CHARACTERS, StandardCharsets.ISO_8859_1);
    Sdp sdp;
    try {
      sdp = Sdpa.parse(text);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
    Solution solution;
    try {
      solution = solver.solver().solve(sdp);
    } catch (SolverException e) {
      solution = new Solution.Failed(String.valueOf(e.getMessage()));
    }
    Json fields = new Json().put("status", solution.status()).put("objective", Optional.empty());
    String table = Wording.line("Status", solution.status());
    if (solution instanceof Solution.Optimal optimal) {
      fields
          .put("objective", optimal.objective())
          .put("error", optimal.error())
          .put("x", Arrays.stream(optimal.x()).boxed().toList());
      table +=
          Wording.line("Objective", Numbers.format(optimal.objective(), 10))
              + Wording.line("Error", "about " + Numbers.format(optimal.error(), 2));
    } else if (solution instanceof Solution.Failed failed) {
      fields.put("message", failed.reason());
      spec.commandLine().getErr().println("error: " + failed.reason());
    }
    spec.commandLine().getOut().print(json ? fields + "\n" : table);
    return solution instanceof Solution.Failed ? Launcher.BROKEN : Launcher.SUCCESS;
  }
}
