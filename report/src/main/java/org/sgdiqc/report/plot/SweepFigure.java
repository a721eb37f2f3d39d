package org.sgdiqc.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.question.Cases;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.Row;
import org.sgdiqc.question.Sweep;

/**
 * The values of a sweep over the first input whose numbers vary, with one curve for each
 * combination of the other inputs. An input of the grid goes before one of the file.
 */
public final class SweepFigure {
  public static final String NAME = "sweep";
  private static final int MAX_CURVES = 8;
  private static final int MAX_POINTS = 2000;
  private static final double NEAR_ONE = 0.99;
  private static final String GAP = "one_minus_";

  /** The most rows that are worth reading. */
  public static final int MAX_ROWS = MAX_CURVES * MAX_POINTS;

  private static final List<Series.Colour> COLOURS =
      List.of(
          Series.Colour.BLUE,
          Series.Colour.ORANGE,
          Series.Colour.GREEN,
          Series.Colour.RED,
          Series.Colour.PURPLE,
          Series.Colour.BLACK);

  private static final List<Series.Style> LINES =
      List.of(
          Series.Style.SOLID, Series.Style.DASHED, Series.Style.DOTTED, Series.Style.DASH_DOTTED);

  private final List<String> header;
  private final List<List<String>> rows;
  private final int x;
  private final List<Integer> others;
  private final List<Double> places;
  private final List<List<String>> curves;

