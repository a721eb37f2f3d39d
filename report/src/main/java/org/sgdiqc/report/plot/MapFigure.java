package org.sgdiqc.report.plot;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.question.SettingsMap;

/** A map as CSV, and as pgfplots code that reads it. */
public final class MapFigure {
  public static final String NAME = "map";

  private MapFigure() {}

  /** Adds the CSV, the TeX and the PNG file. */
  public static FileSet addTo(FileSet files, MapLayout layout, Path folder, PrintWriter err) {
    String csv = table(layout).csv();
    files
        .put(folder.resolve(NAME + ".csv"), csv)
        .put(folder.resolve(NAME + ".tex"), tex(layout, csv));
    return Figure.addPicture(
        files,
        folder,
        NAME,
        () -> Preview.png(MapPreview.WIDTH, graphics -> new MapPreview(layout, graphics).paint()),
        err);
  }

  private static Table table(MapLayout layout) {
    MapLayout.Scale scale = layout.scale(layout.colouring);
    Function<Optional<BigDecimal>, String> text = bound -> bound.map(Numbers::format).orElse("");
    return Table.of(
        "lr,momentum,status,rate,rate_lower_bound,loss_floor,error,column,row,shade",
        IntStream.range(0, layout.map.cells().size())
            .mapToObj(
                k -> {
                  SettingsMap.Cell cell = layout.map.cells().get(k);
                  return List.of(
                      Numbers.format(cell.lr()),
                      Numbers.format(cell.momentum()),
                      cell.status().label(),
                      text.apply(cell.rate()),
                      text.apply(cell.rateLowerBound()),
                      text.apply(cell.lossFloor()),
                      text.apply(cell.error()),
                      Integer.toString(k % layout.width()),
                      Integer.toString(k / layout.width()),
                      fixed(scale.shade(cell)));
                })
            .toList());
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String point(MapLayout.Place place) {
    return "(" + fixed(place.column()) + "," + fixed(place.row()) + ")";
  }

  private static String ticks(String direction, List<MapLayout.Tick> ticks) {
    return direction
        + "tick={"
        + ticks.stream().map(tick -> fixed(tick.at())).collect(Collectors.joining(","))
        + "}, "
        + direction
        + "ticklabels={"
        + ticks.stream()
            .map(tick -> tick.label().replaceFirst("^1e(-?\\d+)$", "\\$10^{$1}\\$"))
            .collect(Collectors.joining(","))
        + "}";
  }

  private static List<String> options(MapLayout layout) {
    MapLayout.Scale scale = layout.scale(layout.colouring);
    return List.of(
        "scale only axis, width=\\sgdiqcwidth, height=5cm, axis on top, tick align=outside,"
            + " tick pos=left, font=\\small",
        "xmin=-0.5, xmax="
            + fixed(layout.width() - 0.5)
            + ", ymin=-0.5, ymax="
            + fixed(layout.height() - 0.5),
        "xlabel={learning rate}, xlabel near ticks, ylabel={"
            + layout.momentumName()
            + "}, ylabel near ticks",
        ticks("x", layout.across()),
        ticks("y", layout.up()),
        "tick label style={font=\\scriptsize}",
        "colormap={sgdiqc}{"
            + MapLayout.RAMP.stream()
                .map(
                    rgb ->
                        "rgb255=(" + (rgb >> 16) + "," + (rgb >> 8 & 255) + "," + (rgb & 255) + ")")
                .collect(Collectors.joining(" "))
            + "}",
        "point meta min=0, point meta max=1, colorbar, colorbar shift/.style={xshift=2mm}",
        "colorbar style={width=2.5mm, "
            + ticks("y", scale.ticks())
            + ", ytick pos=right, ylabel={certified "
            + scale.name()
            + "}, ylabel near ticks, font=\\footnotesize, yticklabel"
            + " style={font=\\scriptsize}}",
        "legend style={at={(0.5,0)}, anchor=north, yshift=-11mm, draw=none,"
            + " font=\\footnotesize}, legend cell align=left, legend columns=2",
        layout
            .map
            .setup()
            .options()
            .iqc()
            .plugin()
            .map(name -> "title={" + Label.of("assumes the plug-in " + name).tex() + "}")
            .orElse("title={}"));
  }

  private static String tex(MapLayout layout, String csv) {
    StringBuilder tex =
        Pgfplots.opening(csv)
            .append("% ")
            .append(layout.subject().replaceAll("\\R", " "))
            .append('\n');
    new TreeMap<>(
            Map.of(
                "undecided",
                MapLayout.UNDECIDED,
                "unstable",
                MapLayout.UNSTABLE,
                "edge",
                MapLayout.EDGE))
        .forEach(
            (name, rgb) ->
                tex.append(
                    String.format(
                        Locale.ROOT, "\\definecolor{sgdiqc%s}{HTML}{%06X}\n", name, rgb)));
    tex.append("\\pgfmathsetlengthmacro\\sgdiqcwidth{min(90mm, \\linewidth - 36mm)}\n")
        .append("\\begin{axis}[\n  ")
        .append(String.join(",\n  ", options(layout)))
        .append("]\n")
        .append(
            "\\addplot[matrix plot*, forget plot, point meta=explicit, mesh/cols="
                + layout.width()
                + "] table[meta=shade, col sep=comma, x=column, y=row] {\"\\sgdiqcdir"
                + " map.csv\"};\n");
    region(tex, layout, "unstable", status -> status == Status.UNSTABLE);
    region(
        tex,
        layout,
        "undecided",
        status -> status != Status.UNSTABLE && status != Status.CERTIFIED);
    BiConsumer<String, String> plot =
        (code, name) ->
            tex.append("\\addplot")
                .append(code)
                .append(";\n\\addlegendentry{")
                .append(name)
                .append("}\n");
    layout
        .best()
        .ifPresent(
            at ->
                plot.accept(
                    "[only marks, mark=diamond*, mark size=3.5pt, black, mark options={fill=white}]"
                        + " coordinates {"
                        + point(at)
                        + "}",
                    "best certified"));
    layout
        .own()
        .ifPresent(
            at ->
                plot.accept(
                    "[only marks, mark=*, mark size=2.5pt, white, mark options={fill=black}]"
                        + " coordinates {"
                        + point(at)
                        + "}",
                    "your setting"));
    if (!layout.edge().isEmpty()) {
      plot.accept(
          "[very thick, sgdiqcedge] coordinates {"
              + layout.edge().stream().map(MapFigure::point).collect(Collectors.joining(" "))
              + "}",
          layout.edgeName());
    }
    return tex.append("\\end{axis}\n\\end{tikzpicture}%\n").toString();
  }

  /** One path, with a rectangle for each run of cells in a row. */
  private static void region(
      StringBuilder tex, MapLayout layout, String name, Predicate<Status> inside) {
    tex.append(
        "\\addlegendimage{area legend, draw=black!60, fill=sgdiqc"
            + name
            + "}\\addlegendentry{"
            + name
            + "}\n\\filldraw[line width=0.2pt, sgdiqc"
            + name
            + "]");
    for (int row = 0; row < layout.height(); row++) {
      for (int end = 0, start = 0; end <= layout.width(); end++) {
        if (end == layout.width()
            || !inside.test(layout.map.cells().get(row * layout.width() + end).status())) {
          tex.append(
              start == end
                  ? ""
                  : "\n  (axis cs:"
                      + fixed(start - 0.5)
                      + ","
                      + fixed(row - 0.5)
                      + ") rectangle (axis cs:"
                      + fixed(end - 0.5)
                      + ","
                      + fixed(row + 0.5)
                      + ")");
          start = end + 1;
        }
      }
    }
    tex.append(";\n");
  }
}
