package org.sgdiqc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.Progress;
import org.sgdiqc.console.ThreadFlags;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.question.Cases;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.Sweep;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.SweepLines;
import org.sgdiqc.report.plot.SweepFigure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sgd-iqc sweep}. */
@Command(
    name = "sweep",
    mixinStandardHelpOptions = true,
    description = "Answer many cases at once; CSV on standard output.",
    footer = {
      "%nColumns: task (rate, variance, error or synthesize), and the options of analyze,",
      "spelt like weight_decay. Others are passed through.",
      "%nExamples:",
      "  sgd-iqc sweep examples/cases.csv",
      "  sgd-iqc sweep --grid kappa=10:1e4:20:log --grid batch=1,32 \\",
      "      --task synthesize --plot plot"
    })
final class SweepCommand extends Asking {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A table with one case a row, or - for standard input.")
  private @Nullable Path file;

  @Option(
      names = "--grid",
      paramLabel = "NAME=VALUES",
      description = "Try each of a,b,c or of FROM:TO:COUNT[:log] for this column; may be repeated.")
  private List<String> grid = new ArrayList<>();

  @Option(
      names = "--task",
      paramLabel = "NAME",
      description =
          "What every row asks for: rate (default without a file), variance, error or synthesize.")
  private @Nullable String task;

  @Option(
      names = "--plot",
      paramLabel = "DIR",
      description = "Draw the values there, as sweep.csv, .tex and .png.")
  private @Nullable Path plot;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Answer only the I-th row of every N, with I from 1 to N.")
  private String shard = "1/1";

  @Mixin private ThreadFlags threads;

  private final List<Sweep.Outcome> plotted = new ArrayList<>();

  private int exitCode = Launcher.SUCCESS;

  @Override
  Set<Input> inputs() {
    Set<Input> inputs = Input.of(List.of(Input.Group.DATA, Input.Group.TABLE), Input.DATA);
    inputs.addAll(Cases.SHARED);
    return inputs;
  }

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int mine = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int shards = mine == 0 ? 0 : Integer.parseInt(parts.group(2));
    if (mine < 1 || mine > shards) {
      throw new InvalidInputException(
          "--shard must be I/N with I from 1 to N, but is " + InvalidInputException.quote(shard));
    }
    Question flags = question();
    try (Cases cases =
        Cases.open(Optional.ofNullable(file), grid, Optional.ofNullable(task), flags)) {
      Iterator<CsvTable.Row> rows =
          Stream.generate(cases::next).takeWhile(Optional::isPresent).map(Optional::get).iterator();
      if (plot == null) {
        answer(cases, flags, rows, mine, shards);
        return exitCode;
      }
      if (shards > 1) {
        throw new InvalidInputException(
            "--plot needs all rows, so it does not go with --shard " + shard);
      }
      List<Path> generated = Generated.figure(plot, SweepFigure.NAME);
      Results.requireDistinct(
          Stream.of(Stream.ofNullable(file).toList(), flags.files(), generated)
              .flatMap(List::stream)
              .toList());
      Generated.requireReplaceable(generated);
      List<CsvTable.Row> all =
          Stream.generate(cases::next)
              .takeWhile(Optional::isPresent)
              .map(Optional::get)
              .limit(SweepFigure.MAX_ROWS + 1)
              .toList();
      SweepFigure figure = new SweepFigure(cases, all);
      answer(cases, flags, all.iterator(), 1, 1);
      figure.of(plotted).addTo(new FileSet(), plot, spec.commandLine().getErr()).write();
    }
    return exitCode;
  }

  private void answer(
      Cases cases, Question flags, Iterator<CsvTable.Row> rows, int mine, int shards)
      throws InterruptedException, ExecutionException {
    PrintWriter out = spec.commandLine().getOut();
    Sweep sweep = new Sweep(cases, flags, context());
    SweepLines lines = new SweepLines(sweep.hasEstimators(), sweep.hasRecipes(), sweep.hasOnData());
    out.print(lines.header(cases.header()));
    try (Progress progress = new Progress("rows");
        RowPrinter printer =
            new RowPrinter(
                threads.count(),
                out,
                outcome -> {
                  out.print(lines.of(outcome));
                  note(outcome);
                })) {
      cases.count().ifPresent(count -> progress.expect((int) ((count + shards - mine) / shards)));
      try {
        for (long index = 0; (plot != null || !printer.isUnread()) && rows.hasNext(); index++) {
          CsvTable.Row next = rows.next();
          if (index % shards == mine - 1) {
            printer.add(
                next,
                row -> {
                  Sweep.Outcome outcome = sweep.answer(row);
                  progress.step();
                  return outcome;
                });
          }
        }
      } catch (InvalidInputException unreadable) {
        // The rows before a broken one keep their answers.
        printer.finish();
        throw unreadable;
      }
      printer.finish();
    }
  }

  private void note(Sweep.Outcome outcome) {
    if (plot != null) {
      plotted.add(outcome);
    }
    if (outcome.answer().isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              "error: "
                  + (file == null ? "" : file + ", ")
                  + "row "
                  + outcome.line()
                  + ": "
                  + outcome.complaint());
      exitCode = Math.max(exitCode, Launcher.BAD_INPUT);
    } else if (outcome.answer().get().bound().status() == Status.SOLVER_FAILED) {
      exitCode = Launcher.BROKEN;
    }
  }
}
