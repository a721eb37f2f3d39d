package org.sgdiqc.question;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.Source;

/**
 * The rows of a sweep: each row of a file, with each combination of a grid, and with what the flags
 * give. Any of the three may be absent. The first axis of the grid changes slowest.
 */
public final class Cases implements AutoCloseable {
  private static final long MAX_GRID = 1_000_000;

  /**
   * The flags that stand for a column. Those of the data and of the proof belong to the whole run.
   */
  public static final Set<Input> SHARED =
      Row.INPUTS.stream()
          .filter(input -> !Input.of(List.of(Input.Group.PROOF)).contains(input))
          .collect(
              Collectors.toCollection(() -> EnumSet.of(Input.ON_DATA, Input.WITHOUT_REPLACEMENT)));

  private static final List<String> VARIABLE =
      Stream.concat(
              Stream.of(Sweep.TASK),
              Stream.concat(
                      Row.INPUTS.stream(),
                      Stream.of(
                          Input.L2,
                          Input.L1,
                          Input.INTERCEPT,
                          Input.SAMPLING,
                          Input.WITHOUT_REPLACEMENT))
                  .map(Input::column))
          .toList();

  private final Optional<CsvTable> table;
  private final int fileWidth;
  private final List<GridAxis> axes;
  private final List<String> header = new ArrayList<>();
  private final boolean hasGrid;

  /** With a grid, the file is read first, so that the rows can be counted. */
  private final Deque<CsvTable.Row> waiting = new ArrayDeque<>();

  private long combinations = 1;
  private OptionalLong count = OptionalLong.empty();
  private long index;

  private Cases(Optional<CsvTable> table, List<GridAxis> grid, List<GridAxis> shared) {
    this.table = table;
    table.ifPresent(file -> header.addAll(file.header()));
    fileWidth = header.size();
    hasGrid = !grid.isEmpty() || table.isEmpty();
    axes = Stream.concat(grid.stream(), shared.stream()).toList();
    for (GridAxis axis : axes) {
      if (header.stream()
          .anyMatch(
              name ->
                  Input.spelt(name)
                      .map(Input::column)
                      .orElse(name)
                      .equalsIgnoreCase(axis.name()))) {
        throw Refusal.of(
            "{} is given twice; it may be a column, a flag or part of the grid, but only one of"
                + " these",
            axis.name());
      }
      header.add(axis.name());
    }
    if (hasGrid) {
      long rows = 0;
      for (Optional<CsvTable.Row> row =
              table.isEmpty() ? Optional.of(new CsvTable.Row(0, List.of())) : read();
          row.isPresent();
          row = read()) {
        if (++rows <= MAX_GRID) {
          waiting.add(row.get());
        }
      }
      GridAxis.requireSize(grid, Math.max(1, rows), MAX_GRID, "rows");
      grid.forEach(axis -> combinations *= axis.count());
      count = OptionalLong.of(rows * combinations);
    }
  }

  /** Without a file, the task is rate unless it is given. */
  public static Cases open(
      Optional<Path> file, List<String> options, Optional<String> task, Question flags) {
    if (file.isEmpty() && options.isEmpty()) {
      throw new InvalidInputException("give a FILE of cases, or --grid NAME=a,b,c");
    }
    List<GridAxis> grid = GridAxis.parse(options, VARIABLE);
    for (GridAxis axis : grid) {
      Optional<Input> input = Input.spelt(axis.name());
      if (input.filter(flags::has).isPresent()
          || (input.filter(known -> !Row.INPUTS.contains(known)).isPresent()
              && !flags.has(Input.DATA))) {
        throw Refusal.of(
            "--grid {}{}",
            axis.name(),
            flags.has(input.get()) ? " does not go with " + input.get().flag() : " needs --data");
      }
    }
    boolean variesSetting = grid.stream().anyMatch(axis -> axis.name().startsWith(Sweep.SETTING));
    if (variesSetting
        && file.isEmpty()
        && !flags.has(Input.RECIPE)
        && grid.stream().noneMatch(axis -> axis.name().equals(Input.RECIPE.column()))) {
      throw new InvalidInputException("a grid over a parameter needs --recipe");
    }
    boolean variesTask = grid.stream().anyMatch(axis -> axis.name().equals(Sweep.TASK));
    List<GridAxis> shared = new ArrayList<>();
    task.or(() -> Optional.of("rate").filter(usual -> file.isEmpty() && !variesTask))
        .ifPresent(name -> shared.add(new GridAxis(Sweep.TASK, 1, k -> name)));
    SHARED.forEach(
        input ->
            flags
                .text(input)
                .ifPresent(text -> shared.add(new GridAxis(input.column(), 1, k -> text))));
    Optional<CsvTable> table =
        file.map(
            path -> {
              Source source = DataSpec.cases(path, flags);
              return CsvTable.open(source, task.isPresent() || variesTask ? "1" : Sweep.TASK);
            });
    try {
      return new Cases(table, grid, shared);
    } catch (InvalidInputException e) {
      table.ifPresent(CsvTable::close);
      throw e;
    }
  }

  /**
   * The flags that the data are read with. A penalty that the rows vary starts at its first value.
   */
  Question forData(Question flags) {
    int column =
        header.stream()
            .map(name -> Input.spelt(name).equals(Optional.of(Input.L2)))
            .toList()
            .indexOf(true);
    if (column < 0 || flags.has(Input.L2) || !flags.has(Input.DATA)) {
      return flags;
    }
    if (isAdded(column)) {
      return flags.with(Input.L2, axes.get(column - fileWidth).value().apply(0));
    }
    if (waiting.isEmpty()) {
      read().ifPresent(waiting::add);
    }
    return waiting.isEmpty()
        ? flags
        : flags.with(Input.L2, plain(column, waiting.element().cells().get(column)));
  }

  /** The number of rows, where it is known before they are read. */
  public OptionalLong count() {
    return count;
  }

  public List<String> header() {
    return List.copyOf(header);
  }

  /** Whether a column comes from the grid or a flag. */
  public boolean isAdded(int column) {
    return column >= fileWidth;
  }

  List<String> notes() {
    return table.map(CsvTable::notes).orElse(List.of());
  }

  private Optional<CsvTable.Row> read() {
    return table.flatMap(CsvTable::next);
  }

  /**
   * Its line is that in the file or, without one, its number. Cells past the file's header come
   * last.
   */
  public Optional<CsvTable.Row> next() {
    Optional<CsvTable.Row> next =
        hasGrid
            ? Optional.ofNullable(waiting.peek())
            : Optional.ofNullable(waiting.poll()).or(this::read);
    return axes.isEmpty()
        ? next
        : next.map(
            row -> {
              List<String> cells = new ArrayList<>(row.cells());
              long rest = index++;
              for (int k = axes.size() - 1; k >= 0; k--) {
                cells.add(fileWidth, axes.get(k).value().apply((int) (rest % axes.get(k).count())));
                rest /= axes.get(k).count();
              }
              if (index % combinations == 0) {
                waiting.poll();
              }
              return new CsvTable.Row(table.isEmpty() ? index : row.line(), cells);
            });
  }

  /** Rejects a row with more cells than the file's header. */
  void requireWidth(CsvTable.Row row) {
    table.ifPresent(
        file ->
            file.requireWidth(
                new CsvTable.Row(
                    row.line(), row.cells().subList(axes.size(), row.cells().size()))));
  }

  /** A cell with a decimal point, whatever mark the file uses. */
  public String plain(int column, String cell) {
    return isAdded(column) ? cell : table.orElseThrow().plain(cell);
  }

  @Override
  public void close() {
    table.ifPresent(CsvTable::close);
  }
}
