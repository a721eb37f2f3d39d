package org.sgdiqc.cli;

import org.sgdiqc.question.Answer;
import org.sgdiqc.report.Fields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.ProofFlags;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.AtomicFiles;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.FrontFigure;
import org.sgdiqc.synthesis.Form;
import org.sgdiqc.synthesis.Tuned;
import org.sgdiqc.synthesis.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sgd-iqc tune}. */
@Command(
    name = "tune",
    mixinStandardHelpOptions = true,
    description = {
      "Which method is least noisy at a rate, or fastest under a noise floor?",
      "The search is local; each result is certified exactly."
    },
    footer = {
      "%nExamples:",
      "  sgd-iqc tune --kappa 100 --batch 5 --rate 0.96",
      "  sgd-iqc tune --kappa 100 --batch 5 --variance 20 --form nesterov",
      "  sgd-iqc tune --kappa 100 --batch 25 --front --out front"
    })
final class TuneCommand implements Callable<Integer> {
  @Mixin private ProblemFlags problemFlags;

  @Option(
      names = "--rate",
      paramLabel = "R",
      description = "Find the least variance at this rate or better.")
  private @Nullable String rate;

  @Option(
      names = "--variance",
      paramLabel = "V",
      description = "Find the best rate at this variance or less.")
  private @Nullable String variance;

  @Option(
      names = "--front",
      description = "Print the whole trade-off as CSV, and save it as CSV, pgfplots and PNG.")
  private boolean front;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "The points on the front (default: 20).")
  private int points = 20;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files of the front go (default: here).")
  private Path folder = Path.of(".");

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "general (default), or heavy-ball or nesterov, which torch.optim.SGD can run.")
  private String form = "general";

  @Mixin private Results results;
  @Mixin private ExportFlags export;
  @Mixin private ProofFlags proof;

  /**
   * A bound to stay under. A fraction without a decimal form is rounded down, so that it is still
   * met.
   */
  static BigDecimal target(String name, String text) {
    return Numbers.round(Numbers.parse(name, text), 20, RoundingMode.FLOOR);
  }

  @Override
  public Integer call() {
    return results.guard(export.files(), this::run);
  }

  private int run() {
    if (Stream.of(rate != null, variance != null, front).filter(given -> given).count() != 1) {
      throw new InvalidInputException("give exactly one of --rate R, --variance V and --front");
    }
    Analysis analysis = Analysis.of(problemFlags.problem(), proof.options());
    Tuning tuning = Tuning.of(analysis.problem(), analysis.options()).restrictedTo(form());
    if (front) {
      return front(analysis, tuning);
    }
    Tuned tuned =
        rate != null
            ? tuning.leastNoisy(target("rate", rate))
            : tuning.fastestUnder(target("variance", Objects.requireNonNull(variance)));
    return results.deliver(Answer.of(analysis, tuned), "", fields -> fields, export);
  }

  private Form form() {
    for (Form known : Form.values()) {
      if (known.label().equalsIgnoreCase(form)) {
        return known;
      }
    }
    throw new InvalidInputException(
        "--form must be general, heavy-ball or nesterov, but is "
            + InvalidInputException.quote(form));
  }

  private int front(Analysis analysis, Tuning tuning) {
    if (export.isRequested() || !results.files().isEmpty()) {
      throw new InvalidInputException(
          "--front gives many methods; to export or certify one of them, pass its rate to --rate");
    }
    if (Numbers.signum(
            analysis.problem().sampling().varianceFactor().multiply(analysis.problem().noise()))
        == 0) {
      throw new InvalidInputException(
          "with full gradients or --noise 0 every floor is 0, so there is no trade-off; use"
              + " synthesize");
    }
    AtomicFiles.requireFolder(folder);
    List<Tuned> methods = tuning.front(points);
    Figure figure = FrontFigure.of(methods, analysis);
    if (results.json()) {
      List<Json> answers =
          methods.stream().map(tuned -> Fields.of(Answer.of(analysis, tuned))).toList();
      results
          .out()
          .println(new Json().put("status", Status.CERTIFIED.label()).put("front", answers));
    } else {
      results.out().print(figure.table().csv());
    }
    figure.write(folder, results.err());
    results.err().println(figure.caption() + " Saved as " + folder.resolve(figure.name()) + ".*");
    return Launcher.SUCCESS;
  }
}
