package org.sgdiqc.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.Tune;
import org.sgdiqc.report.Fields;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.FrontFigure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sgd-iqc tune}. */
@Command(
    name = "tune",
    mixinStandardHelpOptions = true,
    description = {
      "Which method is best after T steps, least noisy at a rate, or fastest under a floor?",
      "The search is local; each result is certified exactly."
    },
    footer = {
      "%nExamples:",
      "  sgd-iqc tune --m 0 --l 1 --batch 8 --steps 1000 --distance 10",
      "  sgd-iqc tune --kappa 100 --batch 5 --rate 0.96",
      "  sgd-iqc tune --kappa 100 --batch 5 --variance 20 --form nesterov",
      "  sgd-iqc tune --kappa 100 --batch 25 --front --out front"
    })
final class TuneCommand extends Asking {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files of the front go (default: here).")
  private @Nullable Path out;

  @Mixin private Results results;
  @Mixin private ExportFlags export;

  @Override
  Set<Input> inputs() {
    return Tune.INPUTS;
  }

  @Override
  public Integer call() {
    Question question = question();
    if (question.has(Input.FRONT)) {
      Path folder = Objects.requireNonNullElse(out, Path.of("."));
      return results.guard(
          question.files(),
          export.files(),
          Generated.figure(folder, FrontFigure.NAME),
          () -> front(question, folder));
    }
    if (out != null) {
      throw new InvalidInputException(
          "--out " + out + " needs --front; to save a method, use --export-file or --certificate");
    }
    return results.answer(question, export, () -> Tune.answer(question, context()));
  }

  private int front(Question question, Path folder) {
    if (export.isRequested() || !results.files().isEmpty()) {
      throw new InvalidInputException(
          "--front gives many methods; to export or certify one of them, pass its rate to --rate");
    }

    Tune.Front front = Tune.front(question, context());
    Figure figure = FrontFigure.of(front.methods(), front.setup().analysis());
    results
        .out()
        .print(
            results.json() ? Fields.of(front, results::withTraining) + "\n" : figure.table().csv());
    figure.addTo(new FileSet(), folder, results.err()).write();
    results.err().println(figure.caption() + " Saved as " + folder.resolve(figure.name()) + ".*");
    return Launcher.SUCCESS;
  }
}
