package org.sgdiqc.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.sdp.CsdpSolver;

/** Optimal values from a separate 700-bit solver, which are good to a relative 1e-9. */
class ReferenceBoundsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/bounds.csv", numLinesToSkip = 1)
  void embedded(ArgumentsAccessor row) {
    check(row, ProofOptions.DEFAULT, 1e-6);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/bounds.csv", numLinesToSkip = 1)
  @Tag("slow")
  void csdp(ArgumentsAccessor row) {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "csdp").canExecute()),
        "csdp is not installed");
    check(row, ProofOptions.DEFAULT.with(new CsdpSolver("csdp", Duration.ofMinutes(1))), 1e-3);
  }

  private static void check(ArgumentsAccessor row, ProofOptions solver, double tolerance) {
    IntFunction<BigFraction> number = column -> Numbers.parse("cell", row.getString(column));
    Problem problem =
        Problem.of(
            new FunctionClass(number.apply(5), number.apply(6)),
            Sampling.parse(row.getString(7), OptionalLong.empty()));
    ProofOptions options =
        solver.with(new Iqc(Families.installed().named(row.getString(8)), row.getInteger(9)));
    Supplier<Method> method =
        () ->
            row.getString(1).equals("momentum")
                ? new Momentum(number.apply(2), number.apply(3), number.apply(4))
                : Methods.named(row.getString(1), problem);
    Bound bound =
        switch (row.getString(0)) {
          case "rate" -> Analysis.of(problem, options).rate(method.get());
          case "variance" -> Analysis.of(problem, options).variance(method.get());
          default -> Synthesis.of(problem, options).fastest().rate();
        };
    if (row.getString(10).equals("none")) {
      assertThat(bound.status()).isIn(Status.NOT_CERTIFIED, Status.UNSTABLE);
      return;
    }
    BigDecimal expected = new BigDecimal(row.getString(10));
    BigDecimal scale = bound instanceof RateResult ? BigDecimal.ONE.subtract(expected) : expected;
    assertThat(bound.value().orElseThrow().subtract(expected).doubleValue() / scale.doubleValue())
        .isBetween(0.0, tolerance);
    assertThat(bound.lowerBound().orElseThrow().value())
        .isLessThanOrEqualTo(bound.value().orElseThrow());
  }
}
