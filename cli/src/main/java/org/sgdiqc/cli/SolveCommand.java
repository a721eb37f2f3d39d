package org.sgdiqc.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.SolverFlags;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.report.SolutionReport;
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
    Solution solution;
    try {
      solution = solver.solve(text);
    } catch (IllegalArgumentException e) {
      throw e instanceof InvalidInputException
          ? e
          : new InvalidInputException(file + ": " + e.getMessage(), e);
    } catch (SolverException e) {
      solution = new Solution.Failed(String.valueOf(e.getMessage()));
    }
    boolean lost = SolutionReport.point(solution).isEmpty() && solution instanceof Solution.Failed;
    if (lost && solution instanceof Solution.Failed failed) {
      spec.commandLine().getErr().println("error: " + failed.reason());
    }
    spec.commandLine()
        .getOut()
        .print(json ? SolutionReport.fields(solution) + "\n" : SolutionReport.text(solution));
    return lost ? Launcher.BROKEN : Launcher.SUCCESS;
  }
}
