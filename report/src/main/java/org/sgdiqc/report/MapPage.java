package org.sgdiqc.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.question.SettingsMap;
import org.sgdiqc.report.plot.MapLayout;

/**
 * A map as one page of HTML that loads nothing. The user's text reaches it only as JSON, which its
 * script shows as text.
 */
public final class MapPage {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./,:+=@%-]+");

  private MapPage() {}

  /** Takes the options that give analyze the same problem, each as its words. */
  public static String html(MapLayout layout, List<List<String>> options) {
    SettingsMap map = layout.map;
    List<MapLayout.Colouring> colourings =
        Numbers.signum(map.setup().problem().noisePower()) == 0
            ? List.of(MapLayout.Colouring.RATE)
            : List.of(MapLayout.Colouring.values());
    List<MapLayout.Scale> scales = colourings.stream().map(layout::scale).toList();
    BigFraction decay = map.setup().weightDecay();
    Json data =
        new Json()
            .put(
                "subject",
                options.stream()
                        .filter(words -> words.get(0).equals("--data"))
                        .map(words -> words.get(1).replaceFirst(".*[/\\\\]", "") + ": ")
                        .findFirst()
                        .orElse("")
                    + layout.subject())
            .put("summary", MapReport.summary(map))
            .put("outside", layout.outside())
            .put(
                "grounds",
                MapReport.grounds(map).entrySet().stream()
                    .map(line -> List.of(line.getKey(), line.getValue()))
                    .toList())
            .put(
                "command",
                Stream.concat(
                        Stream.of("sgd-iqc analyze"),
                        options.stream()
                            .map(
                                words ->
                                    words.stream()
                                        .map(MapPage::quoted)
                                        .collect(Collectors.joining(" "))))
                    .toList())
            .put(
                "decay",
                Numbers.signum(decay) == 0
                    ? List.of()
                    : List.of("weight_decay=" + Json.decimal(decay)))
            .put("nesterov", map.nesterov())
            .put("momentum", layout.momentumName())
            .put("width", layout.width())
            .put("height", layout.height())
            .put("across", ticks(layout.across()))
            .put("up", ticks(layout.up()))
            .put("best", layout.best().map(MapPage::place))
            .put("own", map.own().map(own -> own(SettingsMap.Cell.of(own), layout)))
            .put("edge", layout.edge().stream().map(MapPage::place).toList())
            .put("edgeName", layout.edgeName())
            .put("edgeIsExact", map.edgeIsExact())
            .put("edges", edges(map))
            .put("ramp", MapLayout.RAMP)
            .put("shown", colourings.indexOf(layout.colouring))
            .put(
                "scales",
                scales.stream()
                    .map(
                        scale ->
                            new Json().put("name", scale.name()).put("ticks", ticks(scale.ticks())))
                    .toList())
            .put(
                "cells",
                map.cells().stream()
                    .map(
                        cell ->
                            List.of(
                                Numbers.format(cell.lr()),
                                Numbers.format(cell.momentum()),
                                region(cell),
                                MapReport.bounds(cell),
                                scales.stream()
                                    .map(scale -> Math.round(1000 * scale.shade(cell)) / 1000.0)
                                    .toList()))
                    .toList());
    return Resources.text(MapPage.class, "map.html")
        .replace("/* SCRIPT */", Resources.text(MapPage.class, "map.js"))
        .replace("\"DATA\"", data.toString().replace("<", "\\u003c"));
  }

  private static Json own(SettingsMap.Cell cell, MapLayout layout) {
    return new Json()
        .put("lr", Numbers.format(cell.lr()))
        .put("momentum", Numbers.format(cell.momentum()))
        .put("status", region(cell))
        .put("bounds", MapReport.bounds(cell))
        .put("place", layout.own().map(MapPage::place));
  }

  /**
   * The largest learning rate that converges on the data, for each momentum at which it is known.
   */
  private static List<List<Double>> edges(SettingsMap map) {
    return Stream.concat(
            IntStream.range(0, map.edge().size())
                .mapToObj(k -> List.of(Numbers.toDouble(map.momenta().get(k)), map.edge().get(k))),
            map
                .own()
                .flatMap(
                    own ->
                        OnDataText.known(own)
                            .map(
                                known ->
                                    List.of(
                                        Numbers.toDouble(SettingsMap.Cell.of(own).momentum()),
                                        known.largestLr())))
                .stream())
        .filter(edge -> Double.isFinite(edge.get(1)))
        .toList();
  }

  private static String region(SettingsMap.Cell cell) {
    return cell.status() == Status.CERTIFIED || cell.status() == Status.UNSTABLE
        ? cell.status().label()
        : "undecided";
  }

  private static List<Double> place(MapLayout.Place at) {
    return List.of(at.column(), at.row());
  }

  private static List<List<Object>> ticks(List<MapLayout.Tick> all) {
    return all.stream().map(tick -> List.<Object>of(tick.at(), tick.label())).toList();
  }

  /** For a POSIX shell. */
  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
