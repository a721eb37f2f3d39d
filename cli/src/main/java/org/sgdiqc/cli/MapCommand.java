package org.sgdiqc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.console.ThreadFlags;
import org.sgdiqc.console.Workers;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.SettingsMap;
import org.sgdiqc.report.Generated;
import org.sgdiqc.report.MapPage;
import org.sgdiqc.report.MapReport;
import org.sgdiqc.report.Wording;
import org.sgdiqc.report.plot.MapFigure;
import org.sgdiqc.report.plot.MapLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code sgd-iqc map}. */
@Command(
    name = "map",
    mixinStandardHelpOptions = true,
    description = {
      "Which learning rates and momenta are safe?",
      "Draws the verdicts for torch.optim.SGD; --lr and --momentum mark your own setting."
    },
    footer = {
      "%nExamples:",
      "  sgd-iqc map --kappa 100 --batch 32 --lr 0.5 --momentum 0.9 --out map",
      "  sgd-iqc map --kappa 100 --batch 8 --grid lr=0.01:4:80:log --colour floor"
    })
final class MapCommand extends Asking {
  /** What is no part of the problem, and so is left out of the commands that the page shows. */
  private static final Set<String> OWN =
      Set.of(
          "--out",
          "--grid",
          "--colour",
          "--json",
          "--threads",
          "--lr",
          "--momentum",
          "--nesterov",
          "--in-memory",
          "--verbose",
          "--dump-sdp");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where map.csv, .tex, .png and .html go (default: here).")
  private Path folder = Path.of(".");

  @Option(
      names = "--grid",
      paramLabel = "NAME=VALUES",
      description =
          "The values of lr or of momentum: a,b,c or FROM:TO:COUNT[:log]; may be repeated.")
  private List<String> grid = new ArrayList<>();

  @Option(
      names = {"--colour", "--color"},
      paramLabel = "rate|floor",
      description = "What the colour of a certified setting shows (default: rate).")
  private MapLayout.Colouring colouring = MapLayout.Colouring.RATE;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  /** The data come from Python, in a file that will be gone. */
  @Option(names = "--in-memory", hidden = true)
  private boolean inMemory;

  @Mixin private ThreadFlags threads;

  @Override
  Set<Input> inputs() {
    return SettingsMap.INPUTS;
  }

  @Override
  public Integer call() {
    Question question = question();
    Path page = folder.resolve(MapFigure.NAME + ".html");
    List<Path> generated =
        Stream.concat(Generated.figure(folder, MapFigure.NAME).stream(), Stream.of(page)).toList();
    Results.requireDistinct(Stream.concat(question.files().stream(), generated.stream()).toList());
    Generated.requireReplaceable(generated);
    SettingsMap map;
    try (Workers workers = new Workers(threads.count(), "settings")) {
      map = SettingsMap.of(question, grid, context(), workers);
    }
    PrintWriter err = spec.commandLine().getErr();
    boolean quiet = Numbers.signum(map.setup().problem().noisePower()) == 0;
    if (quiet && colouring == MapLayout.Colouring.FLOOR) {
      err.println("note: without noise every floor is 0, so the colour shows the rate");
    }
    MapLayout layout = new MapLayout(map, quiet ? MapLayout.Colouring.RATE : colouring);
    MapFigure.addTo(new FileSet(), layout, folder, err)
        .put(page, MapPage.html(layout, problemFlags()))
        .write();
    spec.commandLine()
        .getOut()
        .print(
            json
                ? MapReport.fields(map) + "\n"
                : MapReport.text(
                        layout, spec.commandLine().getParseResult().hasMatchedOption("--verbose"))
                    + Wording.line("Map", page + ", and .csv, .tex and .png"));
    return map.cells().stream().anyMatch(cell -> cell.status() == Status.SOLVER_FAILED)
        ? Launcher.BROKEN
        : Launcher.SUCCESS;
  }

  private List<List<String>> problemFlags() {
    List<List<String>> options = new ArrayList<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      if (OWN.contains(flag) || Boolean.FALSE.equals(option.getValue())) {
        continue;
      }
      for (String value : option.arity().max() == 0 ? List.of("") : option.originalStringValues()) {
        options.add(
            option.arity().max() == 0
                ? List.of(flag)
                : value.startsWith("-")
                    ? List.of(flag + "=" + value)
                    : List.of(flag, inMemory && flag.equals("--data") ? "YOUR_DATA.csv" : value));
      }
    }
    return options;
  }
}
