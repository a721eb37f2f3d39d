package org.sgdiqc.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InputTest {
  private static Arguments invalid(String message, ThrowingCallable call) {
    return Arguments.of(message, call);
  }

  static Stream<Arguments> invalidInput() {
    double[] one = {1};
    Problem problem = Problem.of(FunctionClass.ofKappa(100), Sampling.full());
    return Stream.of(
        invalid("l must be positive, but is 0", () -> FunctionClass.of(0, 0)),
        invalid("but is -1", () -> FunctionClass.of(-1, 1)),
        invalid("m = 2 and l = 1", () -> FunctionClass.of(2, 1)),
        invalid(
            "l must be finite, but is Infinity",
            () -> FunctionClass.of(1, Double.POSITIVE_INFINITY)),
        invalid("NaN", () -> FunctionClass.of(Double.NaN, 1)),
        invalid("1e40", () -> FunctionClass.of(1, 1e40)),
        invalid("kappa must be at least 1, but is 0.5", () -> FunctionClass.ofKappa(0.5)),
        invalid("batch must be at least 1, but is 0", () -> Sampling.withReplacement(0)),
        invalid("batch = 11 and samples = 10", () -> Sampling.withoutReplacement(11, 10)),
        invalid("'2.5'", () -> Sampling.parse("2.5", OptionalLong.empty())),
        invalid(
            "B must have 1 entries", () -> StateSpace.of(new double[][] {one}, new double[2], one)),
        invalid("row 1 of A", () -> StateSpace.of(new double[][] {{1, 2}}, one, one)),
        invalid(
            "no integrator",
            () -> Structure.require(StateSpace.of(new double[][] {{0.999}}, one, one))),
        invalid(
            "gradient drives",
            () -> Structure.require(StateSpace.of(new double[][] {one}, new double[1], one))),
        invalid(
            "not detectable",
            () ->
                Structure.require(
                    StateSpace.of(
                        new double[][] {{1, 0}, {0, -1}},
                        new double[] {1, 1},
                        new double[] {1, 0}))),
        invalid("alpha must not be 0", () -> Momentum.of(0, 0.5, 0)),
        invalid(
            "from 0.9 to 0.99, but it is 0.5",
            () -> Methods.robustMomentum(problem, BigFraction.ONE_HALF)),
        invalid(
            "no dampening",
            () ->
                Methods.torchSgd(
                    BigFraction.ONE, BigFraction.ONE_HALF, BigFraction.ONE_HALF, true)),
        invalid("'1e999999999'", () -> Numbers.parse("x", "1e999999999")),
        invalid("exponent", () -> Numbers.parse("x", "1e-99999999999999")),
        invalid("nonzero denominator", () -> Numbers.parse("x", "1/0")),
        invalid("at most 400 characters", () -> Numbers.parse("x", "1".repeat(401))));
  }

  @ParameterizedTest
  @MethodSource
  void invalidInput(String message, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void generalizedBatchSize() {
    assertThat(Sampling.withReplacement(5).effectiveBatch()).contains(new BigFraction(5));
    assertThat(Sampling.withoutReplacement(5, 12).effectiveBatch())
        .contains(new BigFraction(55, 7));
    assertThat(Sampling.withoutReplacement(12, 12).effectiveBatch()).isEmpty();
    assertThat(Sampling.withoutReplacement(1, 1).effectiveBatch()).isEmpty();
  }

  @Property(tries = 200, seed = "4")
  void printedNumbersReadBackExactly(
      @ForAll long top,
      @ForAll @IntRange(min = 1, max = 50) int bottom,
      @ForAll @IntRange(min = -40, max = 40) int exponent) {
    BigFraction value =
        new BigFraction(top, (long) bottom).multiply(new BigFraction(10).pow(exponent));
    assertThat(Numbers.parse("x", Numbers.format(value))).isEqualTo(value);
  }
}
