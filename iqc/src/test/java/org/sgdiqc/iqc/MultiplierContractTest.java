package org.sgdiqc.iqc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.sdp.model.Lmi;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

class MultiplierContractTest {
  private record Family(String name, BiFunction<Setting, List<Matrix>, Multiplier> member)
      implements MultiplierFamily {
    @Override
    public int parameterCount(int order) {
      return order + 1;
    }

    @Override
    public Multiplier multiplier(Setting setting, List<Matrix> parameters) {
      return member.apply(setting, parameters);
    }
  }

  private static Multiplier sound(Setting setting, List<Matrix> taps) {
    return Iqcs.componentwise(0).family().multiplier(setting, taps);
  }

  private static Family reweighted(String name, BiFunction<Matrix, List<Matrix>, Matrix> weight) {
    return new Family(
        name,
        (setting, taps) ->
            Multiplier.causal(
                setting,
                taps,
                weight.apply(sound(setting, taps).noiseWeight(), taps),
                sound(setting, taps).conditions()));
  }

  private static Family reconditioned(
      String name, BiFunction<Setting, List<Matrix>, List<Lmi>> conditions) {
    return new Family(
        name,
        (setting, taps) ->
            Multiplier.causal(
                setting,
                taps,
                sound(setting, taps).noiseWeight(),
                conditions.apply(setting, taps)));
  }

  @ParameterizedTest
  @CsvSource({
    "zames-falb, 1",
    "zames-falb, 3",
    "componentwise, 0",
    "componentwise, 1",
    "componentwise, 2",
    "componentwise, 4"
  })
  void theBuiltInInequalitiesHoldOnRandomNonQuadraticComponents(String name, int order) {
    assertThat(
            catchThrowable(
                () ->
                    MultiplierContract.check(
                        new Iqc(Families.installed().named(name), order), order)))
        .isNull();
  }

  static Stream<Arguments> broken() {
    return Stream.of(
        Arguments.of(
            reweighted(
                "two-percent-greedy", (nu, taps) -> nu.times(Real.of(new BigDecimal("1.02")))),
            "unsound"),
        Arguments.of(reweighted("ignores-the-taps", (nu, taps) -> taps.get(0)), "unsound"),
        Arguments.of(
            reconditioned(
                "forgets-rho",
                (s, taps) ->
                    sound(new Setting(s.m(), s.l(), Real.ONE, s.order()), taps).conditions()),
            "unsound"),
        Arguments.of(
            reconditioned(
                "any-sign",
                (s, taps) -> sound(s, taps).conditions().subList(s.order(), s.order() + 1)),
            "unsound"),
        Arguments.of(
            new Family(
                "narrow-sector",
                (s, taps) ->
                    sound(
                        new Setting(
                            s.m(),
                            s.l().times(Real.of(new BigDecimal("0.98"))),
                            s.rho(),
                            s.order()),
                        taps)),
            "unsound"),
        Arguments.of(
            reweighted("affine", (nu, taps) -> nu.plus(Matrix.identity(1))), "constant term"),
        Arguments.of(
            reweighted("inexact", (nu, taps) -> nu.times(Real.approximately(0.5))),
            "exact numbers"),
        Arguments.of(new Family("Bad Name", MultiplierContractTest::sound), "name"));
  }

  @ParameterizedTest
  @MethodSource("broken")
  void catchesABrokenFamily(MultiplierFamily family, String complaint) {
    assertThatThrownBy(() -> MultiplierContract.check(family))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void namesTheKnownFamilies() {
    assertThatThrownBy(() -> Families.installed().named("circle"))
        .hasMessageContaining("'circle'")
        .hasMessageContaining("componentwise, zames-falb");
  }
}
