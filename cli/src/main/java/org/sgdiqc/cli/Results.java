package org.sgdiqc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.CertificateFile;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Question;
import org.sgdiqc.report.AnswerText;
import org.sgdiqc.report.Fields;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.Training;
import org.sgdiqc.sdp.SolverException;
import org.sgdiqc.synthesis.UnreachableTargetException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where an answer goes, and their delivery. */
final class Results {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Save the proof of the answer: of the rate, or of the error after T steps.")
  private @Nullable Path rateFile;

  @Option(
      names = "--variance-certificate",
      paramLabel = "FILE",
      description = "Save the proof of the noise floor.")
  private @Nullable Path varianceFile;

  @Option(
      names = "--loss-certificate",
      paramLabel = "FILE",
      description = "Save the proof of the floor of the loss.")
  private @Nullable Path lossFile;

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "Save the proof of the lower bound on the rate; verify --out draws it.")
  private @Nullable Path witnessFile;

  /** Between the jar and the Python package that holds it, and so free to change. */
  @Option(names = "--training", hidden = true)
  private boolean training;

  Json withTraining(Json fields, Answer answer) {
    return training ? fields.put("training", Training.of(answer)) : fields;
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  boolean json() {
    return json;
  }

  List<Path> files() {
    return Stream.of(rateFile, varianceFile, lossFile, witnessFile)
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Runs a command after making sure that it can write its files, and would overwrite neither its
   * input, nor its own output, nor a file that the user did not name.
   */
  int guard(List<Path> inputs, List<Path> named, List<Path> generated, Supplier<Integer> command) {
    requireDistinct(Stream.of(inputs, named, generated, files()).flatMap(List::stream).toList());
    Generated.requireReplaceable(generated);
    Stream.concat(named.stream(), files().stream()).forEach(FileSet::requireWritable);
    try {
      return command.get();
    } catch (SolverException | UnreachableTargetException e) {
      // A script that asked for JSON gets a status, too.
      Status status =
          e instanceof UnreachableTargetException unreachable
              ? unreachable.status()
              : Status.SOLVER_FAILED;
      if (json) {
        out().println(Fields.withoutBounds(status, String.valueOf(e.getMessage())));
      }
      throw e;
    }
  }

  static void requireDistinct(List<Path> files) {
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(identity(file))) {
        throw Refusal.of(
            "{} would be overwritten by another file of this run; choose another name or folder",
            file);
      }
    }
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notThereYet) {
      return file.toAbsolutePath().normalize();
    }
  }

  /**
   * Prints an answer with a command's own additions, then saves its files. Returns the exit code.
   */
  int deliver(Answer answer, String moreText, ExportFlags export, FileSet files) {
    if (varianceFile != null || lossFile != null) {
      answer
          .subject()
          .coverage()
          .requireFloors(
              lossFile == null ? "--variance-certificate" : "--loss-certificate",
              "; use --certificate");
    }
    Optional<String> source = export.source(answer, err());
    Optional<String> inline = source.filter(code -> export.files().isEmpty());

    if (json) {
      Json fields = withTraining(Fields.of(answer), answer);
      inline.ifPresent(code -> fields.put("export", code));
      out().println(fields);
    } else {
      // Exported code has standard output to itself, so that it can be redirected to a file.
      (inline.isPresent() ? err() : out())
          .print(
              AnswerText.of(
                      answer, spec.commandLine().getParseResult().hasMatchedOption("--verbose"))
                  + moreText);
      inline.ifPresent(out()::print);
    }
    export.files().forEach(file -> source.ifPresent(code -> files.put(file, code)));
    int saved = save(files, rateFile, answer.headline());
    saved = Math.max(saved, save(files, varianceFile, answer.variance()));
    saved = Math.max(saved, save(files, lossFile, answer.lossFloor()));
    if (witnessFile != null) {
      save(files, witnessFile, answer.witness(), "there is no lower bound on the rate");
    }
    files.write();
    return Math.max(saved, Launcher.exitCode(answer.status()));
  }

  private int save(FileSet files, @Nullable Path file, Bound bound) {
    if (file == null) {
      return Launcher.SUCCESS;
    }
    save(files, file, bound.evidence(), "there is no certificate (" + bound.status().label() + ")");
    return Launcher.exitCode(bound.status());
  }

  private void save(FileSet files, Path file, Optional<? extends Evidence> proof, String lack) {
    proof.ifPresentOrElse(
        found -> files.put(file, CertificateFile.format(found)),
        () -> err().println("warning: " + file + " was not written, as " + lack));
  }

  /** Guards and delivers an answer that comes with no figure. */
  int answer(Question question, ExportFlags export, Supplier<Answer> answer) {
    return guard(
        question.files(),
        export.files(),
        List.of(),
        () -> deliver(answer.get(), "", export, new FileSet()));
  }
}
