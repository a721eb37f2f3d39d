package org.sgdiqc.report.plot;

import java.awt.AWTError;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.report.Wording;

/**
 * A figure of one or more panels side by side, which share their axes and their legend.
 *
 * @param x the column on the horizontal axis
 * @param subject names the problem above the preview, which has no caption
 */
public record Figure(
    String name,
    String caption,
    Table table,
    String x,
    Axis horizontal,
    Axis vertical,
    List<Panel> panels,
    String subject) {
  /** With no subject yet. */
  public Figure(
      String name,
      String caption,
      Table table,
      String x,
      Axis horizontal,
      Axis vertical,
      List<Panel> panels) {
    this(name, caption, table, x, horizontal, vertical, panels, "");
  }

  public Figure about(String words) {
    return new Figure(name, caption, table, x, horizontal, vertical, panels, words);
  }

  /** The same figure with more sentences in its caption. */
  public Figure adding(String sentences) {
    return new Figure(name, caption + sentences, table, x, horizontal, vertical, panels, subject);
  }

  /** The same figure, which names the multiplier if that is a plug-in. */
  public Figure restingOn(Iqc iqc) {
    return iqc.plugin()
        .filter(plugin -> !caption.endsWith(Wording.restsOn(iqc)))
        .map(
            plugin ->
                new Figure(
                    name,
                    caption + Wording.restsOn(iqc),
                    table,
                    x,
                    horizontal,
                    vertical,
                    panels,
                    (subject.isEmpty() ? "Assumes" : subject + "; assumes")
                        + " the plug-in "
                        + plugin))
        .orElse(this);
  }

  /** A problem in a few words, for a subject. */
  public static String describe(Problem problem) {
    Function<BigFraction, String> brief = value -> Numbers.format(Numbers.toDouble(value), 3);
    return "m = "
        + brief.apply(problem.functions().m())
        + ", l = "
        + brief.apply(problem.functions().l())
        + (problem.hasTwoClasses()
            ? " (mean: "
                + brief.apply(problem.mean().m())
                + ", "
                + brief.apply(problem.mean().l())
                + ")"
            : "")
        + problem
            .sampling()
            .effectiveBatch()
            .map(
                batch ->
                    ", b = "
                        + Numbers.format(Numbers.toDouble(batch), 6)
                        + ", noise "
                        + brief.apply(problem.noise()))
            .orElse(", full gradients")
        + (problem.hasGradientNoise()
            ? ", gradient noise " + brief.apply(problem.gradientNoise())
            : "")
        + (problem.delay() > 0 ? ", delay " + problem.delay() : "");
  }

  /** One set of series, under a title that may be empty. */
  public record Panel(Label title, List<Series> series) {
    /** Solid lines go under the others, which they would hide. */
    List<Series> inDrawingOrder() {
      return series.stream()
          .sorted(Comparator.comparing(one -> one.style() != Series.Style.SOLID))
          .toList();
    }
  }

  /** A figure of one panel over the table's first column. */
  public static Figure of(
      String name,
      String caption,
      Table table,
      Axis horizontal,
      Axis vertical,
      List<Series> series) {
    return new Figure(
        name,
        caption,
        table,
        table.columns().get(0),
        horizontal,
        vertical,
        List.of(new Panel(Label.of(""), series)));
  }

  /**
   * Adds NAME.csv, NAME.tex and NAME.png. A machine that cannot draw gets a warning in place of the
   * last.
   */
  public FileSet addTo(FileSet files, Path folder, PrintWriter err) {
    files
        .put(folder.resolve(name + ".csv"), table.csv())
        .put(folder.resolve(name + ".tex"), Pgfplots.of(this));
    return addPicture(files, folder, name, () -> Preview.of(this), err);
  }

  /** Draws a PNG file. */
  interface Picture {
    byte[] draw() throws IOException;
  }

  static FileSet addPicture(
      FileSet files, Path folder, String name, Picture picture, PrintWriter err) {
    try {
      files.put(folder.resolve(name + ".png"), picture.draw());
    } catch (IOException | RuntimeException | LinkageError | InternalError | AWTError e) {
      err.println(
          Text.of(
              "warning: no {}.png, as this Java cannot draw; it may lack fonts ({})",
              name,
              e.toString().lines().findFirst().orElse("")));
      files.remove(folder.resolve(name + ".png"));
    }
    return files;
  }
}
