package org.sgdiqc.experiments;

import static org.sgdiqc.experiments.Claim.number;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.experiments.plot.Axis;
import org.sgdiqc.experiments.plot.Figure;
import org.sgdiqc.experiments.plot.Label;
import org.sgdiqc.experiments.plot.Series;
import org.sgdiqc.experiments.plot.Series.Colour;
import org.sgdiqc.experiments.plot.Series.Style;
import org.sgdiqc.experiments.plot.Table;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;

/**
 * The synthesized rates, what parallel batches cost, and what the component-wise multiplier saves.
 */
final class RateFigures {
  private static final List<Integer> BATCHES = List.of(5, 25, 125);
  private static final List<Colour> COLOURS = List.of(Colour.BLUE, Colour.GREEN, Colour.RED);
  private static final List<Style> STYLES = List.of(Style.SOLID, Style.DASH_DOTTED, Style.DASHED);
  private static final List<Double> KAPPAS = Study.kappas(1.1, 4, 12);

  /** The ratios that the paper prints for κ = 10⁴, to be set beside ours. */
  private static final List<String> PRINTED_RATIOS = List.of("1.000", "1.003", "1.023");

  private RateFigures() {}

  static Chapter of(Study study) {
    Table rates =
        study.table(
            "kappa,gd,tm,b1,b5,b25,b125",
            KAPPAS,
            kappa ->
                Stream.concat(
                    Stream.of(Table.cell(descent(kappa)), Table.cell(tripleMomentum(kappa))),
                    Stream.of(1, 5, 25, 125)
                        .map(b -> Table.cell(study.fastest(Study.problem(kappa, b)).rate()))));
    Table ratios =
        study.table(
            "kappa,b5,b25,b125",
            Study.kappas(50, 4, 20),
            kappa ->
                BATCHES.stream()
                    .map(
                        b ->
                            Table.cell(
                                study
                                        .fastest(Study.problem(kappa, b))
                                        .rate()
                                        .value()
                                        .map(BigDecimal::doubleValue)
                                        .orElse(Double.NaN)
                                    / StrictMath.pow(descent(kappa), b))));
    List<Series> rateSeries =
        new ArrayList<>(List.of(Series.of("b1", Label.math("b = 1"), Style.SOLID, Colour.ORANGE)));
    rateSeries.addAll(perBatch());
    rateSeries.add(Series.of("gd", Label.of("GD"), Style.DOTTED, Colour.BLACK));
    rateSeries.add(Series.of("tm", Label.of("TM"), Style.SOLID, Colour.BLACK));
    List<Series> ratioSeries = new ArrayList<>(perBatch());
    ratioSeries.add(
        new Series(Label.of("no cost"), new Series.Level(1), Style.DOTTED, Colour.BLACK));
    return new Chapter(
        List.of(
            Figure.of(
                "synthesis-rates",
                "Certified rates of the synthesized methods, between the closed-form rates of GD"
                    + " and of TM with full gradients.",
                rates,
                Axis.log(Study.KAPPA, 1, 1e4),
                Axis.linear(Label.of("rate ρ"), 0, 1),
                rateSeries),
            Figure.of(
                "parallelism-cost",
                "The rate of one synthesized step with batch size b, over that of b steps of GD.",
                ratios,
                Axis.log(Study.KAPPA, 50, 1e4),
                Axis.log(
                    new Label(
                        "$\\rho_\\mathrm{synthesis} / \\rho_\\mathrm{GD}^b$",
                        "ρ(synthesis) / ρ(GD)ᵇ"),
                    0.8,
                    200),
                ratioSeries)),
        claims(study, rates, ratios));
  }

  private static List<Series> perBatch() {
    return IntStream.range(0, BATCHES.size())
        .mapToObj(
            i ->
                Series.of(
                    "b" + BATCHES.get(i),
                    Label.math("b = " + BATCHES.get(i)),
                    STYLES.get(i),
                    COLOURS.get(i)))
        .toList();
  }

  private static double descent(double kappa) {
    return (kappa - 1) / (kappa + 1);
  }

  private static double tripleMomentum(double kappa) {
    return 1 - 1 / Math.sqrt(kappa);
  }

