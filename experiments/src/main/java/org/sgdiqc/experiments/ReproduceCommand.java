package org.sgdiqc.experiments;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.ProofFlags;
import org.sgdiqc.console.ThreadFlags;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.question.PluginCheck;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.Wording;
import org.sgdiqc.report.plot.FrontFigure;
import org.sgdiqc.synthesis.Synthesis;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Computes every figure from scratch: the main job of this module, and {@code sgd-iqc reproduce}.
 */
@Command(
    name = "reproduce",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = "Compute the paper's figures, and ours, as CSV, pgfplots and PNG.",
    footer = {
      "%nExamples:",
      "  sgd-iqc reproduce",
      "  sgd-iqc reproduce --iqc componentwise --out my-figures"
    })
public final class ReproduceCommand implements Callable<Integer> {
  /** Known beforehand, so that a file in the way is found before the work. */
  static final List<String> FIGURES =
      List.of(
          "nesterov-convergence",
          "asymptotic-variance",
          "synthesis-iterations",
          "synthesis-rates",
          "parallelism-cost",
          "noise-rejection",
          "iterations-saved",
          "safety-map",
          "true-rates",
          "critical-batch",
          "convex-bound",
          "estimator-passes",
          "estimator-runs",
          "recipe-passes",
          "last-iterate",
          "delay",
          FrontFigure.NAME);

  /** The longest searches start first, and the rest fills the other cores. */
  private static final List<Function<Study, Chapter>> CHAPTERS =
      List.of(
          NoiseFigures::front,
          RecipeFigures::passes,
          InstanceFigures::of,
          RateFigures::of,
          NoiseFigures::of,
          SavingsFigure::of,
          SafetyMap::of,
          TrueRatesFigure::of,
          HorizonFigures::criticalBatch,
          HorizonFigures::convex,
          EstimatorFigures::of,
          RecipeFigures::lastIterate,
          DelayFigure::of);

  private final List<Function<Study, Chapter>> work;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go (default: figures).")
  private Path folder = Path.of("figures");

  @Mixin private ProofFlags proof;
  @Mixin private ThreadFlags threads;

  public ReproduceCommand() {
    this(CHAPTERS);
  }

  ReproduceCommand(List<Function<Study, Chapter>> work) {
    this.work = work;
  }

  /** Returns normally on success, since under {@code mvn exec:java} an exit would end Maven too. */
  public static void main(String[] args) {
    int code = Launcher.run(new CommandLine(new ReproduceCommand()), args);
    if (code != Launcher.SUCCESS) {
      System.exit(code);
    }
  }

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    ProofOptions options = proof.options(Iqcs.zamesFalb(1));
    Generated.requireReplaceable(
        Stream.concat(
                Documents.files(folder).stream(),
                FIGURES.stream().flatMap(name -> Generated.figure(folder, name).stream()))
            .toList());
    // The figures go up to this condition number.
    PluginCheck.of(proof.trustsPlugins())
        .require(options.iqc(), FunctionClass.ofKappa(100), FunctionClass.ofKappa(1e4));
    FileSet files = new FileSet();
    List<Chapter> chapters;
    int shortfalls;
    try (Workers workers = new Workers(threads.count(), "figures")) {
      Study study = new Study(options, workers);
      chapters = new ArrayList<>(workers.map(work, chapter -> chapter.apply(study)));
      chapters.sort(
          Comparator.comparingInt(chapter -> FIGURES.indexOf(chapter.figures().get(0).name())));
      chapters.replaceAll(chapter -> chapter.restingOn(options.iqc()));
      workers.map(
          chapters.stream().flatMap(chapter -> chapter.figures().stream()).toList(),
          figure -> figure.addTo(files, folder, err));
      shortfalls = study.shortfalls();
    }
    String provenance =
        Text.of(
            "Bounds use the multiplier {}, and the {} solver; each passed the exact check.{}",
            options.iqc(),
            proof.solverName(),
            Wording.restsOn(options.iqc()));
    if (!Synthesis.supports(options.iqc())) {
      provenance +=
          " This multiplier cannot synthesize, so a synthesized curve shows the best rate that it"
              + " certifies for the built-in multipliers' designs.";
    }
    if (shortfalls > 0) {
      String warning =
          shortfalls
              + " bounds are looser than the tolerance, or missing, because the solver gave up.";
      err.println("warning: " + warning);
      provenance += " " + warning;
    }
    Documents.addTo(files, folder, chapters, provenance);
    files.write();
    spec.commandLine()
        .getOut()
        .println("Wrote the figures to " + folder + "; start with " + folder.resolve("README.md"));
    return Launcher.SUCCESS;
  }
}
