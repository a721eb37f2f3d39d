package org.sgdiqc.report.plot;

/**
 * One curve, region or point of a panel.
 *
 * @param data where the values come from
 */
public record Series(Label label, Data data, Style style, Colour colour) {
  /** The values of a series. */
  public sealed interface Data {}

  /** A column of the figure's table, over its x column. */
  public record Column(String name) implements Data {}

  /** A horizontal line. */
  public record Level(double y) implements Data {}

  /** A single point. */
  public record Point(double x, double y) implements Data {}

  /** Lines differ in pattern as well as colour, so that they survive printing in grey. */
  public enum Style {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOTTED,
    AREA,
    CIRCLE,
    /** Hollow, so that a line shows through. */
    RING,
    SQUARE,
    TRIANGLE,
    DIAMOND;

    boolean isMark() {
      return compareTo(AREA) > 0;
    }
  }

  /** The colour-blind-safe palette of Okabe and Ito, and three tints for regions. */
  public enum Colour {
    BLACK(0x000000),
    BLUE(0x0072B2),
    ORANGE(0xE69F00),
    GREEN(0x009E73),
    RED(0xD55E00),
    PURPLE(0xCC79A7),
    SAFE(0x6FB3DD),
    UNKNOWN(0xE4E4E4),
    UNSAFE(0xF3C49B);

    final int rgb;

    Colour(int rgb) {
      this.rgb = rgb;
    }
  }

  public static Series of(String column, Label label, Style style, Colour colour) {
    return new Series(label, new Column(column), style, colour);
  }
}
