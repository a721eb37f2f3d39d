package org.sgdiqc.cli;

import org.sgdiqc.question.Answer;
import org.sgdiqc.data.Loss;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Minimiser;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Schedule;
import org.sgdiqc.question.Trial;
import org.sgdiqc.report.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.console.ProofFlags;
import org.sgdiqc.console.ThreadFlags;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.Batches;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.io.AtomicFiles;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;
import org.sgdiqc.synthesis.Tuned;
import org.sgdiqc.synthesis.Tuning;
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
final class SimulateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DATA", description = "A CSV or LIBSVM file.")
  private Path file;

  @Mixin private DatasetFlags dataFlags;

  @Option(
      names = "--loss",
      paramLabel = "squared|logistic",
      required = true,
      description = "The loss of one row.")
  private Loss loss = Loss.SQUARED;

  @Option(
      names = "--l2",
      paramLabel = "LAMBDA",
      required = true,
      description = "The weight of the penalty LAMBDA/2 |z|^2, which is also m.")
  private String l2 = "";

  @Option(
      names = "--standardize",
      description = "Give each feature mean 0 and population deviation 1.")
  private boolean standardize;

  @Option(
      names = "--batch",
      paramLabel = "B|full",
      required = true,
      description = "The batch size.")
  private String batch = "";

  @Option(names = "--without-replacement", description = "Draw each batch without replacement.")
  private boolean withoutReplacement;

  @Option(
      names = "--steps",
      paramLabel = "T",
      description = "The length of a run (default: enough to reach the floor).")
  private @Nullable Integer steps;

  @Option(
      names = "--repetitions",
      paramLabel = "R",
      description = "The number of runs (default: up to 20).")
  private @Nullable Integer repetitions;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the batches (default: 0).")
  private long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where simulation.csv, .tex and .png go (default: here).")
  private Path folder = Path.of(".");

  @Mixin private MethodFlags methodFlags;
  @Mixin private Results results;
  @Mixin private ExportFlags export;
  @Mixin private ProofFlags proof;
  @Mixin private ThreadFlags threads;

  @Override
  public Integer call() {
    List<Path> files = new ArrayList<>(List.of(file));
    methodFlags.file().ifPresent(files::add);
    List.of(".csv", ".tex", ".png")
        .forEach(ending -> files.add(folder.resolve(Trial.NAME + ending)));
    files.addAll(export.files());
    return results.guard(files, this::run);
  }

  private int run() {
    BigFraction penalty = Numbers.parse("--l2", l2);
    if (Numbers.signum(penalty) <= 0) {
      throw new InvalidInputException(
          "--l2 must be positive, as it makes the components strongly convex, but is " + l2);
    }
    ProofOptions options = proof.options();
    Consumer<String> notes = note -> results.err().println("note: " + note);
    Regression objective =
        new Regression(dataFlags.read(file, notes), loss, penalty, standardize, notes);
    FunctionClass functions = objective.functions();
    if (functions.kappa() > Analysis.MAX_KAPPA) {
      throw new InvalidInputException(
          "kappa = l / m is "
              + Numbers.format(functions.kappa(), 3)
              + " on these data, more than the limit of 1e12; try --standardize or a larger --l2");
    }
    Sampling sampling =
        Sampling.parse(
            batch,
            withoutReplacement ? OptionalLong.of(objective.samples()) : OptionalLong.empty());
    AtomicFiles.requireFolder(folder);
    double[] minimiser = Minimiser.of(objective);
    Analysis analysis =
        Analysis.of(
            new Problem(functions, sampling, objective.irreducibleVariance(minimiser)), options);
    Design design =
        methodFlags
            .method(analysis.problem())
            .map(given -> new Design(given, analysis.rate(given)))
            .orElseGet(() -> fastest(analysis));
    Answer answer = Answer.of(analysis, design.method(), design.rate());
    Trial trial = trial(objective, minimiser, analysis, answer);
    Schedule schedule = trial.schedule();
    if (!schedule.settled() && design.rate().status() == Status.CERTIFIED) {
      notes.accept(
          schedule.steps()
              + " steps may be too few to reach the floor; ask for more with --steps, or lower"
              + " kappa with --standardize or --l2");
    }
    int code =
        results.deliver(
            answer,
            text(objective, answer.problem(), trial),
            fields ->
                addFields(fields, objective, answer.problem(), trial)
                    .put("minimiser", Arrays.stream(minimiser).boxed().toList()),
            export);
    trial.figure().write(folder, results.err());
    return code;
  }

  private String text(Regression objective, Problem problem, Trial trial) {
    String data =
        String.format(
            Locale.ROOT,
            "%d rows, %d features and a constant; kappa = %s, irreducible variance = %s",
            objective.samples(),
            objective.dimension() - 1,
            Numbers.format(problem.functions().kappa(), 5),
            Numbers.format(problem.noise()));
    String measured =
        String.format(
            Locale.ROOT,
            "floor = %s (GD: %s, Nesterov: %s), over the last half of %d steps in %d runs",
            floor(trial.method()),
            floor(trial.descent()),
            floor(trial.nesterov()),
            trial.schedule().steps(),
            trial.schedule().repetitions());
    return Wording.line("Data", data)
        + Wording.line("Measured", measured)
        + Wording.line("Plot", folder.resolve(Trial.NAME) + ".csv, .tex and .png");
  }

  private static Json addFields(Json fields, Regression objective, Problem problem, Trial trial) {
    return fields
        .put("samples", objective.samples())
        .put("irreducibleVariance", problem.noise())
        .put("measuredVariance", trial.method().floor())
        .put("measuredVarianceGd", trial.descent().floor())
        .put("measuredVarianceNesterov", trial.nesterov().floor())
        .put("steps", trial.schedule().steps())
        .put("repetitions", trial.schedule().repetitions())
        .put("floorReached", trial.schedule().settled());
  }

  private static Design fastest(Analysis analysis) {
    if (Synthesis.supports(analysis.options().iqc())) {
      return Synthesis.of(analysis.problem(), analysis.options()).fastest();
    }
    Tuned tuned = Tuning.of(analysis.problem(), analysis.options()).fastest();
    return new Design(tuned.method(), tuned.rate());
  }

  private Trial trial(Regression objective, double[] minimiser, Analysis analysis, Answer answer) {
    Sampling sampling = analysis.problem().sampling();
    List<Method> methods =
        List.of(
            answer.method(),
            Methods.gradientDescent(analysis.problem()),
            Methods.nesterov(analysis.problem()));
    double start = Arrays.stream(minimiser).map(z -> z * z).sum();
    double floor =
        answer.variance().lowerBound().map(bound -> bound.value().doubleValue()).orElse(start);
    double needed = Trial.stepsToFloor(answer.practicalRate(), start, floor);
    double descent = Trial.stepsToFloor(analysis.rate(methods.get(1)), start, floor);
    double rows = new Batches(sampling, objective.samples(), seed).get().length;
    // Drawing a row and evaluating its loss costs about as much as 40 features.
    Schedule schedule =
        Schedule.of(
            Optional.ofNullable(steps),
            Optional.ofNullable(repetitions),
            needed,
            Double.isFinite(needed) ? Math.max(needed, descent) : descent,
            methods.size() * (rows + 4) * (objective.dimension() + 40),
            sampling.effectiveBatch().isPresent());
    try (Workers workers = new Workers(threads.count(), "runs", results.err())) {
      List<Measurement> runs =
          workers.map(
              methods,
              method ->
                  Measurement.of(method, objective, minimiser, sampling, schedule, seed, workers));
      return new Trial(
          schedule,
          runs.get(0),
          runs.get(1),
          runs.get(2),
          answer.practicalRate(),
          answer.variance());
    }
  }

  private static String floor(Measurement measurement) {
    return measurement.floor() < 1e100 ? Numbers.format(measurement.floor(), 4) : "diverged";
  }
}
