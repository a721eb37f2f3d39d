package org.sgdiqc.experiments;

import static org.sgdiqc.experiments.Claim.number;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Methods;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.FrontFigure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Series.Colour;
import org.sgdiqc.report.plot.Series.Style;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.synthesis.Tuned;
import org.sgdiqc.synthesis.Tuning;

/** Certified noise floors: against κ as in the paper, and against the rate. */
final class NoiseFigures {
  private static final int BATCH = 5;
  private static final int FRONT_POINTS = 14;

  private static final List<String> MOMENTUM = List.of("nagd", "tm");

  private NoiseFigures() {}

  static Chapter of(Study study) {

    BiPredicate<Analysis, Method> certified =
        (analysis, method) -> analysis.rate(method).status() == Status.CERTIFIED;
    List<Double> proved = study.map(MOMENTUM, name -> limit(study, certified, name));
    Table table =
        study.table(
            "kappa,gd,nagd,tm,synthesized",
            Study.approaching(Study.kappas(1.1, 4, 30), proved),
            kappa -> {
              Problem problem = Study.problem(kappa, BATCH);
              return Stream.of(
                      Methods.gradientDescent(problem),
                      Methods.nesterov(problem),
                      Methods.tripleMomentum(problem),
                      study.fastest(problem).method())
                  .map(method -> Table.cell(study.tally(study.analysis(problem).variance(method))));
            });
    Figure figure =
        Figure.of(
            "noise-rejection",
            "Certified noise floors for batch size 5 and unit irreducible variance. A curve leaves"
                + " the plot where its certificate ends.",
            table,
            Axis.log(Study.KAPPA, 1, 1e4),
            Axis.log(new Label("variance bound $\\sigma_z^2$", "variance bound"), 0.1, 1e6),
            List.of(
                Series.of("gd", Label.of("GD"), Style.SOLID, Colour.BLACK),
                Series.of("nagd", Label.of("NAGD"), Style.DASHED, Colour.GREEN),
                Series.of("tm", Label.of("TM"), Style.DASH_DOTTED, Colour.RED),
                Series.of("synthesized", Label.of("synthesized"), Style.DOTTED, Colour.BLUE)));

    return new Chapter(
        List.of(figure.about("Certified noise floors: l = 1, b = 5, noise 1")),
        claims(study, table, proved));
  }

  private static List<Claim> claims(Study study, Table table, List<Double> proved) {
    BiPredicate<Analysis, Method> notDivergent =
        (analysis, method) -> !analysis.rateLowerBound(method).showsInstability();
    List<Double> stable = study.map(MOMENTUM, name -> limit(study, notDivergent, name));
    Problem example = Study.problem(100, BATCH);
    double reached =
        study
            .analysis(example)
            .variance(study.fastest(example).method())
            .lowerBound()
            .map(bound -> bound.value().doubleValue())
            .orElse(Double.NaN);
    double single =
        study
            .analysis(Study.problem(100, 1))
            .variance(Methods.gradientDescent(example))
            .value()
            .map(BigDecimal::doubleValue)
            .orElse(Double.NaN);
    double designed = table.at(100, "synthesized");
    double growth = table.at(1e4, "gd") / table.at(100, "gd");
    return List.of(
        new Claim(
            "GD's variance bound is linear in κ.",
            number(table.at(100, "gd"), 5)
                + " at κ = 100 and "
                + number(table.at(1e4, "gd"), 5)
                + " at 10⁴.",
            Math.abs(growth - 100) < 1),
        new Claim(
            "The bounds of NAGD and TM blow up at a finite κ.",
            Text.of(
                "At κ = {} and {}. That is where the proof ends; a quadratic shows instability only"
                    + " from {} and {}.",
                number(proved.get(0), 4),
                number(proved.get(1), 4),
                number(stable.get(0), 4),
                number(stable.get(1), 4)),
            Double.isFinite(proved.get(0) + proved.get(1))),
        new Claim(
            "The synthesized method has a smaller variance bound than GD.",
            Text.of(
                "At κ = 100: {} against {}. On a quadratic it really reaches {}.",
                number(designed, 4),
                number(table.at(100, "gd"), 4),
                number(reached, 4)),
            designed < table.at(100, "gd")),
        new Claim(
            "With b = 5 it has a smaller variance bound than GD with b = 1.",
            "At κ = 100: " + number(designed, 4) + " against " + number(single, 4) + ".",
            designed < single));
  }

  private static double limit(Study study, BiPredicate<Analysis, Method> property, String name) {
    return Study.Edge.of(
            kappa -> {
              Problem problem = Study.problem(kappa, BATCH);
              return property.test(study.analysis(problem), Methods.named(name, problem));
            },
            1.1,
            1e4,
            1e-6)
        .fails();
  }

  /** At batch size 25, because at 5 neither NAGD nor TM has a certificate to mark. */
  static Chapter front(Study study) {
    Problem problem = Study.problem(100, 25);
    List<Tuned> front = Tuning.of(problem, study.options()).front(FRONT_POINTS);
    front.forEach(tuned -> List.<Bound>of(tuned.rate(), tuned.variance()).forEach(study::tally));
    Figure figure = FrontFigure.of(front, study.analysis(problem));
    return new Chapter(
        List.of(
            new Figure(
                figure.name(),
                figure.caption() + " Here κ = 100 and b = 25.",
                figure.table(),
                figure.x(),
                figure.horizontal(),
                figure.vertical(),
                figure.panels(),
                figure.subject())),
        List.of());
  }
}