  /**
   * Lays the figure out from the questions alone, so that one that cannot be drawn is refused
   * before the work.
   */
  public SweepFigure(Cases cases, List<CsvTable.Row> questions) {
    if (questions.size() > MAX_ROWS) {
      throw new InvalidInputException(
          "--plot draws at most " + MAX_ROWS + " rows, and this sweep has more");
    }
    header = cases.header();
    rows =
        questions.stream()
            .map(
                row ->
                    IntStream.range(0, header.size())
                        .mapToObj(j -> isInput(j) ? cases.plain(j, row.cells().get(j)) : "")
                        .toList())
            .toList();
    List<Integer> varying =
        IntStream.range(0, header.size())
            .filter(j -> distinct(List.of(j)).size() > 1)
            .boxed()
            .sorted(Comparator.comparing(j -> !cases.isAdded(j)))
            .toList();
    x =
        varying.stream()
            .filter(j -> rows.stream().allMatch(row -> Double.isFinite(number(row.get(j)))))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--plot needs an input whose numbers vary, as with --grid"
                            + " kappa=10:1e4:20:log"));
    places = rows.stream().map(row -> number(row.get(x))).distinct().sorted().toList();
    // What follows from the horizontal axis makes no curve of its own.
    others =
        varying.stream()
            .filter(j -> distinct(List.of(x, j)).size() > distinct(List.of(x)).size())
            .toList();
    curves = distinct(others);
    if (curves.size() > MAX_CURVES || places.size() > MAX_POINTS) {
      throw Refusal.of(
          "--plot draws at most {} curves of {} points, but this sweep has {} of {}, over {}; the"
              + " first --grid with numbers is the horizontal axis",
          MAX_CURVES,
          MAX_POINTS,
          curves.size(),
          places.size(),
          header.get(x));
    }
  }

  private boolean isInput(int column) {
    return header.get(column).equalsIgnoreCase(Sweep.TASK)
        || header.get(column).startsWith(Sweep.SETTING)
        || Input.spelt(header.get(column)).isPresent();
  }

  private static double number(String cell) {
    try {
      return Numbers.toDouble(Numbers.parse("", cell));
    } catch (InvalidInputException word) {
      return Double.NaN;
    }
  }

  private List<List<String>> distinct(List<Integer> columns) {
    return rows.stream().map(row -> columns.stream().map(row::get).toList()).distinct().toList();
  }

  /** Takes the outcome of each question, in their order. */
  public Figure of(List<Sweep.Outcome> outcomes) {
    String name =
        Input.spelt(header.get(x))
            .map(Input::column)
            .orElse(header.get(x).replaceAll("[^A-Za-z0-9]", "_"));
    List<Row> answers = outcomes.stream().flatMap(outcome -> outcome.answer().stream()).toList();
    // Neither a reader nor TeX's arithmetic can tell rates next to 1 apart.
    boolean gaps =
        tasks().equals(Set.of("rate")) && Arrays.stream(values(answers)).min().orElse(0) > NEAR_ONE;
    Table table = gaps ? withGaps(table(name, outcomes)) : table(name, outcomes);
    String prefix = gaps ? GAP : "";
    List<Series> series = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      List<String> curve = curves.get(k);
      String label =
          IntStream.range(0, others.size())
              .mapToObj(j -> header.get(others.get(j)) + " = " + curve.get(j))
              .collect(Collectors.joining(", "));
      boolean lone =
          Arrays.stream(table.column("value" + (k + 1))).filter(Double::isFinite).count() == 1;
      series.add(
          Series.of(
              prefix + "value" + (k + 1),
              Label.of(label.isEmpty() ? "certified" : label),
              lone ? Series.Style.CIRCLE : LINES.get(k % LINES.size()),
              COLOURS.get(k % COLOURS.size())));
    }
    if (curves.size() == 1) {
      series.add(
          Series.of(
              prefix + "lower_bound1",
              Label.of(gaps ? "at best" : "lower bound"),
              Series.Style.DOTTED,
              Series.Colour.BLACK));
    }
    double first = places.get(0);
    double last = places.get(places.size() - 1);
    if (first == last) {
      throw Refusal.of(
          "--plot needs an input whose numbers vary, but {} is always {}", name, Table.cell(first));
    }
    Figure figure =
        Figure.of(
            NAME,
            "Certified bounds. A curve leaves out the rows that have no certificate.",
            table,
            new Axis(
                Label.of(
                    name.equals("kappa")
                        ? "condition number κ"
                        : header.get(x).startsWith(Sweep.SETTING)
                            ? header.get(x).substring(Sweep.SETTING.length())
                            : name),
                first > 0 && last >= 50 * first && places.get(places.size() / 2) < last / 3,
                first,
                last),
            gaps
                ? Axis.decades(
                    new Label("certified $1 - \\rho$", "certified 1 − ρ"),
                    Arrays.stream(values(answers)).map(rate -> Math.max(1 - rate, 1e-16)))
                : vertical(values(answers)),
            series);
    for (Iqc iqc : answers.stream().map(row -> row.setup().options().iqc()).distinct().toList()) {
      figure = figure.restingOn(iqc);
    }
    return figure;
  }

  private Set<String> tasks() {
    return IntStream.range(0, header.size())
        .filter(j -> header.get(j).equalsIgnoreCase(Sweep.TASK))
        .boxed()
        .flatMap(
            j ->
                rows.stream()
                    .map(
                        row ->
                            row.get(j)
                                .toLowerCase(Locale.ROOT)
                                .replace("synthesize", "rate")
                                .replace("variance", "floor")))
        .collect(Collectors.toSet());
  }

  private double[] values(List<Row> answers) {
    return answers.stream()
        .map(Row::bound)
        .filter(bound -> bound.status() != Status.UNSTABLE)
        .flatMap(
            bound ->
                Stream.concat(
                    bound.value().stream(),
                    bound
                        .lowerBound()
                        .filter(lower -> curves.size() == 1)
                        .map(LowerBound::value)
                        .stream()))
        .mapToDouble(BigDecimal::doubleValue)
        .toArray();
  }

  private Axis vertical(double[] values) {
    Set<String> tasks = tasks();
    if (tasks.equals(Set.of("rate"))) {
      return Axis.linear(
          Label.of("certified rate ρ"),
          Math.max(0, 1 - 1.05 * (1 - Arrays.stream(values).min().orElse(0))),
          1);
    }
    return Axis.decades(
        Label.of("certified " + (tasks.size() == 1 ? tasks.iterator().next() : "bound")),
        Arrays.stream(values));
  }

  private Table table(String name, List<Sweep.Outcome> outcomes) {
    List<List<String>> cells =
        places.stream()
            .<List<String>>map(
                place ->
                    new ArrayList<>(
                        Stream.concat(
                                Stream.of(Table.cell(place)),
                                Collections.nCopies(2 * curves.size(), Table.MISSING).stream())
                            .toList()))
            .toList();
    for (int i = 0; i < outcomes.size(); i++) {
      List<String> line = cells.get(Collections.binarySearch(places, number(rows.get(i).get(x))));
      int at = 1 + 2 * curves.indexOf(others.stream().map(rows.get(i)::get).toList());
      outcomes
          .get(i)
          .answer()
          .map(Row::bound)
          .ifPresent(
              bound -> {
                line.set(at, Table.cell(bound));
                line.set(
                    at + 1,
                    bound
                        .lowerBound()
                        .filter(lower -> bound.status() != Status.UNSTABLE)
                        .map(lower -> Numbers.format(lower.value()))
                        .orElse(Table.MISSING));
              });
    }
    return Table.of(
        name
            + IntStream.rangeClosed(1, curves.size())
                .mapToObj(k -> ",value" + k + ",lower_bound" + k)
                .collect(Collectors.joining()),
        cells);
  }

  /** Adds 1 less each value, as further columns. */
  private static Table withGaps(Table rates) {
    return new Table(
        Stream.concat(
                rates.columns().stream(), rates.columns().stream().skip(1).map(name -> GAP + name))
            .toList(),
        rates.rows().stream()
            .map(
                row ->
                    Stream.concat(
                            row.stream(),
                            row.stream()
                                .skip(1)
                                .map(
                                    cell ->
                                        cell.equals(Table.MISSING)
                                            ? cell
                                            : Numbers.format(
                                                BigDecimal.ONE.subtract(new BigDecimal(cell)))))
                        .toList())
            .toList());
  }
}
