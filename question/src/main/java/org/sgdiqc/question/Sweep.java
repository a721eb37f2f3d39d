package org.sgdiqc.question;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.data.table.CsvTable;

/** Reads the rows of a table as questions. Safe to call from several threads. */
public final class Sweep {
  public static final String TASK = "task";

  private final CsvTable table;
  private final Context context;
  private final int task;
  private final Map<Input, Integer> columns = new EnumMap<>(Input.class);

  /**
   * A row's cells, with its answer or with what is wrong in it.
   *
   * @param extra the cells beyond the header
   */
  public record Outcome(
      long line, List<String> cells, List<String> extra, Optional<Row> answer, String complaint) {}

  public Sweep(CsvTable table, Context context) {
    this.table = table;
    this.context = context;
    task = table.column(TASK);
    Row.INPUTS.stream()
        .filter(input -> table.column(input.column()) >= 0)
        .forEach(input -> columns.put(input, table.column(input.column())));
    for (Input input :
        columns.containsKey(Input.KAPPA)
            ? List.of(Input.BATCH)
            : List.of(Input.M, Input.L, Input.BATCH)) {
      if (!columns.containsKey(input)) {
        throw new InvalidInputException(
            "the column '"
                + input.column()
                + "' is missing from "
                + InvalidInputException.quote(String.join(",", table.header())));
      }
    }
  }

  public Outcome answer(CsvTable.Row row) {
    int width = table.header().size();
    List<String> cells = new ArrayList<>(row.cells().subList(0, width));
    List<String> extra = row.cells().subList(width, row.cells().size());
    try {
      table.requireWidth(row);
      cells.set(task, table.plain(cells.get(task)));
      Map<Input, String> values = new EnumMap<>(Input.class);
      columns.forEach(
          (input, column) -> {
            cells.set(column, table.plain(cells.get(column)));
            if (!cells.get(column).isEmpty()) {
              values.put(input, cells.get(column));
            }
          });
      Row answer = Row.answer(cells.get(task), new Question(values, Input::column), context);
      return new Outcome(row.line(), cells, extra, Optional.of(answer), "");
    } catch (InvalidInputException e) {
      return new Outcome(
          row.line(), cells, extra, Optional.empty(), String.valueOf(e.getMessage()));
    }
  }
}
