package org.sgdiqc.sdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactnessTest {
  private static Matrix integers(int size, long... entries) {
    return Matrix.of(size, size, (i, j) -> Real.of(entries[i * size + j]));
  }

  private static BigFraction fraction(Real value) {
    BigDecimal top = value.numerator();
    return new BigFraction(top.unscaledValue(), value.denominator())
        .divide(new BigFraction(10).pow(top.scale()));
  }

  @Property(tries = 200, seed = "2")
  void arithmeticAgreesWithBigFraction(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction expected = BigFraction.ONE;
    Real actual = Real.ONE;
    for (int step = 0; step < 12; step++) {
      BigFraction operand =
          new BigFraction(random.nextLong() | 1, 1 + (long) random.nextInt(999))
              .divide(new BigFraction(10).pow(random.nextInt(40)));
      int operation = random.nextInt(4);
      expected =
          List.of(
                  expected.add(operand),
                  expected.subtract(operand),
                  expected.multiply(operand),
                  expected.divide(operand))
              .get(operation);
      Real other = Real.of(operand);
      actual =
          List.of(actual.plus(other), actual.minus(other), actual.times(other), actual.over(other))
              .get(operation);
    }
    assertThat(fraction(actual)).isEqualTo(expected);
    for (int digits : new int[] {5, 17, 28}) {
      assertThat(
              Math.abs(
                  Real.of(actual.toDecimal(digits)).over(actual).minus(Real.ONE).doubleValue()))
          .isLessThan(Math.pow(10, 1 - digits));
    }
  }

  @Property(tries = 200, seed = "3")
  void aSingularGramMatrixIsOnTheBoundary(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int size) {
    Random random = new Random(seed);
    Matrix factor =
        Matrix.of(
            random.nextInt(size),
            size,
            (i, j) -> Real.of(new BigFraction(random.nextInt(7) - 3, 1 + random.nextInt(7))));
    Matrix gram = factor.transpose().times(factor);
    Matrix speck = Matrix.identity(size).times(Real.of(new BigDecimal("1e-60")));
    assertThat(Lmi.nonNegative("", gram).holdsExactly()).isTrue();
    assertThat(Lmi.positive("", gram).holdsExactly()).isFalse();
    assertThat(Lmi.positive("", gram.plus(speck)).holdsExactly()).isTrue();
    assertThat(Lmi.nonNegative("", gram.minus(speck)).holdsExactly()).isFalse();
  }

  @Test
  void rejectsAZeroPivotWithARowAndAsymmetry() {
    assertThat(Lmi.nonNegative("", integers(2, 0, 1, 1, 5)).holdsExactly()).isFalse();
    assertThat(Lmi.positive("", integers(2, 1, 0, 9, 1)).holdsExactly()).isFalse();
  }

  @Test
  void refusesToDecideOnApproximations() {
    assertThatThrownBy(() -> Lmi.positive("", Matrix.of(Real.approximately(2))).holdsExactly())
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void solvesExactly() {
    Matrix a = integers(3, 4, 1, 2, 1, -3, 0, 2, 0, 7);
    Matrix residual = a.times(a.solve(Matrix.identity(3))).minus(Matrix.identity(3));
    assertThat(IntStream.range(0, 9).map(e -> residual.get(e / 3, e % 3).signum())).containsOnly(0);
  }

  @Test
  void rejectsProductsOfUnknownsAndWrongShapes() {
    Matrix p = Unknowns.symbolic().symmetric(2);
    assertThatThrownBy(() -> p.times(p)).hasMessageContaining("not affine");
    assertThatThrownBy(() -> p.plus(Matrix.identity(3)))
        .hasMessageContaining("2 x 2")
        .hasMessageContaining("3 x 3");
  }
}
