package org.sgdiqc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.testing.Program;

/** Workbooks, archives and arrays, as openpyxl, Python and NumPy write them. */
class ContainersTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws Exception {
    Program.run(
            folder,
            Map.of(),
            Program.python("numpy, openpyxl"),
            Path.of("src/test/resources/containers.py").toAbsolutePath())
        .exits(0);
  }

  private static Dataset read(String name, String target, String sheet) {
    DataFormat format = DataFormat.target(target);
    return Dataset.read(folder.resolve(name), sheet.isEmpty() ? format : format.inSheet(sheet));
  }

  @ParameterizedTest
  @CsvSource({
    "one.xlsx, y, ''",
    "two.xlsx, y, second",
    "one.zip, y, ''",
    "two.zip, y, b.csv",
    "rows.npy, 3, ''",
    "columns.npy, 3, ''",
    "big-endian.npy, 3, ''",
    "half.npy, 3, ''",
    "one.npz, 3, ''",
    "rows.npy.gz, 3, ''"
  })
  void eachGivesThePlainFilesResult(String name, String target, String sheet) {
    assertThat(Read.problem(read(name, target, sheet), Loss.SQUARED))
        .isEqualTo(Read.problem(read("plain.csv", "y", ""), Loss.SQUARED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "two.xlsx | y | \"\" | has 2 sheets; choose among 'First', 'Second' with --sheet",
        "two.xlsx | y | third | has no sheet 'third'",
        "two.zip | y | \"\" | has 2 tables",
        "plain.csv | y | a | neither a workbook",
        "dates.xlsx | y | \"\" | row 2, column 'a': 'date ",
        "text.xlsx | y | \"\" | say which with --decimal",
        "cut.xlsx | y | \"\" | damaged",
        "cut.npy | 3 | \"\" | cut short",
        "flat.npy | 1 | \"\" | needs two dimensions",
        "objects.npy | 1 | \"\" | real numbers",
        "complex.npy | 1 | \"\" | complex",
        "nan.npy | 3 | \"\" | row 2, column '1': the value is missing",
        "huge.npy | 1 | \"\" | the limit is 250000000 numbers",
        "blank.zip | y | \"\" | blank rows"
      })
  void whatIsUnclearIsNamed(String name, String target, String sheet, String message) {
    assertThatThrownBy(() -> read(name, target, sheet))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
