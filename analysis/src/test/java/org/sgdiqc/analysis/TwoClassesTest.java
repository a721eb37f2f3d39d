package org.sgdiqc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;

/**
 * Bounds for two classes, for the loss and after T steps, against exact moments and known results.
 */
class TwoClassesTest {
  /** Components ½ zᵀ H_i z + e_iᵀ z whose e_i sum to 0. Every second H_i has rank one. */
  private record Quadratics(List<RealMatrix> hessians, List<RealVector> gradients) {
    static Quadratics random(Random random, double penalty) {
      int d = 1 + random.nextInt(3);
      int n = 2 + random.nextInt(4);
      Supplier<RealVector> vector = () -> new ArrayRealVector(random.doubles(d, -1, 1).toArray());
      Supplier<RealMatrix> rankOne =
          () -> {
            RealVector a = vector.get();
            return a.outerProduct(a);
          };
      List<RealVector> raw = Stream.generate(vector).limit(n).toList();
      RealVector mean = raw.stream().reduce(RealVector::add).orElseThrow().mapDivide(n);
      return new Quadratics(
          IntStream.range(0, n)
              .mapToObj(
                  i ->
                      (i % 2 == 0 ? rankOne.get() : rankOne.get().add(rankOne.get()))
                          .add(MatrixUtils.createRealIdentityMatrix(d).scalarMultiply(penalty)))
              .toList(),
          raw.stream().map(e -> e.subtract(mean)).toList());
    }

    RealMatrix mean() {
      return hessians.stream()
          .reduce(RealMatrix::add)
          .orElseThrow()
          .scalarMultiply(1.0 / hessians.size());
    }

    Problem problem(int batch, boolean convex) {
      double l =
          1.001
              * hessians.stream()
                  .mapToDouble(h -> new EigenDecomposition(h).getRealEigenvalue(0))
                  .max()
                  .orElseThrow();
      double[] spectrum = new EigenDecomposition(mean()).getRealEigenvalues();
      double least = spectrum[spectrum.length - 1];
      return new Problem(
          FunctionClass.of(0, l),
          Sampling.withReplacement(batch),
          Numbers.of(
              "",
              1.0001
                  * gradients.stream().mapToDouble(e -> e.dotProduct(e)).average().orElseThrow()),
          FunctionClass.of(convex || least < 1e-4 ? 0 : 0.999 * least, 1.0005 * spectrum[0]));
    }

    /** One step of (v, v − v⁻, Σ decayᵏ z, 1) on a batch of only this component. */
    RealMatrix step(int i, double[] method, double decay) {
      int d = gradients.get(0).getDimension();
      RealMatrix step = MatrixUtils.createRealMatrix(3 * d + 1, 3 * d + 1);
      for (int r = 0; r < d; r++) {
        for (int row : new int[] {r, d + r}) {
          for (int c = 0; c < d; c++) {
            step.addToEntry(row, c, -method[0] * hessians.get(i).getEntry(r, c));
            step.addToEntry(row, d + c, -method[0] * method[2] * hessians.get(i).getEntry(r, c));
          }
          step.addToEntry(row, d + r, method[1]);
          step.addToEntry(row, 3 * d, -method[0] * gradients.get(i).getEntry(r));
        }
        step.addToEntry(r, r, 1);
        step.addToEntry(2 * d + r, r, 1);
        step.addToEntry(2 * d + r, d + r, method[2]);
        step.addToEntry(2 * d + r, 2 * d + r, decay);
      }
      step.addToEntry(3 * d, 3 * d, 1);
      return step;
    }