  private static List<Claim> claims(Study study, Table rates, Table ratios) {
    List<Claim> claims = new ArrayList<>();
    double slack = Math.max(1e-4, study.options().tolerance());
    double offDescent =
        KAPPAS.stream()
            .mapToDouble(kappa -> Math.abs((1 - rates.at(kappa, "b1")) / (1 - descent(kappa)) - 1))
            .max()
            .orElseThrow();
    claims.add(
        new Claim(
            "With b = 1 the synthesized rate is GD's, for every κ.",
            "1 − ρ differs by at most a relative " + number(offDescent, 2) + ".",
            offDescent < slack));
    double full =
        study.fastest(Problem.of(FunctionClass.ofKappa(100), Sampling.full())).rate().gap();
    claims.add(
        new Claim(
            "As b grows, the rate tends to TM's.",
            "At κ = 100: "
                + number(rates.at(100, "b125"), 6)
                + " for b = 125, "
                + number(1 - full, 6)
                + " for full gradients, and TM has "
                + number(tripleMomentum(100), 6)
                + ".",
            Math.abs(full / (1 - tripleMomentum(100)) - 1) < slack));
    DoubleUnaryOperator slower =
        kappa -> StrictMath.log(tripleMomentum(kappa)) / StrictMath.log(rates.at(kappa, "b25"));
    claims.add(
        new Claim(
            "For b > 1 the rate tends to TM's as κ grows.",
            "Only in that both tend to 1. With b = 25 the method needs "
                + number(slower.applyAsDouble(100), 3)
                + " times TM's iterations at κ = 100, and "
                + number(slower.applyAsDouble(1e4), 3)
                + " times at 10⁴.",
            slower.applyAsDouble(1e4) <= slower.applyAsDouble(100)));
    double[] byOrder =
        IntStream.of(1, 2)
            .mapToDouble(
                order ->
                    study
                        .fastest(
                            Study.problem(100, 5), new Iqc(study.options().iqc().family(), order))
                        .rate()
                        .gap())
            .toArray();
    claims.add(
        new Claim(
            "Filter orders above 1 do not improve the rate.",
            "At κ = 100, b = 5: "
                + number(1 - byOrder[0], 6)
                + " at order 1, "
                + number(1 - byOrder[1], 6)
                + " at order 2.",
            byOrder[1] < byOrder[0] * (1 + slack)));
    double least =
        BATCHES.stream()
            .flatMapToDouble(b -> Arrays.stream(ratios.column("b" + b)))
            .min()
            .orElseThrow();
    claims.add(
        new Claim(
            "The cost of parallelism always exceeds 1.",
            "The least ratio is " + number(least, 7) + ".",
            least > 1));
    for (int i = 0; i < BATCHES.size(); i++) {
      double ratio = ratios.at(1e4, "b" + BATCHES.get(i));
      claims.add(
          new Claim(
              "At κ = 10⁴ and b = "
                  + BATCHES.get(i)
                  + " that ratio is "
                  + PRINTED_RATIOS.get(i)
                  + ".",
              number(ratio, 7) + ".",
              Math.abs(ratio - Double.parseDouble(PRINTED_RATIOS.get(i))) <= 5e-4));
    }
    return claims;
  }

  /** Always compares the two built-in multipliers, whichever the run was asked for. */
  static Chapter savings(Study study) {
    String columns =
        BATCHES.stream()
            .map(b -> "paper#,componentwise#,bound#,saved#,possible#".replace("#", b.toString()))
            .collect(Collectors.joining(",", "kappa,", ""));
    Table table =
        study.table(
            columns,
            KAPPAS,
            kappa ->
                BATCHES.stream()
                    .flatMap(
                        b -> {
                          RateResult paper =
                              study.fastest(Study.problem(kappa, b), Iqcs.zamesFalb(1)).rate();
                          RateResult ours =
                              study.fastest(Study.problem(kappa, b), Iqcs.componentwise(1)).rate();
                          double bound =
                              Math.max(tripleMomentum(kappa), StrictMath.pow(descent(kappa), b));
                          DoubleFunction<String> saved =
                              rho ->
                                  Table.cell(
                                      100
                                          * (1
                                              - StrictMath.log1p(-paper.gap())
                                                  / StrictMath.log(rho)));
                          return Stream.of(
                              Table.cell(paper),
                              Table.cell(ours),
                              Table.cell(bound),
                              saved.apply(1 - ours.gap()),
                              saved.apply(bound));
                        }));
    List<Figure.Panel> panels =
        BATCHES.stream()
            .map(
                b ->
                    new Figure.Panel(
                        Label.math("b = " + b),
                        List.of(
                            Series.of(
                                "saved" + b, Label.of("component-wise"), Style.SOLID, Colour.BLUE),
                            Series.of("possible" + b, Label.of("limit"), Style.DASHED, Colour.RED),
                            new Series(
                                Label.of("paper"),
                                new Series.Level(0),
                                Style.DOTTED,
                                Colour.BLACK))))
            .toList();
    return new Chapter(
        List.of(
            new Figure(
                "iterations-saved",
                "Iterations that the component-wise multiplier saves over the paper's. The limit is"
                    + " the paper's hypothetical lower bound, the slower of TM and b steps of GD.",
                table,
                "kappa",
                Axis.log(Study.KAPPA, 1, 1e4),
                Axis.linear(Label.of("iterations saved (%)"), -4, 60),
                panels)),
        List.of());
  }
}
