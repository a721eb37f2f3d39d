package org.sgdiqc.report.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.question.Choice;
import org.sgdiqc.question.SettingsMap;

/**
 * Where things stand on a map, and in which colour, for all three of its pictures. Places count
 * cells from the centre of the first.
 */
public final class MapLayout {
  /**
   * Viridis, from the worst value to the best. It reads the same with any colour blindness, and in
   * grey.
   */
  public static final List<Integer> RAMP =
      List.of(0x440154, 0x414487, 0x2A788E, 0x22A884, 0x7AD151, 0xFDE725);

  static final int UNDECIDED = 0xFFFFFF;
  static final int UNSTABLE = 0xBDBDBD;
  static final int EDGE = 0xD55E00;

  /** What the colour shows. */
  public enum Colouring {
    RATE,
    FLOOR
  }

  /** A label at a place. */
  public record Tick(double at, String label) {}

  /** A point in the plane. */
  public record Place(double column, double row) {}

  /**
   * A logarithmic scale of colours.
   *
   * @param low the logarithm of the best value
   */
  public record Scale(
      String name, ToDoubleFunction<SettingsMap.Cell> value, double low, double high) {
    /** From 0 for the worst to 1 for the best. */
    public double shade(SettingsMap.Cell cell) {
      double found = value.applyAsDouble(cell);
      return Double.isNaN(found)
          ? 0
          : Math.max(0, Math.min(1, (high - StrictMath.log10(found)) / (high - low)));
    }

    public List<Tick> ticks() {
      Ticks decades =
          Ticks.of(Axis.log(Label.of(""), StrictMath.pow(10, low), StrictMath.pow(10, high)), 5);
      return decades.values().stream()
          .map(tick -> new Tick((high - StrictMath.log10(tick)) / (high - low), brief(tick)))
          .toList();
    }
  }

  public final SettingsMap map;
  public final Colouring colouring;
  private final double[] columns;
  private final double[] rows;

  public MapLayout(SettingsMap map, Colouring colouring) {
    this.map = map;
    this.colouring = colouring;
    columns = map.lrs().stream().mapToDouble(lr -> StrictMath.log(Numbers.toDouble(lr))).toArray();
    rows = map.momenta().stream().mapToDouble(Numbers::toDouble).toArray();
  }

  private static String brief(double value) {
    long exponent = Math.round(StrictMath.log10(value));
    return Math.abs(exponent) > 3 ? "1e" + exponent : Numbers.format(value, 3);
  }

  public int width() {
    return columns.length;
  }

  public int height() {
    return rows.length;
  }

  public Scale scale(Colouring shown) {
    ToDoubleFunction<SettingsMap.Cell> value =
        shown == Colouring.RATE
            ? SettingsMap.Cell::cost
            : cell -> cell.lossFloor().map(BigDecimal::doubleValue).orElse(Double.NaN);
    double[] logarithms =
        map.cells().stream()
            .filter(cell -> cell.status() == Status.CERTIFIED)
            .mapToDouble(value)
            .map(StrictMath::log10)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double low = logarithms.length == 0 ? 0 : logarithms[0];
    // Bounds explode at the edge, which must not use up the colours.
    double high =
        Math.max(low + 2, logarithms.length == 0 ? 0 : logarithms[logarithms.length * 98 / 100]);
    return new Scale(
        shown == Colouring.FLOOR
            ? "loss floor"
            : map.setup().problem().isMerelyConvex()
                ? "loss after 1000 steps"
                : "steps for a tenfold drop",
        value,
        low,
        high);
  }

  static int colour(double shade) {
    double at = shade * (RAMP.size() - 1);
    int first = Math.min(RAMP.size() - 2, (int) at);
    return IntStream.of(0, 8, 16)
        .map(
            shift ->
                (int)
                        Math.round(
                            (RAMP.get(first) >> shift & 255) * (first + 1 - at)
                                + (RAMP.get(first + 1) >> shift & 255) * (at - first))
                    << shift)
        .sum();
  }

