package org.sgdiqc.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.lyapunov.RecipeResult;
import org.sgdiqc.question.DataBehaviour;
import org.sgdiqc.question.Row;
import org.sgdiqc.question.Sweep;

/** The answers of a sweep as lines of CSV. */
public final class SweepLines {
  private static final List<String> ADDED =
      List.of(
          "status", "value", "lower_bound", "found_alpha", "found_beta", "found_gamma", "message");

  /**
   * What a spreadsheet would run: a cell that starts with one of these signs, unless it is a
   * number.
   */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?!\\s*+[-+](\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?\\s*+$)(\\h*+[-+=@]|[\t\r\n])");

  private static final List<String> ON_DATA =
      List.of(
          "on_data_exact",
          "on_data_rate",
          "on_data_variance",
          "on_data_loss_floor",
          "on_data_largest_lr");

  private final boolean estimators;
  private final boolean recipes;
  private final boolean onData;

  /** With the further columns that the file calls for. */
  public SweepLines(boolean estimators, boolean recipes, boolean onData) {
    this.estimators = estimators;
    this.recipes = recipes;
    this.onData = onData;
  }

  /** What follows in a file with estimators. */
  private static final List<String> OF_ESTIMATORS =
      List.of(
          "passes_per_decade",
          "found_refresh",
          "found_long_step",
          "found_short_step",
          "found_drift",
          "found_lead",
          "found_pull");

  /** A given name that is taken gets the prefix {@code input_}, as often as needed. */
  public String header(List<String> given) {
    List<String> added = new ArrayList<>(ADDED);
    added.addAll(estimators ? OF_ESTIMATORS : List.of());
    added.addAll(recipes ? List.of("cost_per_decade", "found_set", "on_quadratics") : List.of());
    added.addAll(onData ? ON_DATA : List.of());
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(added);
    List<String> distinct = new ArrayList<>();
    for (String name : given) {
      String free = name;
      while (!taken.add(free)) {
        free = "input_" + free;
      }
      distinct.add(free);
    }
    return line(distinct, added);
  }

  public String of(Sweep.Outcome outcome) {
    String complaint =
        outcome.complaint()
            + (outcome.extra().isEmpty() ? "" : " The extra cells are " + outcome.extra());
    List<String> cells =
        new ArrayList<>(
            outcome
                .answer()
                .map(SweepLines::cells)
                .orElse(List.of("error", "", "", "", "", "", complaint)));
    if (estimators) {
      cells.add(
          brief(
              outcome
                  .answer()
                  .filter(row -> !(row.bound() instanceof RecipeResult))
                  .map(Row::cost)));
      OF_ESTIMATORS.stream()
          .skip(1)
          .forEach(column -> cells.add(outcome.answer().map(row -> found(row, column)).orElse("")));
    }
    if (recipes) {
      Optional<Row> row = outcome.answer().filter(any -> any.bound() instanceof RecipeResult);
      cells.add(brief(row.map(Row::cost)));
      cells.add(
          row.flatMap(Row::designed)
              .map(
                  method ->
                      method.match(
                          any -> "",
                          any -> "",
                          written -> RecipeVoice.listed(written.recipe().settings(), "=", " ")))
              .orElse(""));
      cells.add(brief(row.map(any -> RecipeVoice.onQuadratics(any.bound()))));
    }
    if (onData) {
      cells.addAll(
          outcome.answer().flatMap(Row::onData).orElse(null) instanceof DataBehaviour.Known known
              ? Stream.concat(
                      Stream.of(Boolean.toString(known.exact())),
                      Stream.of(
                              known.behaviour().rate(),
                              known.behaviour().variance(),
                              known.behaviour().lossFloor(),
                              known.largestLr())
                          .map(value -> Double.isFinite(value) ? Numbers.format(value, 10) : ""))
                  .toList()
              : Collections.nCopies(ON_DATA.size(), ""));
    }
    return line(outcome.cells(), cells);
  }

  private static List<String> cells(Row row) {
    Bound bound = row.bound();
    List<String> messages = new ArrayList<>();
    row.designed()
        .filter(method -> found(row, "found_alpha").isEmpty())
        .ifPresent(method -> messages.add(Voice.of(method).method()));
    boolean convex = row.setup().problem().isMerelyConvex();
    if (convex
        && bound.status() == Status.NOT_CERTIFIED
        && bound.lowerBound().isEmpty()
        && !(bound instanceof ErrorResult)) {
      messages.add(Wording.NO_RATE);
    } else if (bound.status() == Status.SOLVER_FAILED
        && bound instanceof RateResult
        && bound.lowerBound().filter(lower -> lower.gap() < Analysis.MIN_GAP).isPresent()) {
      messages.add(Wording.TOO_SLOW);
    } else if (bound.status() != Status.CERTIFIED) {
      messages.add(Wording.meaning(bound.status()));
    } else if (convex && bound instanceof VarianceResult) {
      messages.add("the floor of the loss");
    }
    row.instead()
        .filter(error -> error.value().isPresent())
        .ifPresent(
            error ->
                messages.add(
                    "the loss of the plain average is at most "
                        + Claims.convex(error, Digits.ALL)));
    if (bound instanceof ErrorResult error) {
      error
          .averaging()
          .ifPresent(decay -> messages.add("for the average with decay " + Json.decimal(decay)));
    }
    if (bound.status() == Status.UNSTABLE) {
      bound
          .lowerBound()
          .map(bound instanceof RecipeResult ? any -> RecipeVoice.INSTANCE : Wording::instance)
          .ifPresent(messages::add);
    }
    bound
        .plugin()
        .or(() -> row.instead().flatMap(Bound::plugin))
        .ifPresent(name -> messages.add("assumes the inequality of the plug-in " + name));
    row.onData()
        .filter(DataBehaviour.Unknown.class::isInstance)
        .ifPresent(unknown -> messages.add("on_data is " + OnDataText.details(unknown)));
    RecipeVoice.leftOut(bound).ifPresent(messages::add);
    if (bound.loose()) {
      messages.add(Wording.looseNote(row.setup().options()));
    }
    return List.of(
        bound.status().label(),
        bound.value().map(Numbers::format).orElse(""),
        bound.lowerBound().map(lower -> Numbers.format(lower.value())).orElse(""),
        found(row, "found_alpha"),
        found(row, "found_beta"),
        found(row, "found_gamma"),
        String.join(": ", messages));
  }

  private static String line(List<String> given, List<String> added) {
    return CSVFormat.DEFAULT.format(
            Stream.concat(given.stream(), added.stream()).map(SweepLines::defused).toArray())
        + "\n";
  }

  private static String defused(String cell) {
    return cell.isEmpty()
            || Character.isLetterOrDigit(cell.charAt(0))
            || !FORMULA.matcher(cell).lookingAt()
        ? cell
        : "'" + cell;
  }

  private static String found(Row row, String column) {
    return row.designed()
        .map(method -> Voice.of(method).parameters().get(column.substring("found_".length())))
        .map(Numbers::format)
        .orElse("");
  }

  private static String brief(Optional<Double> number) {
    return number.filter(Double::isFinite).map(value -> Numbers.format(value, 6)).orElse("");
  }
}
