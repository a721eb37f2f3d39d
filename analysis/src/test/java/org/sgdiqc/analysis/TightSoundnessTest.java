package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqcs;

/** Long taps against what they claim, and against the lower bounds. */
class TightSoundnessTest {
  private static final Duration BUDGET = Duration.ofSeconds(20);

  @Test
  void noLowerBoundExceedsAnUpperBound() {
    Random random = new Random(12);
    Set<String> kinds = new HashSet<>();
    for (int trial = 0; trial < 40; trial++) {
      Problem problem =
          Problem.of(
              FunctionClass.ofKappa(2 + random.nextInt(12)),
              trial % 2 == 0 ? Sampling.full() : Sampling.withReplacement(1 + random.nextInt(60)));
      double beta = random.nextInt(8) / 10.0;
      double step = -(1 + random.nextInt(25)) / 10.0;
      Method method =
          StateSpace.of(
              new double[][] {{1, beta, 0}, {0, beta, 0}, {0, 0, random.nextInt(-4, 5) / 10.0}},
              new double[] {step, step, -1},
              new double[] {1, random.nextInt(3) * beta / 8, random.nextInt(2) / 20.0});
      Analysis analysis = Analysis.of(problem);
      RateResult tight = analysis.tightRate(method, BUDGET, line -> {});
      LowerBound lower = tight.lowerBound().orElseThrow();
      assertThat(analysis.witness(method, lower).failure()).isEmpty();
      assertThat(lower.value()).isGreaterThanOrEqualTo(analysis.rateLowerBound(method).value());
      assertThat(tight.gap()).isGreaterThanOrEqualTo(analysis.rate(method).gap());
      for (RateResult upper : List.of(tight, analysis.using(Iqcs.componentwise(3)).rate(method))) {
        upper.value().ifPresent(value -> assertThat(lower.value()).isLessThanOrEqualTo(value));
      }
      kinds.add(
          tight.status()
              + " "
              + lower.spiral().isPresent()
              + " "
              + tight.longTaps().map(taps -> taps.effectiveBatch().isPresent()));
    }
    assertThat(kinds)
        .contains(
            "CERTIFIED true Optional[false]",
            "CERTIFIED true Optional[true]",
            "UNSTABLE true Optional.empty");
  }

  /** Σ λ_k ⟨p̃_t, q̃_{t−k}⟩ ≥ ν Σ Var, for components whose slopes switch between m and l. */
  @Test
  void theInequalityHoldsOnSampledPaths() {
    Random random = new Random(5);
    Problem problem = Problem.of(FunctionClass.of(1, 10), Sampling.withReplacement(40));
    LongTaps proof =
        Analysis.of(problem)
            .tightRate(Methods.heavyBall(problem), BUDGET, line -> {})
            .longTaps()
            .orElseThrow();
    assertThat(proof.taps().firstKey()).isNegative();
    double rho = proof.rate().doubleValue();
    double nu = proof.taps().values().stream().mapToDouble(BigFraction::doubleValue).sum();
    double nearest = 1;
    for (int trial = 0; trial < 5000; trial++) {
      double ratio = List.of(1.0, rho, rho * rho, -rho).get(trial % 4);
      double jitter = List.of(0.01, 0.3, 3.0).get(trial % 3);
      double[] z =
          IntStream.range(0, 1 + random.nextInt(30))
              .mapToDouble(t -> Math.pow(ratio, t) * (1 + jitter * random.nextDouble(-1, 1)))
              .toArray();
      List<DoubleUnaryOperator> components =
          Stream.generate(() -> kinked(random)).limit(1 + random.nextInt(3)).toList();
      double[] g =
          Arrays.stream(z)
              .map(
                  at ->
                      components.stream()
                          .mapToDouble(one -> one.applyAsDouble(at))
                          .average()
                          .orElseThrow())
              .toArray();
      double slack = 0;
      double size = 0;
      for (int t = 0; t < z.length; t++) {
        for (int u = 0; u < z.length; u++) {
          slack +=
              proof.taps().getOrDefault(t - u, BigFraction.ZERO).doubleValue()
                  * (g[t] - z[t])
                  * (10 * z[u] - g[u])
                  * Math.pow(rho, -t - u);
        }
        for (DoubleUnaryOperator one : components) {
          slack -=
              nu
                  * Math.pow((one.applyAsDouble(z[t]) - g[t]) / Math.pow(rho, t), 2)
                  / components.size();
        }
        size += Math.pow(z[t] / Math.pow(rho, t), 2);
      }
      nearest = Math.min(nearest, slack / size);
    }
    assertThat(nearest).isBetween(-1e-12, 1e-3);
  }

  /** A gradient that is 0 at 0, with one slope inside an interval and the other outside. */
  private static DoubleUnaryOperator kinked(Random random) {
    double from = -Math.pow(10, random.nextDouble(-3, 1));
    double to = Math.pow(10, random.nextDouble(-3, 1));
    double inside = random.nextBoolean() ? 1 : 10;
    return z -> (11 - inside) * z + (2 * inside - 11) * Math.max(from, Math.min(to, z));
  }
}
