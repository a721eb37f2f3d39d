package org.sgdiqc.iqc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.sdp.model.Matrix;
import org.sgdiqc.sdp.model.Real;

/** Everything here is rational, and expectations are sums over all sequences of batches. */
class FiniteHorizonIqcTest {
  private static final int HORIZON = 3;
  private static final int SAMPLES = 3;
  private static final FunctionClass CLASS = FunctionClass.of(1, 6);

  /** The gradient is offset + slope × z, with another slope past a kink. */
  private record Kinked(Real offset, Real kink, Real before, Real after) {
    Real gradient(Real z) {
      return offset.plus(ramp(z)).minus(ramp(Real.ZERO));
    }

    private Real ramp(Real z) {
      return z.minus(kink).times(z.compareTo(kink) < 0 ? before : after);
    }
  }

  private static List<Kinked> composite(Random random) {
    long[] offsets = {random.nextInt(5), -random.nextInt(3), 0};
    offsets[2] = -offsets[0] - offsets[1];
    return Arrays.stream(offsets)
        .mapToObj(
            offset -> {
              boolean steepening = random.nextBoolean();
              return new Kinked(
                  Real.of(offset),
                  Real.of(random.nextInt(7) - 3),
                  Real.of(steepening ? 1 : 6),
                  Real.of(steepening ? 6 : 1));
            })
        .toList();
  }

  /** H is not symmetric, and ν is as large as it may be. */
  private static FiniteHorizonIqc iqc(Random random) {
    int[][] h = new int[HORIZON][HORIZON];
    List<Real> nu = new ArrayList<>();
    for (int e = 0; e < HORIZON * HORIZON; e++) {
      h[e / HORIZON][e % HORIZON] = e / HORIZON == e % HORIZON ? 0 : -random.nextInt(4);
    }
    for (int t = 0; t < HORIZON; t++) {
      int column = t;
      int weight = random.nextInt(3);
      h[t][t] =
          weight
              - Math.min(
                  Arrays.stream(h[t]).sum(), Arrays.stream(h).mapToInt(row -> row[column]).sum());
      nu.add(Real.of(weight));
    }
    return new FiniteHorizonIqc(
        Matrix.of(HORIZON, HORIZON, (i, j) -> Real.of(h[i][j])),
        nu,
        random.ints(HORIZON, 0, 3).mapToObj(Real::of).toList());
  }

  private static Real mean(Stream<Real> values) {
    List<Real> all = values.toList();
    return all.stream().reduce(Real.ZERO, Real::plus).over(Real.of(all.size()));
  }

  @Property(tries = 60, seed = "7")
  void holdsOnNonQuadraticCompositesUnderBothSamplings(@ForAll long seed, @ForAll boolean replace) {
    Random random = new Random(seed);
    List<Kinked> components = composite(random);
    FiniteHorizonIqc iqc = iqc(random);
    Real noise = mean(components.stream().map(f -> f.offset().pow(2)));
    Problem problem =
        new Problem(
            CLASS,
            replace ? Sampling.withReplacement(2) : Sampling.withoutReplacement(2, SAMPLES),
            Numbers.of(noise.numerator()).divide(noise.denominator()));
    List<List<Kinked>> batches =
        IntStream.range(0, SAMPLES * SAMPLES)
            .filter(e -> replace || e / SAMPLES < e % SAMPLES)
            .mapToObj(e -> List.of(components.get(e / SAMPLES), components.get(e % SAMPLES)))
            .toList();
    Matrix pi = iqc.pi(problem);
    Real start = Real.of(random.nextInt(9) - 4);
    Real step = Real.of(1 + random.nextInt(4)).over(Real.of(8));
    Real expectation =
        mean(
            IntStream.range(0, (int) Math.pow(batches.size(), HORIZON))
                .mapToObj(
                    sequence -> {
                      Real[] v = new Real[4 * HORIZON];
                      Real z = start;
                      for (int t = 0, rest = sequence; t < HORIZON; t++, rest /= batches.size()) {
                        Real query = z;
                        List<Kinked> batch = batches.get(rest % batches.size());
                        Real sampled = mean(batch.stream().map(f -> f.gradient(query)));
                        v[t] = z;
                        v[HORIZON + t] = mean(components.stream().map(f -> f.gradient(query)));
                        v[3 * HORIZON + t] = mean(batch.stream().map(Kinked::offset));
                        v[2 * HORIZON + t] =
                            sampled.minus(v[HORIZON + t]).minus(v[3 * HORIZON + t]);
                        z = z.minus(step.times(sampled));
                      }
                      return pi.congruence(Matrix.row(v).transpose()).get(0, 0);
                    }));
    assertThat(expectation).isGreaterThanOrEqualTo(iqc.lowerBound(problem));
  }

  @Test
  void theCounterexampleToThePrintedPi() {
    Matrix h = Matrix.stack(row(1, 0), row(-1, 1));
    List<Real> zeros = List.of(Real.ZERO, Real.ZERO);
    Matrix pi =
        new FiniteHorizonIqc(h, zeros, zeros)
            .pi(Problem.of(FunctionClass.of(1, 2), Sampling.withReplacement(1)));
    Matrix v = row(-2, 3, -2, 6, 0, 0, 0, 0).transpose();
    assertThat(pi.congruence(v).get(0, 0).doubleValue()).isEqualTo(12);
    Matrix printed =
        Matrix.stack(
            Matrix.beside(pi.block(0, 0, 2, 2), h.times(Real.of(3))),
            Matrix.beside(h.transpose().times(Real.of(3)), pi.block(2, 2, 2, 2)));
    assertThat(printed.congruence(v.block(0, 0, 4, 1)).get(0, 0).doubleValue()).isEqualTo(-12);
  }

  @Test
  void validatesItsParameters() {
    List<Real> zeros = List.of(Real.ZERO, Real.ZERO);
    assertThatThrownBy(() -> new FiniteHorizonIqc(Matrix.stack(row(2, 1), row(0, 2)), zeros, zeros))
        .hasMessageContaining("H[0,1] <= 0");
    assertThatThrownBy(
            () ->
                new FiniteHorizonIqc(
                    Matrix.stack(row(1, 0), row(-1, 2)), List.of(Real.ONE, Real.ZERO), zeros))
        .hasMessageContaining("column of H");
    assertThatThrownBy(
            () -> new FiniteHorizonIqc(Matrix.identity(2), zeros, List.of(Real.of(-1), Real.ZERO)))
        .hasMessageContaining("mu[0]");
    assertThatThrownBy(() -> new FiniteHorizonIqc(Matrix.identity(3), zeros, zeros))
        .hasMessageContaining("3 x 3");
  }

  private static Matrix row(long... entries) {
    return Matrix.row(Arrays.stream(entries).mapToObj(Real::of).toArray(Real[]::new));
  }
}
