package org.sgdiqc.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.Cells;
import org.sgdiqc.data.table.CsvTable;

/** Reads the rows of a table as questions. Safe to call from several threads. */
public final class Sweep {
  public static final String TASK = "task";

  /**
   * These would ask another question than a row can answer, so they are read only to be refused.
   */
  private static final Set<Input> REFUSED = Set.of(Input.LEAST_BATCH, Input.LARGEST_LR, Input.FORM);

  /** Files from before these flags existed may have columns of their own by the same names. */
  private static final Set<Input> FLAGS_ONLY =
      Set.of(Input.MISSING, Input.CATEGORICAL, Input.WEIGHTS, Input.SHEET);

  /**
   * For the same reason, these are read only in a file with estimators, or for the anchored method.
   */
  private static final Set<Input> OF_ESTIMATORS =
      Set.of(
          Input.REFRESH,
          Input.ROWS,
          Input.LONG_STEP,
          Input.SHORT_STEP,
          Input.DRIFT,
          Input.LEAD,
          Input.PULL);

  /** Likewise, these are read only in a row with a recipe. */
  private static final Set<Input> OF_RECIPES = Set.of(Input.SET, Input.FREE, Input.ROWS);

  /** Their cells are no numbers, so a comma in them is no decimal mark. */
  private static final Set<Input> VERBATIM =
      Set.of(Input.METHOD_FILE, Input.BOUNDS, Input.RECIPE, Input.SET, Input.FREE, Input.SCHEDULE);

  /** Starts the name of a column that holds one parameter of a recipe. */
  public static final String SETTING = "set.";

  private final Cases table;
  private final Context context;
  private final int task;
  private final boolean needsPenalty;
  private final boolean hasEstimators;
  private final Map<String, Integer> settings = new LinkedHashMap<>();
  private final Map<Input, Integer> columns = new EnumMap<>(Input.class);

  /**
   * A row's cells, with its answer or with what is wrong in it.
   *
   * @param extra the cells beyond the header
   */
  public record Outcome(
      long line, List<String> cells, List<String> extra, Optional<Row> answer, String complaint) {}

  /** Reads the data that the flags name, if any. */
  public Sweep(Cases table, Question flags, Context alone) {
    this.table = table;
    int[] tasks =
        IntStream.range(0, table.header().size())
            .filter(j -> table.header().get(j).equalsIgnoreCase(TASK))
            .toArray();
    if (tasks.length > 1) {
      throw new InvalidInputException("the file has " + tasks.length + " columns named 'task'");
    }
    task = tasks[0];
    context = alone.sharing(table.forData(flags));
    hasEstimators =
        table.header().stream()
                .flatMap(name -> Input.spelt(name).stream())
                .anyMatch(
                    input ->
                        input == Input.ESTIMATOR
                            || input == Input.PROX
                            || (context.shared().isPresent()
                                && (input == Input.L1 || input == Input.BOUNDS)))
            || context.shared().filter(data -> data.model().needsProx()).isPresent();
    boolean recipes =
        table.header().stream()
            .anyMatch(name -> Input.spelt(name).equals(Optional.of(Input.RECIPE)));
    List<String> passed = new ArrayList<>();
    for (int j = 0; j < table.header().size(); j++) {
      int column = j;
      String name = table.header().get(j);
      Optional<Input> input =
          Input.spelt(name)
              .filter(known -> !FLAGS_ONLY.contains(known))
              .filter(
                  known ->
                      Row.INPUTS.contains(known)
                          || known == Input.ON_DATA
                          || table.isAdded(column)
                          || REFUSED.contains(known)
                          || (context.shared().isPresent() && Input.ofProblem().contains(known)));
      if (input.isPresent() && columns.put(input.get(), j) != null) {
        throw new InvalidInputException("two columns are named '" + input.get().column() + "'");
      }
      boolean read =
          input.isPresent()
              && ((recipes && OF_RECIPES.contains(input.get()))
                  || (OF_ESTIMATORS.contains(input.get())
                      ? hasEstimators
                      : !OF_RECIPES.contains(input.get())));
      if (recipes && name.startsWith(SETTING)) {
        settings.put(name.substring(SETTING.length()), j);
      } else if (j != task && !read) {
        passed.add(name);
      }
    }
    if (!passed.isEmpty()) {
      context
          .notes()
          .accept(
              "passed through, with no effect on any answer: the column"
                  + (passed.size() > 1 ? "s " : " ")
                  + Cells.listed(passed)
                  + (recipes
                          || hasEstimators()
                          || Collections.disjoint(OF_ESTIMATORS, columns.keySet())
                      ? ""
                      : "; but a row with the method anchored reads its parameters"));
    }
    table.notes().forEach(context.notes());
    needsPenalty = context.shared().isPresent() && !flags.has(Input.L2);
    requireProblem(recipes);
  }