    /**
     * The exact error of the average after some steps from this start; decay 0 gives the last
     * iterate's.
     */
    double error(
        double[] method, int batch, double decay, RealVector start, int steps, Measure measure) {
      int d = start.getDimension();
      List<RealMatrix> each =
          IntStream.range(0, hessians.size()).mapToObj(i -> step(i, method, decay)).toList();
      RealMatrix mean =
          each.stream().reduce(RealMatrix::add).orElseThrow().scalarMultiply(1.0 / each.size());
      RealVector state = start.append(new ArrayRealVector(2 * d)).append(1);
      RealMatrix second = state.outerProduct(state);
      double weight = 0;
      for (int t = 0; t < steps; t++) {
        RealMatrix next =
            mean.multiply(second).multiply(mean.transpose()).scalarMultiply(1 - 1.0 / batch);
        for (RealMatrix one : each) {
          next =
              next.add(
                  one.multiply(second)
                      .multiply(one.transpose())
                      .scalarMultiply(1.0 / batch / each.size()));
        }
        second = next;
        weight = decay * weight + 1;
      }
      RealMatrix average =
          second
              .getSubMatrix(2 * d, 3 * d - 1, 2 * d, 3 * d - 1)
              .scalarMultiply(1 / weight / weight);
      return measure == Measure.LOSS ? mean().multiply(average).getTrace() / 2 : average.getTrace();
    }
  }

  private static double[] parameters(Random random, double l) {
    double beta = random.nextInt(3) * 0.4;
    return new double[] {
      Math.rint(1e4 * random.nextDouble(0.05, 1.5) * (1 - beta) / l) / 1e4,
      beta,
      beta * random.nextInt(3) / 2
    };
  }

