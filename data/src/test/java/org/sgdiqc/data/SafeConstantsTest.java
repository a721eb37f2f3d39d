package org.sgdiqc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.testing.Program;

/** The constants of a data set are on the safe side of the truth, or the data are refused. */
class SafeConstantsTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void awkwardDataAgreeWithHighPrecision() {
    Random random = new Random(17);
    int[] answered = new int[7];
    for (int trial = 0; trial < 280; trial++) {
      int kind = trial % answered.length;
      Loss loss = kind != 5 && random.nextInt(4) == 0 ? Loss.LOGISTIC : Loss.SQUARED;
      double l2 = random.nextBoolean() ? 0 : Math.pow(2, -random.nextInt(20));
      double[][] x = features(kind, random);
      double[] y =
          IntStream.range(0, x.length)
              .mapToDouble(i -> loss == Loss.SQUARED ? random.nextGaussian() : i % 2 * 2 - 1)
              .toArray();
      Regression found;
      try {
        found = Regression.of(Dataset.of(x, y), loss, Numbers.of(new BigDecimal(l2)));
      } catch (InvalidInputException refused) {
        // Only nearly dependent columns and separable classes may be refused.
        assertThat(kind == 4 || (loss == Loss.LOGISTIC && l2 == 0))
            .as(trial + ": " + refused)
            .isTrue();
        continue;
      }
      answered[kind]++;
      Precise truth = new Precise(x, y, loss, l2, found.minimiser());
      Problem problem = found.problem(Sampling.withReplacement(1));
      double slack = kind == 1 || kind == 4 ? 1e3 : 1 + 1e-6;
      assertThat(Numbers.toDouble(found.distance()))
          .as("trial " + trial)
          .isBetween(truth.distance, slack * truth.distance + 1e-9);
      assertThat(Numbers.toDouble(problem.noise()))
          .as("trial " + trial)
          .isBetween(truth.noise - 1e-100, slack * truth.noise + 1e-9);
      BigFraction above = problem.mean().m().subtract(found.l2());
      assertThat(Numbers.signum(above) == 0 || truth.isDefinite(1, above)).isTrue();
      assertThat(
              truth.isDefinite(
                  -1,
                  problem.mean().l().subtract(found.l2()).multiply(loss == Loss.SQUARED ? 1 : 4)))
          .isTrue();
    }
    assertThat(Arrays.stream(answered)).allMatch(count -> count >= 5);
  }

  /** Plain, scales 1e12 apart, collinear, constant, nearly collinear, one row, or wide. */
  private static double[][] features(int kind, Random random) {
    double[][] x = new double[kind == 5 ? 1 : kind == 6 ? 3 : 14][kind == 6 ? 6 : 3];
    double closeness = Math.pow(10, -random.nextInt(3, 15));
    for (double[] row : x) {
      Arrays.setAll(row, j -> Math.rint(64 * random.nextGaussian()) / 64);
      row[2] =
          switch (kind) {
            case 1 -> row[2] * 1e12;
            case 2 -> row[0] - 3 * row[1];
            case 3 -> 7;
            case 4 -> row[0] + closeness * row[2];
            default -> row[2];
          };
    }
    return x;
  }

  @ParameterizedTest
  @EnumSource
  void timestampsAreNotTakenForAConstant(Loss loss) {
    assertThatThrownBy(
            () -> Regression.of(Read.data(Program.input("timestamps.csv"), "y"), loss, 0))
        .hasMessageContainingAll("scales run from 1 to 1.7e12", "--standardize");
  }

  @Test
  void columnsThatAreDependentInTheFileAreDependent() throws IOException {
    Dataset data =
        Read.data(
            Read.saved(
                folder,
                "a,b,sum,c,y/0.1,0.2,0.3,u,1/0.7,0.1,0.8,v,3/1.1,2.2,3.3,u,2/0.3,0.6,0.9,v,7/0.5,0.4,0.9,u,4/1,1,2,v,0"),
            "y one-hot");
    double minimum =
        Regression.of(Read.data(folder.resolve("data"), "y one-hot ignore=sum"), Loss.SQUARED, 0)
            .minimum();
    for (Dataset scaled : List.of(data, data.standardized())) {
      assertThat(Regression.of(scaled, Loss.SQUARED, 0).minimum())
          .isCloseTo(minimum, withinPercentage(1e-10));
    }
  }

  @Test
  void moreFeaturesThanRows() {
    Dataset wide = Read.data(Program.input("wide.csv.gz"), "y").standardized();
    Problem problem = Read.problem(wide, Loss.SQUARED);
    assertThat(problem.functions().l().doubleValue()).isCloseTo(439.92761, within(1e-5));
    assertThat(problem.mean().l().doubleValue()).isCloseTo(28.337397, within(1e-6));
    assertThat(Regression.of(wide, Loss.SQUARED, 0).minimum()).isLessThan(1e-25);
  }
}
