package org.sgdiqc.report;

import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.question.MethodSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** Answers the rows of a sweep. Safe to call from several threads. */
final class SweepRows {
  private static final List<String> ADDED =
      List.of(
          "status", "value", "lower_bound", "found_alpha", "found_beta", "found_gamma", "message");
  private static final List<String> KNOWN =
      List.of(
          "task",
          "method",
          "alpha",
          "beta",
          "gamma",
          "m",
          "l",
          "kappa",
          "batch",
          "samples",
          "noise",
          "iqc",
          "order",
          "lr",
          "momentum",
          "dampening",
          "nesterov",
          "rho",
          "nu");
  private static final List<String> PARAMETERS = List.of("alpha", "beta", "gamma");

  /**
   * What a spreadsheet would run: a cell that starts with one of these signs, unless it is a
   * number.
   */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?!\\s*+[-+](\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?\\s*+$)(\\h*+[-+=@]|[\t\r\n])");

  /** A line of output; a complaint for standard error if the row was bad. */
  record Result(String line, Optional<String> complaint, int exitCode) {}

  private final CsvTable table;
  private final ProofOptions defaults;
  private final Families families;
  private final Map<String, Integer> columns = new HashMap<>();

  SweepRows(CsvTable table, ProofOptions defaults, Families families) {
    this.table = table;
    this.defaults = defaults;
    this.families = families;
    KNOWN.stream()
        .filter(name -> table.column(name) >= 0)
        .forEach(name -> columns.put(name, table.column(name)));
    for (String name :
        columns.containsKey("kappa") ? List.of("batch") : List.of("m", "l", "batch")) {
      if (!columns.containsKey(name)) {
        throw new InvalidInputException(
            "the column '"
                + name
                + "' is missing from "
                + InvalidInputException.quote(String.join(",", table.header())));
      }
    }
  }

  String header() {
    return line(table.header(), ADDED);
  }

  Result answer(CsvTable.Row row) {
    List<String> cells = new ArrayList<>(row.cells().subList(0, table.header().size()));
    try {
      table.requireWidth(row);
      columns.values().forEach(column -> cells.set(column, table.plain(cells.get(column))));
      return answer(
          cells,
          name ->
              Optional.ofNullable(columns.get(name))
                  .map(cells::get)
                  .filter(cell -> !cell.isEmpty()));
    } catch (InvalidInputException e) {
      List<String> extra = row.cells().subList(cells.size(), row.cells().size());
      String message = e.getMessage() + (extra.isEmpty() ? "" : " The extra cells are " + extra);
      return new Result(
          line(cells, List.of("error", "", "", "", "", "", message)),
          Optional.of("row " + row.line() + ": " + e.getMessage()),
          Launcher.BAD_INPUT);
    }
  }

  private Result answer(List<String> cells, Function<String, Optional<String>> values) {
    String task = required(values, "task").toLowerCase(Locale.ROOT);
    if (!List.of("rate", "variance", "synthesize").contains(task)) {
      throw new InvalidInputException(
          "task must be rate, variance or synthesize, but is " + InvalidInputException.quote(task));
    }
    Problem problem = problem(values);
    ProofOptions options =
        defaults.with(
            Iqc.parse(
                values.apply("iqc").map(families::named).orElse(defaults.iqc().family()),
                values.apply("order").orElse(Integer.toString(defaults.iqc().order()))));
    Bound bound;
    List<String> found = List.of("", "", "");
    List<String> messages = new ArrayList<>();
    if (task.equals("synthesize")) {
      Design design = Synthesis.of(problem, options).fastest();
      bound = design.rate();
      found =
          design
              .momentum()
              .map(
                  method ->
                      Stream.of(method.alpha(), method.beta(), method.gamma())
                          .map(Numbers::format)
                          .toList())
              .orElse(found);
      if (design.momentum().isEmpty()) {
        messages.add(Wording.method(design.method()));
      }
    } else {
      Momentum method = new MethodSpec(values).resolve(problem, PARAMETERS);
      bound =
          task.equals("rate")
              ? Analysis.of(problem, options).rate(method)
              : Analysis.of(problem, options).variance(method);
    }
    if (bound.status() != Status.CERTIFIED) {
      messages.add(Wording.meaning(bound.status()));
    }
    if (bound.status() == Status.UNSTABLE) {
      bound.lowerBound().map(Wording::instance).ifPresent(messages::add);
    }
    if (bound.loose()) {
      messages.add(Wording.looseNote(options));
    }
    return new Result(
        line(
            cells,
            List.of(
                bound.status().label(),
                bound.value().map(Numbers::format).orElse(""),
                bound.lowerBound().map(lower -> Numbers.format(lower.value())).orElse(""),
                found.get(0),
                found.get(1),
                found.get(2),
                String.join(": ", messages))),
        Optional.empty(),
        bound.status() == Status.SOLVER_FAILED ? Launcher.BROKEN : Launcher.SUCCESS);
  }

  private static Problem problem(Function<String, Optional<String>> values) {
    FunctionClass functions =
        values.apply("kappa").isPresent()
                && values.apply("m").isEmpty()
                && values.apply("l").isEmpty()
            ? FunctionClass.ofKappa(Numbers.parse("kappa", required(values, "kappa")))
            : new FunctionClass(
                Numbers.parse("m", required(values, "m")),
                Numbers.parse("l", required(values, "l")));
    OptionalLong samples =
        values.apply("samples").stream()
            .mapToLong(text -> Numbers.parseWhole("samples", text))
            .findFirst();
    return new Problem(
        functions,
        Sampling.parse(required(values, "batch"), samples),
        Numbers.parse("noise", values.apply("noise").orElse("1")));
  }

  private static String required(Function<String, Optional<String>> values, String name) {
    return values.apply(name).orElseThrow(() -> new InvalidInputException(name + " is empty"));
  }

  private static String line(List<String> given, List<String> added) {
    return CSVFormat.DEFAULT.format(
            Stream.concat(given.stream(), added.stream()).map(SweepRows::defused).toArray())
        + "\n";
  }

  private static String defused(String cell) {
    return cell.isEmpty()
            || Character.isLetterOrDigit(cell.charAt(0))
            || !FORMULA.matcher(cell).lookingAt()
        ? cell
        : "'" + cell;
  }
}
