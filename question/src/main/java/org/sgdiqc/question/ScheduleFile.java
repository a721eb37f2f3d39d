package org.sgdiqc.question;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.data.table.Source;
import org.sgdiqc.lyapunov.RecipeCertificate;

/** Reads a table with a row for each step, and a column for each parameter. */
final class ScheduleFile {
  /** Columns that only number the rows. */
  private static final Set<String> COUNTERS = Set.of("", "t", "step");

  private ScheduleFile() {}

  /** A single column of numbers without a header is the learning rate. */
  static Map<String, List<BigFraction>> read(
      Path file, List<String> parameters, Question question, Consumer<String> notes) {
    try (CsvTable table = open(file, parameters, question)) {
      List<String> header = table.header();
      Map<String, List<BigFraction>> columns = new LinkedHashMap<>();
      int rows = 0;
      for (Optional<CsvTable.Row> row = table.next(); row.isPresent(); row = table.next()) {
        table.requireWidth(row.get());
        if (++rows > RecipeCertificate.MAX_CHAIN) {
          throw Refusal.of(
              "{} has more than the limit of {} steps", file, RecipeCertificate.MAX_CHAIN);
        }
        for (int j = 0; j < header.size(); j++) {
          String name = header.equals(List.of("1")) ? "lr" : header.get(j);
          if (!COUNTERS.contains(name.toLowerCase(Locale.ROOT))) {
            if (parameters.stream().noneMatch(name::equalsIgnoreCase)) {
              throw Refusal.of(
                  "{}: there is no parameter {}; remove that column, or name it one of {}",
                  file,
                  InvalidInputException.quote(name),
                  String.join(", ", parameters));
            }
            columns
                .computeIfAbsent(name, key -> new ArrayList<>())
                .add(value(file, row.get().line(), name, table.plain(row.get().cells().get(j))));
          }
        }
      }
      if (columns.isEmpty()
          || columns.values().iterator().next().size() != rows
          || columns.values().stream().map(List::size).distinct().count() > 1) {
        throw Refusal.of(
            "{} needs a row for each step, under a header that names each parameter once", file);
      }
      table.notes().forEach(notes);
      return columns;
    }
  }

  /** The header is the row that names a parameter. */
  private static CsvTable open(Path file, List<String> parameters, Question question) {
    Source source = DataSpec.cases(file, question);
    List<InvalidInputException> failures = new ArrayList<>();
    for (String key : Stream.concat(parameters.stream(), Stream.of("")).toList()) {
      try {
        CsvTable table = CsvTable.open(source, key);
        if (!key.isEmpty() || table.header().equals(List.of("1"))) {
          return table;
        }
        table.close();
      } catch (InvalidInputException notThisOne) {
        failures.add(notThisOne);
      }
    }
    throw failures.isEmpty()
        ? Refusal.of("the recipe has no parameter that {} could give", file)
        : failures.get(0);
  }

  private static BigFraction value(Path file, long line, String name, String cell) {
    String what = Text.of("{}, row {}: {}", file, line, InvalidInputException.quote(name));
    if (cell.isEmpty()) {
      throw Refusal.of("{} is missing", what);
    }
    BigFraction value = Numbers.parse(what, cell);
    if (Numbers.signum(value) < 0 && name.matches("(?i)lr|momentum")) {
      throw Refusal.of("{} must not be negative, but is {}", what, value);
    }
    return value;
  }
}
