package org.sgdiqc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

class RegressionTest {
  @Test
  void arraysGiveAProblemAndARunThatMeetsTheExactFloor() {
    // Only the constant acts, with curvature 2 and gradients ±1: the floor is α² / (1 − (1 − 2α)²).
    Regression objective =
        Regression.of(Dataset.of(new double[2][1], new double[] {3, 5}), Loss.SQUARED, 1);
    Problem problem = objective.problem(Sampling.withReplacement(1));
    assertThat(problem.noise().doubleValue()).isCloseTo(1, within(1e-8));
    assertThat(objective.minimiser()).containsExactly(new double[] {0, 2}, within(1e-12));
    assertThat(
            new Runs(objective, problem.sampling(), 20_000, 10, 0)
                .measure(Momentum.of(0.25, 0, 0))
                .floor())
        .isCloseTo(1.0 / 12, withinPercentage(2));
  }

  @Test
  void badArraysAreNamed() {
    assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {1, 2}}, new double[2]))
        .hasMessageContaining("row 2 has 2 features");
    assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {Double.NaN}}, new double[2]))
        .hasMessageContaining("NaN");
  }
}
