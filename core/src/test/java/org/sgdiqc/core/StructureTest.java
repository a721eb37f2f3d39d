package org.sgdiqc.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  /** C Aᵏ B for k = 0 … 7, which fix the transfer function. */
  private static List<BigFraction> impulseResponse(Method method) {
    StateSpace system = method.stateSpace();
    FieldMatrix<BigFraction> b = Structure.matrix(List.of(system.b())).transpose();
    return IntStream.range(0, 8)
        .mapToObj(
            k ->
                Structure.matrix(List.of(system.c()))
                    .multiply(Structure.matrix(system.a()).power(k))
                    .multiply(b)
                    .getEntry(0, 0))
        .toList();
  }

  @Property(tries = 100, seed = "5")
  void momentumHasThePapersControllerAndComesBack(
      @ForAll @DoubleRange(min = 0.01, max = 3) double alpha,
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double beta,
      @ForAll @DoubleRange(min = -2, max = 2) double gamma) {
    Momentum method = Momentum.of(alpha, beta, gamma);
    BigFraction lookAhead = method.gamma().add(1);
    Controller controller = Controller.of(method);
    assertThat(controller)
        .isEqualTo(
            new Controller(
                List.of(List.of(method.beta())),
                List.of(method.alpha().negate()),
                List.of(method.beta().multiply(lookAhead).subtract(method.gamma())),
                method.alpha().multiply(lookAhead).negate()));
    assertThat(controller.momentum()).contains(method);
  }

  @Test
  void anyRealizationKeepsItsTransferFunction() {
    StateSpace system =
        StateSpace.of(
            new double[][] {{1.5, -0.5, 0}, {1, 0, 0}, {0.3, -0.3, 0.2}},
            new double[] {-0.1, 0, 2},
            new double[] {1.2, -0.2, 0.4});
    Controller controller = Controller.of(system);
    assertThat(impulseResponse(controller)).isEqualTo(impulseResponse(system));
    assertThat(controller.momentum()).isEmpty();
    assertThat(Controller.of(Momentum.of(0.5, 0, 0)).momentum()).contains(Momentum.of(0.5, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.79, true", "0.6, 0.8, false", "0, 1.1, false"})
  void aHiddenRotationIsDetectableOnlyIfItDecays(double cosine, double sine, boolean detectable) {
    StateSpace system =
        StateSpace.of(
            new double[][] {{1, 0, 0}, {1, cosine, -sine}, {0, sine, cosine}},
            new double[] {-1, 1, 0},
            new double[] {1, 0, 0});
    assertThat(Structure.isDetectable(system)).isEqualTo(detectable);
  }
}
