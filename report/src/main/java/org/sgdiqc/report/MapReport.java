package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.SettingsMap;
import org.sgdiqc.question.Setup;
import org.sgdiqc.question.TorchSgd;
import org.sgdiqc.report.plot.MapLayout;

/** A map in words, as JSON, and as one page of HTML that loads nothing. */
public final class MapReport {
  private static final Digits FEW = Digits.FEW;
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./,:+=@%-]+");

  private MapReport() {}

  public static String text(SettingsMap map) {
    return Wording.wrap(summary(map), Wording.WIDTH)
        + "\n\n"
        + grounds(map).entrySet().stream()
            .map(line -> Wording.line(line.getKey(), line.getValue()))
            .collect(Collectors.joining());
  }

  private static long count(SettingsMap map, Status status) {
    return map.cells().stream().filter(cell -> cell.status() == status).count();
  }

  private static String summary(SettingsMap map) {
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

  private static String bounds(SettingsMap.Cell cell) {
    if (cell.status() != Status.CERTIFIED) {
      return Wording.capital(Wording.meaning(cell.status()))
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

  private static Map<String, String> grounds(SettingsMap map) {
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

  /**
   * The user's text reaches the page only as JSON, which its script shows as text.
   *
   * @param flags the words that give analyze the same problem
   */
  public static String html(MapLayout layout, List<String> flags) {
    SettingsMap map = layout.map;
    List<MapLayout.Colouring> colourings =
        Numbers.signum(map.setup().problem().noisePower()) == 0
            ? List.of(MapLayout.Colouring.RATE)
            : List.of(MapLayout.Colouring.values());
    List<MapLayout.Scale> scales = colourings.stream().map(layout::scale).toList();
    Function<MapLayout.Place, List<Double>> place = at -> List.of(at.column(), at.row());
    Function<List<MapLayout.Tick>, List<List<Object>>> ticks =
        all -> all.stream().map(tick -> List.<Object>of(tick.at(), tick.label())).toList();
    Json data =
        new Json()
            .put("subject", layout.subject())
            .put("summary", summary(map))
            .put(
                "grounds",
                grounds(map).entrySet().stream()
                    .map(line -> List.of(line.getKey(), line.getValue()))
                    .toList())
            .put(
                "command",
                Stream.concat(Stream.of("sgd-iqc", "analyze"), flags.stream())
                    .map(MapReport::quoted)
                    .collect(Collectors.joining(" ")))
            .put("nesterov", map.nesterov())
            .put("momentumName", layout.momentumName())
            .put("edgeName", layout.edgeName())
            .put("width", layout.width())
            .put("height", layout.height())
            .put("across", ticks.apply(layout.across()))
            .put("up", ticks.apply(layout.up()))
            .put("best", layout.best().map(place))
            .put("own", layout.own().map(place))
            .put("edge", layout.edge().stream().map(place).toList())
            .put("ramp", MapLayout.RAMP)
            .put("shown", colourings.indexOf(layout.colouring))
            .put(
                "scales",
                scales.stream()
                    .map(
                        scale ->
                            new Json()
                                .put("name", scale.name())
                                .put("ticks", ticks.apply(scale.ticks())))
                    .toList())
            .put(
                "cells",
                map.cells().stream()
                    .map(
                        cell ->
                            List.of(
                                Numbers.format(cell.lr()),
                                Numbers.format(cell.momentum()),
                                cell.status().label(),
                                bounds(cell),
                                TorchCall.python(
                                    new TorchSgd(
                                        cell.lr(),
                                        cell.momentum(),
                                        BigFraction.ZERO,
                                        map.setup().weightDecay(),
                                        map.nesterov() && Numbers.signum(cell.momentum()) > 0)),
                                scales.stream()
                                    .map(scale -> Math.round(1000 * scale.shade(cell)) / 1000.0)
                                    .toList()))
                    .toList());
    return Resources.text(MapReport.class, "map.html")
        .replace("/* SCRIPT */", Resources.text(MapReport.class, "map.js"))
        .replace("\"DATA\"", data.toString().replace("<", "\\u003c"));
  }

  /** For a POSIX shell. */
  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
