package org.sgdiqc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.question.Answer;
import org.sgdiqc.report.Export;
import picocli.CommandLine.Option;

/** The options that turn a certified method into an optimiser. */
final class ExportFlags {
  @Option(
      names = "--export",
      paramLabel = "pytorch|numpy",
      description = "Print the optimiser as Python; the table then goes to standard error.")
  private @Nullable Export target;

  @Option(
      names = "--export-file",
      paramLabel = "FILE",
      description = "Save that code instead of printing it.")
  private @Nullable Path file;

  boolean isRequested() {
    return target != null;
  }

  List<Path> files() {
    if (file != null && target == null) {
      throw new InvalidInputException(
          "--export-file " + file + " needs --export pytorch or --export numpy");
    }
    return file == null ? List.of() : List.of(file);
  }

  Optional<String> source(Answer answer, PrintWriter err) {
    if (target != null && answer.headline().status() != Status.CERTIFIED) {
      err.println("warning: nothing is exported, as the method is not certified");
      return Optional.empty();
    }
    return Optional.ofNullable(target).map(language -> language.source(answer));
  }
}
