package org.sgdiqc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.testing.Program;

/** Workbooks, archives and arrays that were once misread. Their table has the minimum 0.390449. */
class ShownCellsTest {
  private static double minimum(Dataset data) {
    return Regression.of(data, Loss.SQUARED, 0.1).minimum();
  }

  @ParameterizedTest
  @CsvSource({
    "totals.xlsx, y ignore=id, 0.390449",
    "cjk-date.xlsx, y ignore=day, 0.390449",
    "iso-date.xlsx, y ignore=day, 0.390449",
    "no-styles.xlsx, y, 0.390449",
    "offset.xlsx, y, 0.390449",
    "merged-header.xlsx, y, 0.390449",
    "licensees.zip, y, 0.390449",
    "spaces.npy, 1, 0.121793",
    "error-onehot.xlsx, y one-hot drop-missing, 0.342890"
  })
  void eachGivesTheMinimumOfWhatItsProgramShows(String name, String format, double expected) {
    assertThat(minimum(Read.data(Program.input(name), format))).isCloseTo(expected, within(1e-6));
  }

  @Test
  void totalsAreLeftOutWithANote() {
    assertThat(Read.data(Program.input("totals.xlsx"), "y ignore=id").notes())
        .anyMatch(note -> note.contains("totals in row 14"));
  }

  @Test
  void typedAndComputedBooleansAreTwoLabels() {
    assertThat(
            Regression.of(Read.data(Program.input("bool-label.xlsx"), "y"), Loss.LOGISTIC, 0.1)
                .classes())
        .hasSize(2);
  }

  @Test
  void anArrayIsChosenByNumpysKey() {
    assertThat(
            minimum(
                Dataset.read(Program.input("key.npz"), DataFormat.target("1").inSheet("train"))))
        .isCloseTo(0.121793, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "cjk-date.xlsx, 'date 45000'",
    "tarred.tar.gz, a tar archive",
    "xy.npz, data=(",
    "sparse.npz, data=("
  })
  void aRefusalNamesTheTrueCause(String name, String cause) {
    assertThatThrownBy(() -> Read.data(Program.input(name), "y"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }
}
