package org.sgdiqc.console;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.FileNames;
import org.sgdiqc.core.io.UnwritableException;
import org.sgdiqc.sdp.SolverException;
import org.sgdiqc.synthesis.UnreachableTargetException;
import picocli.CommandLine;

/**
 * Runs a command with the project's exit codes, and turns every failure into one line. This package
 * serves the cli module too, but is not supported API.
 */
public final class Launcher {
  public static final int SUCCESS = 0;
  public static final int NO_CERTIFICATE = 1;
  public static final int BAD_INPUT = 2;
  public static final int BROKEN = 3;

  private Launcher() {}

  /**
   * A lambda would keep its interface, and with it all of picocli's converters, out of the
   * launcher's class cache.
   */
  private static final class PathConverter implements CommandLine.ITypeConverter<Path> {
    @Override
    public Path convert(String name) {
      return FileNames.of(name);
    }
  }

  /** Runs on the process's own streams, in UTF-8 whatever the locale. */
  public static int run(CommandLine command, String... args) {
    StatusLine.beat();
    try {
      return run(
          command,
          new PrintWriter(StatusLine.below(System.out), false, StandardCharsets.UTF_8),
          new PrintWriter(StatusLine.below(System.err), true, StandardCharsets.UTF_8),
          args);
    } finally {
      StatusLine.finish();
    }
  }

  public static int run(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
    System.setProperty("java.awt.headless", "true");
    command
        .setOut(out)
        .setErr(err)
        .registerConverter(Path.class, new PathConverter())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
    command.setParameterExceptionHandler(
        (e, given) -> {
          err.println(
              "error: "
                  + (e.getCause() instanceof InvalidInputException cause ? cause : e).getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
          err.println("Try --help.");
          return BAD_INPUT;
        });
    command.setExecutionExceptionHandler(
        (e, line, parsed) -> {
          int code = report(e, err);
          if (line.getParseResult().hasMatchedOption("--verbose")
              && !(e instanceof InvalidInputException && e.getCause() == null)) {
            Objects.requireNonNullElse(e.getCause(), e).printStackTrace(err);
          }
          return code;
        });
    int code;
    try {
      code = command.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("error: out of memory; give Java more, as with SGD_IQC_OPTS=-Xmx8g");
      code = BROKEN;
    }
    if (out.checkError()) {
      err.println("error: cannot write to standard output");
      code = BROKEN;
    }
    err.flush();
    return code;
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof OutOfMemoryError memory) {
      throw memory;
    }
    if (failure instanceof InvalidInputException
        || failure instanceof SolverException
        || failure instanceof UnwritableException
        || failure instanceof UnreachableTargetException) {
      err.println("error: " + failure.getMessage());
      if (failure instanceof UnreachableTargetException unreachable) {
        return exitCode(unreachable.status());
      }
      return failure instanceof InvalidInputException ? BAD_INPUT : BROKEN;
    }
    // Thread pools wrap what their tasks throw.
    if (failure.getCause() != null) {
      return report(failure.getCause(), err);
    }
    err.println("error: internal failure, please report it: " + failure);
    return BROKEN;
  }

  public static int exitCode(Status status) {
    return switch (status) {
      case CERTIFIED -> SUCCESS;
      case UNSTABLE, NOT_CERTIFIED -> NO_CERTIFICATE;
      case SOLVER_FAILED -> BROKEN;
    };
  }
}
