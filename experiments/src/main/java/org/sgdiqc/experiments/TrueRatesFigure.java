package org.sgdiqc.experiments;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;

/**
 * The true worst-case rates of two classical tunings, between the bounds that are quick to find.
 */
final class TrueRatesFigure {
  /** Far more than is needed, so that the figure does not depend on the machine. */
  private static final Duration BUDGET = Duration.ofHours(1);

  private static final List<Double> KAPPAS =
      List.of(
          2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.5, 10.0, 12.0, 14.0, 16.0, 17.0, 20.0, 30.0, 50.0, 70.0,
          100.0);

  private TrueRatesFigure() {}

  static Chapter of(Study study) {
    String columns =
        Stream.of("hb", "nagd")
            .map(name -> "#_quadratic,#_lower,#_upper,#_usual".replace("#", name))
            .collect(Collectors.joining(",", "kappa,", ""));
    Table table =
        study.table(
            columns,
            KAPPAS,
            kappa -> Stream.of("hb", "nagd").flatMap(name -> cells(study, kappa, name)));
    return new Chapter(
        List.of(
            new Figure(
                "true-rates",
                "Worst-case rates with full gradients. The true rate is proved from both sides, by"
                    + " spirals and long taps. Heavy ball has no rate from κ = 17.944 on.",
                table,
                "kappa",
                Axis.log(Study.KAPPA, 1, 130),
                Axis.linear(Label.of("rate ρ"), 0, 1.03),
                List.of(panel("hb", "heavy ball"), panel("nagd", "Nesterov")),
                "Worst-case rates with full gradients")),
        List.of());
  }

  private static Stream<String> cells(Study study, double kappa, String name) {
    Analysis analysis = study.analysis(Problem.of(FunctionClass.ofKappa(kappa), Sampling.full()));
    Momentum method = Methods.named(name, analysis.problem());
    RateResult tight = study.tally(analysis.tightRate(method, BUDGET, line -> {}));
    return Stream.of(
        Numbers.format(analysis.rateLowerBound(method).value()),
        Numbers.format(tight.lowerBound().orElseThrow().value()),
        Table.cell(tight),
        Table.cell(study.tally(analysis.rate(method))));
  }

  private static Figure.Panel panel(String name, String title) {
    return new Figure.Panel(
        Label.of(title),
        List.of(
            Series.of(name + "_usual", Label.of("multiplier"), Style.DASHED, Colour.RED),
            Series.of(name + "_upper", Label.of("true rate"), Style.RING, Colour.BLUE),
            Series.of(name + "_quadratic", Label.of("quadratics"), Style.DOTTED, Colour.BLACK)));
  }
}
