package org.sgdiqc.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** Draws a series in its style, for the plot and for the legend alike. */
final class Pen {
  private static final float WIDTH = 2.4f;
  private static final double MARK = 6;

  private Pen() {}

  /** Takes points on the screen, and the height from which an area is filled. */
  static void draw(Graphics2D graphics, Series series, double[] x, double[] y, double base) {
    graphics.setColor(new Color(series.colour().rgb));
    if (x.length == 0) {
      return;
    }
    if (series.style().isMark()) {
      graphics.setStroke(new BasicStroke(1.8f));
      for (int i = 0; i < x.length; i++) {
        Shape mark = mark(series.style(), x[i], y[i]);
        graphics.draw(mark);
        if (series.style() != Series.Style.RING) {
          graphics.fill(mark);
        }
      }
      return;
    }
    Path2D path = path(x, y);
    if (series.style() == Series.Style.AREA) {
      path.lineTo(x[x.length - 1], base);
      path.lineTo(x[0], base);
      path.closePath();
      graphics.fill(path);
      graphics.setColor(Color.GRAY);
    }
    graphics.setStroke(
        switch (series.style()) {
          case DASHED -> dashes(10, 6);
          case DOTTED -> dashes(3, 4);
          case DASH_DOTTED -> dashes(11, 4, 3, 4);
          case AREA -> new BasicStroke(1);
          default -> new BasicStroke(WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
        });
    graphics.draw(path);
  }

  private static Shape mark(Series.Style style, double x, double y) {
    return switch (style) {
      case SQUARE -> new Rectangle2D.Double(x - MARK + 1, y - MARK + 1, 2 * MARK - 2, 2 * MARK - 2);
      case TRIANGLE ->
          path(
              new double[] {x, x + MARK, x - MARK, x},
              new double[] {y - MARK, y + MARK - 1, y + MARK - 1, y - MARK});
      case DIAMOND ->
          path(
              new double[] {x, x + MARK, x, x - MARK, x},
              new double[] {y - MARK, y, y + MARK, y, y - MARK});
      default -> new Ellipse2D.Double(x - MARK + 1, y - MARK + 1, 2 * MARK - 2, 2 * MARK - 2);
    };
  }

  private static Path2D path(double[] x, double[] y) {
    Path2D path = new Path2D.Double();
    path.moveTo(x[0], y[0]);
    for (int i = 1; i < x.length; i++) {
      path.lineTo(x[i], y[i]);
    }
    return path;
  }

  private static BasicStroke dashes(float... pattern) {
    return new BasicStroke(WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
