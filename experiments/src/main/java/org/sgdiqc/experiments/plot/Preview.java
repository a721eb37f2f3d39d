package org.sgdiqc.experiments.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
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
      panel.series().forEach(series -> add(chart, figure, series));
      Graphics2D part = (Graphics2D) graphics.create();
      chart.paint(part, width, HEIGHT);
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

  private static void add(XYChart chart, Figure figure, Series series) {
    double[][] points = points(figure, series.data());
    int[] shown =
        IntStream.range(0, points[1].length)
            .filter(
                i ->
                    figure.vertical().logarithmic()
                        ? points[1][i] > 0
                        : Double.isFinite(points[1][i]))
            .toArray();
    if (shown.length == 0) {
      return;
    }
    // A nudge to one point stops XChart from taking evenly spaced data for its ticks.
    double[] x =
        Arrays.stream(shown)
            .mapToDouble(
                i ->
                    i == 1 && shown.length > 2
                        ? 0.99 * points[0][1] + 0.01 * points[0][0]
                        : points[0][i])
            .toArray();
    double[] y = Arrays.stream(shown).mapToDouble(i -> points[1][i]).toArray();
    Color colour = new Color(series.colour().rgb);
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
      x = new double[] {x[0]};
      y = new double[] {bottom / 100};
    }
    XYSeries drawn = chart.addSeries(series.label().plain(), x, y);
    drawn
        .setMarker(SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setFillColor(colour);
    switch (series.style()) {
      case SOLID -> drawn.setLineStyle(new BasicStroke(2.4f));
      case DASHED -> drawn.setLineStyle(dashes(10, 6));
      case DOTTED -> drawn.setLineStyle(dashes(3, 4));
      case DASH_DOTTED -> drawn.setLineStyle(dashes(11, 4, 3, 4));
      case CIRCLE -> drawn.setMarker(SeriesMarkers.CIRCLE);
      case SQUARE, AREA -> drawn.setMarker(SeriesMarkers.SQUARE);
      case TRIANGLE -> drawn.setMarker(SeriesMarkers.TRIANGLE_UP);
      case DIAMOND -> drawn.setMarker(SeriesMarkers.DIAMOND);
    }
    if (x.length == 1) {
      drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    }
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