  private void requireProblem(boolean recipes) {
    for (Input input :
        columns.containsKey(Input.KAPPA) || context.shared().isPresent()
            ? List.of(Input.BATCH)
            : List.of(Input.M, Input.L, Input.BATCH)) {
      if (!columns.containsKey(input) && !(recipes && input == Input.BATCH)) {
        throw Refusal.of(
            "the column '{}' is missing from {}; add it, or give {}",
            input.column(),
            InvalidInputException.quote(String.join(",", table.header())),
            input == Input.BATCH ? "--batch" : "--kappa");
      }
    }
  }

  /** Whether the file has a column that asks for an estimator or for proximal steps. */
  public boolean hasEstimators() {
    return hasEstimators;
  }

  public boolean hasRecipes() {
    return columns.containsKey(Input.RECIPE);
  }

  public boolean hasOnData() {
    return columns.containsKey(Input.ON_DATA);
  }

  public Outcome answer(CsvTable.Row row) {
    int width = table.header().size();
    List<String> cells = new ArrayList<>(row.cells().subList(0, width));
    List<String> extra = row.cells().subList(width, row.cells().size());
    try {
      table.requireWidth(row);
      cells.set(task, table.plain(task, cells.get(task)));
      Map<Input, String> values = new EnumMap<>(Input.class);
      Set<Input> unread = Row.unread(cells.get(task));
      boolean estimates =
          hasEstimators
              || (columns.containsKey(Input.METHOD)
                  && CsvTable.trim(cells.get(columns.get(Input.METHOD)))
                      .equalsIgnoreCase("anchored"));
      boolean recipe =
          hasRecipes()
              && !CsvTable.trim(cells.get(columns.getOrDefault(Input.RECIPE, 0))).isEmpty();
      columns.forEach(
          (input, column) -> {
            // A flag or a grid is meant for every row, and is refused where it has no effect.
            boolean asked =
                table.isAdded(column)
                    && input != Input.ROWS
                    && (OF_RECIPES.contains(input) || input.group() == Input.Group.RUN);
            boolean read =
                (recipe && OF_RECIPES.contains(input))
                    || (OF_ESTIMATORS.contains(input) ? estimates : !OF_RECIPES.contains(input));
            if (asked || (read && !unread.contains(input))) {
              cells.set(
                  column,
                  VERBATIM.contains(input)
                      ? CsvTable.trim(cells.get(column))
                      : table.plain(column, cells.get(column)));
              Optional.of(cells.get(column))
                  .filter(cell -> !cell.isEmpty())
                  .ifPresent(cell -> values.put(input, cell));
            }
          });
      settings.forEach(
          (name, column) ->
              Optional.of(table.plain(column, cells.get(column)))
                  .filter(cell -> !cell.isEmpty())
                  .ifPresent(
                      cell ->
                          values.merge(
                              Input.SET, name + "=" + cell, (one, other) -> one + " " + other)));
      Question question = new Question(values, Input::column);
      if (needsPenalty && !question.has(Input.L2)) {
        throw new InvalidInputException("l2 is missing; fill it in, or give --l2");
      }
      Row answer = Row.answer(cells.get(task), question, context);
      return new Outcome(row.line(), cells, extra, Optional.of(answer), "");
    } catch (InvalidInputException e) {
      return new Outcome(
          row.line(), cells, extra, Optional.empty(), String.valueOf(e.getMessage()));
    }
  }
}