  @Test
  @Tag("slow")
  void noBoundIsUnderTheExactValueOnQuadratics() {
    Random random = new Random(11);
    int checked = 0;
    for (int trial = 0; trial < 120; trial++) {
      Quadratics objective = Quadratics.random(random, trial % 2 * 0.05);
      int batch = 1 + random.nextInt(8);
      Analysis analysis = Analysis.of(objective.problem(batch, trial % 4 == 0));
      double[] abc = parameters(random, analysis.problem().functions().l().doubleValue());
      Momentum method = Momentum.of(abc[0], abc[1], abc[2]);
      Measure measure =
          analysis.problem().isMerelyConvex() || random.nextBoolean()
              ? Measure.LOSS
              : Measure.DISTANCE;
      RealVector start =
          new ArrayRealVector(random.doubles(objective.mean().getRowDimension(), -1, 1).toArray())
              .unitVector()
              .mapMultiply(3);
      int steps = 1 + random.nextInt(trial % 3 == 0 ? 4 : 200);
      ErrorResult error = analysis.error(method, new Horizon(steps, new BigFraction(3), measure));
      assertThat(error.status()).isNotEqualTo(Status.SOLVER_FAILED);
      if (error.status() == Status.CERTIFIED) {
        assertThat(
                objective.error(
                    abc,
                    batch,
                    error.averaging().orElseThrow().doubleValue(),
                    start,
                    steps,
                    measure))
            .isLessThan(error.value().orElseThrow().doubleValue());
        VarianceResult floor =
            measure == Measure.LOSS ? analysis.lossFloor(method) : analysis.variance(method);
        assertThat(objective.error(abc, batch, 0, start.mapMultiply(0), 600, measure))
            .isLessThan(floor.value().orElseThrow().doubleValue());
        assertThat(floor.lowerBound().orElseThrow().value())
            .isLessThanOrEqualTo(floor.value().orElseThrow());
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(80);
  }

  @Test
  void noBoundIsUnderTheMeasuredValueOnHuberLosses() {
    Random random = new Random(12);
    for (int trial = 0; trial < 20; trial++) {
      // Two mirrored components, so that the minimiser is 0 and the gradients there are ±min(shift,
      // 1).
      double shift = random.nextDouble(0.1, 2);
      DoubleUnaryOperator huber = r -> Math.abs(r) < 1 ? r * r / 2 : Math.abs(r) - 0.5;
      DoubleUnaryOperator loss =
          z -> (huber.applyAsDouble(z - shift) + huber.applyAsDouble(z + shift)) / 2;
      double[] abc = parameters(random, 3);
      Problem problem =
          new Problem(
              FunctionClass.of(0, 1),
              Sampling.withReplacement(1),
              Numbers.of("", Math.pow(Math.min(shift, 1), 2)));
      double bound =
          Analysis.of(problem)
              .error(Momentum.of(abc[0], abc[1], abc[2]), Horizon.of(50, 5))
              .value()
              .orElseThrow()
              .doubleValue();
      double total = 0;
      for (int run = 0; run < 200; run++) {
        double v = 5;
        double velocity = 0;
        double average = 0;
        for (int t = 0; t < 50; t++) {
          double z = v + abc[2] * velocity;
          average += z / 50;
          velocity =
              abc[1] * velocity
                  - abc[0] * Math.max(-1, Math.min(1, z + (random.nextBoolean() ? shift : -shift)));
          v += velocity;
        }
        total += (loss.applyAsDouble(average) - loss.applyAsDouble(0)) / 200;
      }
      assertThat(total).isLessThan(bound);
    }
  }

  @Test
  void aNarrowerClassNeverGivesAWorseBound() {
    Random random = new Random(13);
    for (int trial = 0; trial < 60; trial++) {
      Problem wide =
          Problem.of(
              FunctionClass.of(0.001 * random.nextInt(3), 1),
              Sampling.withReplacement(1 + random.nextInt(40)));
      double[] abc = parameters(random, 1);
      Momentum method = Momentum.of(abc[0], abc[1], abc[2]);
      List<Double> last = List.of(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE);
      for (FunctionClass mean :
          List.of(
              wide.mean(),
              FunctionClass.of(0.01, 1),
              FunctionClass.of(0.01, 0.3),
              FunctionClass.of(0.1, 0.1))) {
        Analysis analysis = Analysis.of(wide.withMean(mean));
        Function<Bound, Double> value =
            bound -> bound.value().map(BigDecimal::doubleValue).orElse(Double.MAX_VALUE);
        List<Double> now =
            List.of(
                Math.min(Double.MAX_VALUE, 1 / analysis.rate(method).gap()),
                value.apply(analysis.variance(method)),
                value.apply(analysis.lossFloor(method)));
        assertThat(now)
            .as(method + " on " + analysis.problem())
            .zipSatisfy(
                last,
                (narrow, before) -> assertThat(narrow).isLessThanOrEqualTo(before * (1 + 2e-6)));
        last = now;
      }
    }
  }

  /** Needell, Srebro and Ward, for SGD at b = 1 on convex components. */
  @ParameterizedTest
  @CsvSource({"0.01, 0.1", "0.01, 0.9", "0.3, 0.5", "0.00001, 0.5", "0.1, 0.001", "0.9, 0.99"})
  void atLeastAsTightAsTheClassicalBound(double meanM, double alpha) {
    Analysis analysis =
        Analysis.of(
            Problem.of(FunctionClass.of(0, 1), Sampling.withReplacement(1))
                .withMean(FunctionClass.of(meanM, 1)));
    Momentum sgd = Momentum.of(alpha, 0, 0);
    assertThat(Math.pow(1 - analysis.rate(sgd).gap(), 2))
        .isLessThanOrEqualTo(1 - 2 * alpha * meanM * (1 - alpha));
    assertThat(analysis.variance(sgd).value().orElseThrow().doubleValue())
        .isLessThanOrEqualTo(alpha / (meanM * (1 - alpha)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.9})
  void theConvexConstantOfSgd(double alpha) {
    Problem quiet =
        new Problem(FunctionClass.of(0, 1), Sampling.withReplacement(1), BigFraction.ZERO);
    assertThat(
            Analysis.of(quiet)
                .error(Momentum.of(alpha, 0, 0), Horizon.of(1, 1))
                .value()
                .orElseThrow()
                .doubleValue())
        .isCloseTo(1 / (2 * alpha), withinPercentage(1e-3));
  }
}
