package org.sgdiqc.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.sgdiqc.console.ThreadFlags;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.Simulate;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.Wording;
import org.sgdiqc.report.plot.TrialFigure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sgd-iqc simulate}. */
@Command(
    name = "simulate",
    mixinStandardHelpOptions = true,
    description = {
      "What happens on my data?",
      "Derives m, l and the noise, synthesizes a method or takes the given one, and runs it beside"
          + " GD and Nesterov."
    },
    footer = {
      "%nExample:",
      "  sgd-iqc simulate examples/clusters.csv --target class --loss logistic \\",
      "      --l2 0.05 --standardize --batch 16"
    })
final class SimulateCommand extends Asking {
  @Parameters(paramLabel = "DATA", description = "A table, a workbook, an array or a LIBSVM file.")
  private String file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where simulation.csv, .tex and .png go (default: here).")
  private Path folder = Path.of(".");

  @Mixin private Results results;
  @Mixin private ExportFlags export;
  @Mixin private ThreadFlags threads;

  @Override
  Set<Input> inputs() {
    return Simulate.INPUTS;
  }

  @Override
  Question question() {
    Map<Input, String> values = flags();
    values.put(Input.DATA, file);
    return new Question(values, Input::flag);
  }

  @Override
  public Integer call() {
    Question question = question();
    return results.guard(
        question.files(),
        export.files(),
        Generated.figure(folder, TrialFigure.NAME),
        () -> run(question));
  }

  private int run(Question question) {
    Answer answer;
    try (Workers workers = new Workers(threads.count(), "runs")) {
      answer = Simulate.answer(question, context(), workers);
    }
    FileSet files = TrialFigure.of(answer).addTo(new FileSet(), folder, results.err());
    return results.deliver(
        answer,
        Wording.line("Plot", folder.resolve(TrialFigure.NAME) + ".csv, .tex and .png"),
        export,
        files);
  }
}
