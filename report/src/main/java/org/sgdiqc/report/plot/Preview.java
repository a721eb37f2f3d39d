package org.sgdiqc.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A figure as a PNG picture, drawn without LaTeX. */
final class Preview {
  private static final int HEIGHT = 540;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 16);

  private Preview() {}

  static byte[] of(Figure figure) throws IOException {
    int panels = figure.panels().size();
    int width = panels == 1 ? 960 : 480;
    BufferedImage image = new BufferedImage(width * panels, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    for (Figure.Panel panel : figure.panels()) {
      XYChart chart = new XYChart(width, HEIGHT);
      chart.setTitle(panel.title().plain());
      chart.setXAxisTitle(figure.horizontal().label().plain());
      chart.setYAxisTitle(figure.vertical().label().plain());
      style(chart.getStyler(), figure);
      keepRoundTicks(chart, figure);
      panel.series().forEach(series -> add(chart, figure, series));
      Graphics2D part = (Graphics2D) graphics.create();
      chart.paint(part, width, HEIGHT);
      drawLines(part, chart, figure, panel);
      part.dispose();
      graphics.translate(width, 0);
    }
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  private static void style(XYStyler styler, Figure figure) {
    boolean single = figure.panels().size() == 1;
    styler
        .setLocale(Locale.ROOT)
        .setXAxisLogarithmic(figure.horizontal().logarithmic())
        .setYAxisLogarithmic(figure.vertical().logarithmic())
        .setXAxisMin(start(figure.horizontal()))
        .setXAxisMax(figure.horizontal().max())
        .setYAxisMin(start(figure.vertical()))
        .setYAxisMax(figure.vertical().max())
        .setAxisTitleFont(FONT)
        .setAxisTickLabelsFont(FONT)
        .setPlotGridLinesColor(new Color(0xE0E0E0))
        .setPlotGridLinesStroke(new BasicStroke(1));
    styler.setXAxisTickMarkSpacingHint(single ? 110 : 80);
    styler.setYAxisTickMarkSpacingHint(60);
    // A tick formatter of our own would turn off XChart's logarithmic ticks.
    styler
        .setXAxisLogarithmicDecadeOnly(true)
        .setYAxisLogarithmicDecadeOnly(true)
        .setAxisTicksLineVisible(false)
        .setPlotMargin(0);
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setChartTitleFont(FONT)
        .setChartTitleVisible(!single)
        .setChartPadding(16)
        .setPlotContentSize(0.995)
        .setLegendFont(FONT)
        .setLegendPadding(single ? 10 : 16)
        .setLegendBorderColor(Color.WHITE)
        .setLegendSeriesLineLength(
            figure.panels().get(0).series().get(0).style() == Series.Style.AREA ? 22 : 38)
        .setMarkerSize(13)
        .setLegendPosition(single ? Styler.LegendPosition.OutsideE : Styler.LegendPosition.OutsideS)
        .setLegendLayout(single ? Styler.LegendLayout.Vertical : Styler.LegendLayout.Horizontal);
  }

  /** A little early, as XChart leaves out a label at the very start. */
  private static double start(Axis axis) {
    return axis.logarithmic() ? 0.99 * axis.min() : axis.min();
  }

  /** XChart takes evenly spaced data for its ticks, so this adds hidden data that are not. */
  private static void keepRoundTicks(XYChart chart, Figure figure) {
    double left = figure.horizontal().min();
    double right = figure.horizontal().max();
    double y = figure.vertical().min();
    chart
        .addSeries(
            "ticks", new double[] {left, 0.9 * left + 0.1 * right, right}, new double[] {y, y, y})
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE)
        .setShowInLegend(false);
  }

  /** Adds a region or points. Of a line, XChart draws only the legend. */
  private static void add(XYChart chart, Figure figure, Series series) {
    double[][] points = shown(figure, series.data());
    double[] x = points[0];
    double[] y = points[1];
    if (x.length == 0) {
      return;
    }
    Color colour = new Color(series.colour().rgb);
    double first = y[0];
    if (series.style() == Series.Style.AREA) {
      // XChart fills areas from y = 1 and gives them no swatch. So this is a polygon, and a hidden
      // marker is its legend.
      double bottom = figure.vertical().min();
      XYSeries region =
          chart.addSeries(
              series.label().plain() + " region",
              closed(x, x[0], x[x.length - 1]),
              closed(y, bottom, bottom));
      region
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(Color.GRAY)
          .setLineStyle(new BasicStroke(1))
          .setFillColor(colour)
          .setShowInLegend(false);
      first = bottom / 100;
    }
    boolean marks = series.style() != Series.Style.AREA && stroke(series.style()).isEmpty();
    XYSeries drawn =
        chart.addSeries(
            series.label().plain(),
            marks ? x : new double[] {x[0]},
            marks ? y : new double[] {first});
    drawn
        .setMarker(marker(series.style()))
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setFillColor(colour);
    stroke(series.style())
        .ifPresentOrElse(
            drawn::setLineStyle,
            () -> drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter));
  }

  /** XChart would restart the dashes at each point, which makes a dense curve look solid. */
  private static void drawLines(
      Graphics2D graphics, XYChart chart, Figure figure, Figure.Panel panel) {
    Rectangle2D frame = new Rectangle2D.Double();
    frame.setFrameFromDiagonal(
        chart.getScreenXFromChart(figure.horizontal().min()),
        chart.getScreenYFromChart(figure.vertical().min()),
        chart.getScreenXFromChart(figure.horizontal().max()),
        chart.getScreenYFromChart(figure.vertical().max()));
    graphics.setClip(frame);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    for (Series series : panel.series()) {
      Optional<BasicStroke> stroke = stroke(series.style());
      if (stroke.isPresent()) {
        graphics.setStroke(stroke.get());
        graphics.setColor(new Color(series.colour().rgb));
        graphics.draw(path(chart, shown(figure, series.data())));
      }
    }
  }

  private static Path2D path(XYChart chart, double[][] points) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < points[0].length; i++) {
      double x = chart.getScreenXFromChart(points[0][i]);
      double y = chart.getScreenYFromChart(points[1][i]);
      if (i == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    return path;
  }

  private static Optional<BasicStroke> stroke(Series.Style style) {
    return switch (style) {
      case SOLID ->
          Optional.of(new BasicStroke(2.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      case DASHED -> Optional.of(dashes(10, 6));
      case DOTTED -> Optional.of(dashes(3, 4));
      case DASH_DOTTED -> Optional.of(dashes(11, 4, 3, 4));
      default -> Optional.empty();
    };
  }

  private static Marker marker(Series.Style style) {
    return switch (style) {
      case CIRCLE -> SeriesMarkers.CIRCLE;
      case SQUARE, AREA -> SeriesMarkers.SQUARE;
      case TRIANGLE -> SeriesMarkers.TRIANGLE_UP;
      case DIAMOND -> SeriesMarkers.DIAMOND;
      default -> SeriesMarkers.NONE;
    };
  }

  /** The points that the vertical axis can place. */
  private static double[][] shown(Figure figure, Series.Data data) {
    double[][] points = points(figure, data);
    int[] kept =
        IntStream.range(0, points[1].length)
            .filter(i -> Double.isFinite(points[1][i]))
            .filter(i -> points[1][i] > 0 || !figure.vertical().logarithmic())
            .toArray();
    return Stream.of(points)
        .map(values -> Arrays.stream(kept).mapToDouble(i -> values[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double[] closed(double[] values, double first, double last) {
    return Stream.of(DoubleStream.of(first), Arrays.stream(values), DoubleStream.of(last))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private static double[][] points(Figure figure, Series.Data data) {
    if (data instanceof Series.Column column) {
      return new double[][] {
        figure.table().column(figure.x()), figure.table().column(column.name())
      };
    }
    if (data instanceof Series.Point point) {
      return new double[][] {{point.x()}, {point.y()}};
    }
    double y = ((Series.Level) data).y();
    return new double[][] {{figure.horizontal().min(), figure.horizontal().max()}, {y, y}};
  }

  private static BasicStroke dashes(float... pattern) {
    return new BasicStroke(2.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