  /** Between two cells, or past the ends, in proportion. */
  private static double place(double[] values, double value) {
    int after =
        Math.max(
            1,
            Math.min(
                values.length - 1,
                (int) Arrays.stream(values).filter(known -> known < value).count()));
    return after - (values[after] - value) / (values[after] - values[after - 1]);
  }

  private Place place(double lr, double momentum) {
    return new Place(place(columns, StrictMath.log(lr)), place(rows, momentum));
  }

  public Optional<Place> best() {
    return map.best()
        .map(cell -> place(Numbers.toDouble(cell.lr()), Numbers.toDouble(cell.momentum())));
  }

  /** Empty also if it lies outside. */
  public Optional<Place> own() {
    return map.own()
        .flatMap(own -> own.subject().choice())
        .flatMap(Choice::momentum)
        .map(method -> place(Numbers.toDouble(method.alpha()), Numbers.toDouble(method.beta())))
        .filter(this::isWithin);
  }

  /** In words, what a picture cannot show; empty if nothing is outside. */
  public String outside() {
    long missing = wholeEdge().stream().filter(at -> !isWithin(at)).count();
    return ((map.own().isPresent() && own().isEmpty() ? "Your setting lies outside this map. " : "")
            + (missing == 0
                ? ""
                : (missing < height() ? "A part of the" : "The")
                    + " edge on your data lies outside this map."))
        .strip();
  }

  private boolean isWithin(Place at) {
    return Math.abs(at.column - (width() - 1) / 2.0) <= width() / 2.0
        && Math.abs(at.row - (height() - 1) / 2.0) <= height() / 2.0;
  }

  /** Empty also if all of it lies outside. */
  public List<Place> edge() {
    return wholeEdge().stream().anyMatch(this::isWithin) ? wholeEdge() : List.of();
  }

  private List<Place> wholeEdge() {
    return IntStream.range(0, map.edge().size())
        .mapToObj(
            k ->
                new Place(
                    Math.max(
                        -5,
                        Math.min(width() + 5, place(columns, StrictMath.log(map.edge().get(k))))),
                    k))
        .toList();
  }

  public String edgeName() {
    return map.edgeIsExact() ? "edge on your data" : "estimated edge on your data";
  }

  public String momentumName() {
    return map.nesterov() ? "Nesterov momentum" : "momentum";
  }

  public List<Tick> across() {
    return ticks(
        Ticks.of(
                Axis.log(
                    Label.of(""), StrictMath.exp(columns[0]), StrictMath.exp(columns[width() - 1])),
                6)
            .values()
            .stream()
            .map(lr -> new Tick(place(columns, StrictMath.log(lr)), brief(lr)))
            .toList(),
        map.lrs());
  }

  public List<Tick> up() {
    return ticks(
        DoubleStream.of(0, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999)
            .filter(beta -> beta >= rows[0] && beta <= rows[height() - 1])
            .mapToObj(beta -> new Tick(place(rows, beta), Numbers.format(beta, 3)))
            .toList(),
        map.momenta());
  }

  /** Round values if they are enough and well apart; else those of some cells. */
  private static List<Tick> ticks(List<Tick> round, List<BigFraction> values) {
    boolean apart =
        IntStream.range(1, round.size())
            .allMatch(k -> round.get(k).at - round.get(k - 1).at > values.size() / 12.0);
    if (round.size() > 2 && apart) {
      return round;
    }
    int[] cells =
        IntStream.rangeClosed(0, 4).map(k -> k * (values.size() - 1) / 4).distinct().toArray();
    List<String> labels =
        Ticks.distinct(
            Arrays.stream(cells).mapToObj(k -> Numbers.toDouble(values.get(k))).toList(), 3);
    return IntStream.range(0, cells.length)
        .mapToObj(i -> new Tick(cells[i], labels.get(i)))
        .toList();
  }

  /** The problem in a few words, with any plug-in. */
  public String subject() {
    return Figure.describe(map.setup().problem())
        + map.setup()
            .options()
            .iqc()
            .plugin()
            .map(name -> "; assumes the plug-in " + name)
            .orElse("");
  }
}
