package org.sgdiqc.experiments;

import static org.sgdiqc.experiments.Claim.number;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Moments;
import org.sgdiqc.core.QuadraticComposite;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;

/** The two figures on the paper's three-component quadratic, from exact second moments. */
final class InstanceFigures {
  private static final Sampling ONE_SAMPLE = Sampling.withReplacement(1);
  private static final List<String> METHODS = List.of("gd", "hb", "nagd", "tm");
  private static final double START = 30;
  private static final int STEPS = 80;

  private InstanceFigures() {}

  static Chapter of(Study study) {
    Map<String, Double> limits = new LinkedHashMap<>();
    METHODS.forEach(
        name ->
            limits.put(
                name,
                Study.Edge.of(kappa -> moments(name, kappa, ONE_SAMPLE).rate() < 1, 1.1, 100, 1e-8)
                    .fails()));
    Table floors =
        study.table(
            "kappa,gd,hb,nagd,tm",
            Study.approaching(Study.kappas(1, 2, 60), limits.values()),
            kappa ->
                METHODS.stream().map(name -> Table.cell(moments(name, kappa, ONE_SAMPLE).floor())));
    Figure variance =
        Figure.of(
            "asymptotic-variance",
            "Exact noise floors on the quadratic instance with batch size 1. A curve leaves the"
                + " plot where its method turns unstable.",
            floors,
            Axis.log(Study.KAPPA, 1, 100),
            Axis.log(Label.of("asymptotic variance"), 1e-3, 100),
            List.of(
                Series.of("gd", Label.of("GD"), Style.SOLID, Colour.BLACK),
                Series.of("hb", Label.of("HB"), Style.DOTTED, Colour.ORANGE),
                Series.of("nagd", Label.of("NAGD"), Style.DASHED, Colour.GREEN),
                Series.of("tm", Label.of("TM"), Style.DASH_DOTTED, Colour.RED)));
    return new Chapter(
        List.of(
            convergence().about("NAGD on the paper's three quadratics: κ = 10"),
            variance.about("Exact noise floors on the paper's three quadratics: b = 1")),
        List.of(slowerStart(), instability(limits)));
  }

  private static Claim slowerStart() {
    double noisy = moments("nagd", 10, ONE_SAMPLE).rate();
    double exact = moments("nagd", 10, Sampling.full()).rate();
    return new Claim(
        "On the instance, NAGD's first phase is slower with b = 1 than with full gradients.",
        "Rates " + number(noisy, 6) + " and " + number(exact, 6) + ".",
        noisy > exact);
  }

  private static Claim instability(Map<String, Double> limits) {
    StringJoiner ours = new StringJoiner("; ", "", ".");
    for (String name : METHODS) {
      double limit = limits.getOrDefault(name, Double.NaN);
      ours.add(
          name.toUpperCase(Locale.ROOT)
              + (Double.isNaN(limit)
                  ? " is stable up to κ = 100"
                  : " fails from κ = " + number(limit, 6)));
    }
    return new Claim(
        "On the instance, HB, NAGD and TM turn unstable as κ grows; GD does not.",
        ours.toString(),
        limits.entrySet().stream().allMatch(e -> e.getValue().isNaN() == e.getKey().equals("gd")));
  }

  private static QuadraticComposite instance(double kappa, double offset) {
    return new QuadraticComposite(
        List.of(1.0, 1 / kappa, 1 / kappa), List.of(-2 * offset, offset, offset));
  }

  private static Moments moments(String method, double kappa, Sampling sampling) {
    return Moments.of(
        Methods.named(method, Study.problem(kappa, 1)), instance(kappa, 0.06), sampling);
  }

  private static Figure convergence() {
    Moments noisy = moments("nagd", 10, ONE_SAMPLE);
    double[] minibatch = noisy.meanSquares(START, STEPS);
    double[] full = moments("nagd", 10, Sampling.full()).meanSquares(START, STEPS);
    // The asymptote is the line that the error would settle on without irreducible noise.
    double end =
        Moments.of(Methods.nesterov(Study.problem(10, 1)), instance(10, 0), ONE_SAMPLE)
            .meanSquares(START, STEPS)[STEPS];
    double rate = noisy.rate();
    String floor = Table.cell(noisy.floor());
    Table table =
        Table.of(
            "t,full,minibatch,asymptote,floor",
            IntStream.rangeClosed(0, STEPS)
                .mapToObj(
                    t ->
                        List.of(
                            Integer.toString(t),
                            Table.cell(full[t]),
                            Table.cell(minibatch[t]),
                            Table.cell(end * StrictMath.pow(rate, 2.0 * (t - STEPS))),
                            floor))
                .toList());
    return Figure.of(
        "nesterov-convergence",
        "Exact mean squared distance of NAGD on the quadratic instance with κ = 10, started at rest"
            + " at distance "
            + number(START, 3)
            + ".",
        table,
        Axis.linear(new Label("iteration $t$", "iteration t"), 0, STEPS),
        Axis.log(Label.of("mean squared distance"), 1e-6, 1e4),
        List.of(
            Series.of("full", Label.of("full gradients"), Style.DASH_DOTTED, Colour.BLUE),
            Series.of(
                "minibatch",
                new Label("mini-batch, $b = 1$", "mini-batch, b = 1"),
                Style.SOLID,
                Colour.RED),
            Series.of("asymptote", Label.of("rate asymptote"), Style.DASHED, Colour.BLACK),
            Series.of("floor", Label.of("noise floor"), Style.DOTTED, Colour.BLACK)));
  }
}
