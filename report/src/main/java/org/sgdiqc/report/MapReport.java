package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.SettingsMap;
import org.sgdiqc.question.Setup;
import org.sgdiqc.report.plot.MapLayout;

/** A map in words, and as JSON. */
public final class MapReport {
  private static final Digits FEW = Digits.FEW;

  private MapReport() {}

  /** The short form leaves what a PyTorch loop must do to the page, which gives the call. */
  public static String text(MapLayout layout, boolean verbose) {
    SettingsMap map = layout.map;
    Map<String, String> lines = grounds(map);
    if (!verbose) {
      lines.remove("PyTorch");
      map.setup().data().ifPresent(objective -> lines.put("Data", Claims.shape(objective)));
    }
    return Wording.wrap(summary(map), Wording.WIDTH)
        + "\n\n"
        + lines.entrySet().stream()
            .map(line -> Wording.line(line.getKey(), line.getValue()))
            .collect(Collectors.joining())
        + (layout.outside().isEmpty() ? "" : Wording.line("Note", layout.outside()));
  }

  private static long count(SettingsMap map, Status status) {
    return map.cells().stream().filter(cell -> cell.status() == status).count();
  }

  static String summary(SettingsMap map) {
    long certified = count(map, Status.CERTIFIED);
    long unstable = count(map, Status.UNSTABLE);
    return Text.of(
        "Of {} settings, {} are certified, {} are unstable in the worst case, and {} are"
            + " undecided.{}{}",
        map.cells().size(),
        certified,
        unstable,
        map.cells().size() - certified - unstable,
        map.best()
            .map(cell -> " The best certified one is " + setting(cell) + ". " + bounds(cell))
            .orElse(""),
        Wording.restsOn(map.setup().options().iqc()));
  }

  private static String setting(SettingsMap.Cell cell) {
    return "lr = " + Numbers.format(cell.lr()) + ", momentum = " + Numbers.format(cell.momentum());
  }

  static String bounds(SettingsMap.Cell cell) {
    if (cell.status() != Status.CERTIFIED) {
      return (cell.status() == Status.UNSTABLE
              ? "It fails on some problem with these constants"
              : Wording.capital(Wording.meaning(cell.status())))
          + "."
          + cell.rateLowerBound()
              .map(lower -> " The worst rate is at least " + FEW.rateDown(lower) + ".")
              .orElse("");
    }
    return cell.rate()
            .map(
                rate ->
                    "Its worst rate is "
                        + cell.rateLowerBound()
                            .map(lower -> "from " + FEW.rateDown(lower) + " to ")
                            .orElse("at most ")
                        + FEW.rateUp(rate))
            .orElseGet(
                () ->
                    "After 1000 steps its average has an excess loss of at most "
                        + FEW.up(cell.error().orElseThrow()))
        + cell.lossFloor()
            .map(
                floor -> floor.signum() == 0 ? "" : ", and its loss floor at most " + FEW.up(floor))
            .orElse("")
        + ".";
  }

  static Map<String, String> grounds(SettingsMap map) {
    Setup setup = map.setup();
    Map<String, String> lines = new LinkedHashMap<>();
    map.own().ifPresent(answer -> lines.put("Your setting", Verdict.of(answer)));
    if (!map.edge().isEmpty()) {
      lines.put(
          "The edge",
          "shows the largest learning rates that converge on these very data. It is "
              + (map.edgeIsExact() ? "exact but for rounding" : "an estimate near the minimiser")
              + ", and no certificate.");
    }
    setup.data().ifPresent(objective -> lines.put("Data", Claims.data(setup, objective)));
    TorchCall.duties(setup).ifPresent(duties -> lines.put("PyTorch", duties));
    lines.put(
        "Assumes",
        Claims.assumptions(setup)
            + (setup.problem().sampling().effectiveBatch().isEmpty()
                ? ""
                : " The noise at the minimiser is at most "
                    + Numbers.format(setup.problem().noise())
                    + ".")
            + (setup.problem().isMerelyConvex()
                ? " The start is within "
                    + setup
                        .data()
                        .map(objective -> Numbers.format(objective.distance()))
                        .orElse("1")
                    + " of a minimiser."
                : ""));
    return lines;
  }

  private static Json fields(SettingsMap.Cell cell) {
    return new Json()
        .put("lr", cell.lr())
        .put("momentum", cell.momentum())
        .put("status", cell.status().label())
        .put("rate", cell.rate())
        .put("rateLowerBound", cell.rateLowerBound())
        .put("lossFloor", cell.lossFloor())
        .put("error", cell.error());
  }

  public static Json fields(SettingsMap map) {
    return Fields.addSetup(new Json().put("summary", summary(map)), map.setup())
        .put("best", map.best().map(MapReport::fields))
        .put("own", map.own().map(Fields::of))
        .put(
            "edge",
            IntStream.range(0, map.edge().size())
                .mapToObj(
                    k ->
                        new Json()
                            .put("momentum", map.momenta().get(k))
                            .put("largestLr", map.edge().get(k))
                            .put("exact", map.edgeIsExact()))
                .toList())
        .put("cells", map.cells().stream().map(MapReport::fields).toList());
  }
}
