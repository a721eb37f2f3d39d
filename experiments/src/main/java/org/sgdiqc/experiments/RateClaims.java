package org.sgdiqc.experiments;

import static org.sgdiqc.experiments.Claim.number;
import static org.sgdiqc.experiments.RateFigures.descent;
import static org.sgdiqc.experiments.RateFigures.tripleMomentum;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.MultiplierFamily;
import org.sgdiqc.report.plot.Table;

/** The paper's claims about synthesized rates, judged on the tables of {@link RateFigures}. */
record RateClaims(Study study, Table rates, Table ratios) {
  List<Claim> all() {
    // The ratios are the ones that the paper prints, to be set beside ours.
    return List.of(
        singleSample(),
        largeBatches(),
        largeKappa(),
        higherOrders(),
        alwaysCosts(),
        ratio(5, "1.000"),
        ratio(25, "1.003"),
        ratio(125, "1.023"));
  }

  /** Relative to 1 − ρ: how near two rates must be to count as equal. */
  private double slack() {
    return Math.max(1e-4, study.options().tolerance());
  }

  private Claim singleSample() {
    double off =
        RateFigures.KAPPAS.stream()
            .mapToDouble(kappa -> Math.abs((1 - rates.at(kappa, "b1")) / (1 - descent(kappa)) - 1))
            .max()
            .orElseThrow();
    return new Claim(
        "With b = 1 the synthesized rate is GD's, for every κ.",
        "1 − ρ differs by at most a relative " + number(off, 2) + ".",
        off < slack());
  }

  private Claim largeBatches() {
    double gap =
        study.fastest(Problem.of(FunctionClass.ofKappa(100), Sampling.full())).rate().gap();
    String ours =
        "At κ = 100: %s for b = 125, %s for full gradients, and TM has %s."
            .formatted(
                number(rates.at(100, "b125"), 6),
                number(1 - gap, 6),
                number(tripleMomentum(100), 6));
    return new Claim(
        "As b grows, the rate tends to TM's.",
        ours,
        Math.abs(gap / (1 - tripleMomentum(100)) - 1) < slack());
  }

  private Claim largeKappa() {
    DoubleUnaryOperator slower =
        kappa -> StrictMath.log(tripleMomentum(kappa)) / StrictMath.log(rates.at(kappa, "b25"));
    double early = slower.applyAsDouble(100);
    double late = slower.applyAsDouble(1e4);
    String ours =
        Text.of(
            "Only in that both tend to 1. With b = 25 the method needs {} times TM's iterations at"
                + " κ = 100, and {} times at 10⁴.",
            number(early, 3),
            number(late, 3));
    return new Claim("For b > 1 the rate tends to TM's as κ grows.", ours, late <= early);
  }

  private Claim higherOrders() {
    MultiplierFamily family = study.options().iqc().family();
    double first = study.fastest(Study.problem(100, 5), new Iqc(family, 1)).rate().gap();
    double second = study.fastest(Study.problem(100, 5), new Iqc(family, 2)).rate().gap();
    String ours =
        "At κ = 100, b = 5: %s at order 1, %s at order 2."
            .formatted(number(1 - first, 6), number(1 - second, 6));
    return new Claim(
        "Filter orders above 1 do not improve the rate.", ours, second < first * (1 + slack()));
  }

  private Claim alwaysCosts() {
    double least =
        RateFigures.BATCHES.stream()
            .flatMapToDouble(b -> Arrays.stream(ratios.column("b" + b)))
            .min()
            .orElseThrow();
    return new Claim(
        "The cost of parallelism always exceeds 1.",
        "The least ratio is " + number(least, 7) + ".",
        least > 1);
  }

  private Claim ratio(int batch, String printed) {
    double ratio = ratios.at(1e4, "b" + batch);
    return new Claim(
        "At κ = 10⁴ and b = " + batch + " that ratio is " + printed + ".",
        number(ratio, 7) + ".",
        Math.abs(ratio - Double.parseDouble(printed)) <= 5e-4);
  }
}
