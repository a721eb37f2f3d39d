package org.sgdiqc.experiments;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.lyapunov.RecipeAnalysis;
import org.sgdiqc.recipe.Recipe;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.synthesis.RecipeSynthesis;

/**
 * What recipes show: the passes of four published methods, and the last iterate under four
 * schedules.
 */
final class RecipeFigures {
  private static final int ROWS = 1000;
  private static final ProofOptions OPTIONS = ProofOptions.DEFAULT.withTolerance(1e-3);
  private static final String OWN_THEOREM =
      " The theorem on recipes takes no multiplier, and its proofs come from the embedded solver.";

  private static final List<Curve> METHODS =
      List.of(
          new Curve("svrg", "loopless SVRG", Recipe.named("loopless-svrg"), List.of("alpha", "p")),
          new Curve(
              "katyusha",
              "loopless Katyusha",
              Recipe.named("loopless-katyusha"),
              List.of("eta", "p")),
          new Curve("page", "PAGE", Recipe.named("page"), List.of("alpha", "p")),
          new Curve("saga", "SAGA", Recipe.named("saga"), List.of("alpha")));

  private static final List<Curve> SCHEDULES =
      List.of(
          new Curve("constant", "constant", sgd("1"), List.of()),
          new Curve("linear", "linear decay", sgd("(1 - t / T)"), List.of()),
          new Curve("cosine", "cosine decay", sgd("(1 + cos(pi * t / T)) / 2"), List.of()),
          new Curve("schedule_free", "schedule-free", Recipe.named("schedule-free"), List.of()));

  private record Curve(String column, String label, Recipe recipe, List<String> free) {}

  private RecipeFigures() {}

  private static Recipe sgd(String factor) {
    return Recipe.parse(
        "sgd", Recipe.named("sgd").text().replace("alpha *", "alpha * " + factor + " *"));
  }

  private static String columns(List<Curve> curves, String suffix) {
    return curves.stream().map(curve -> "," + curve.column + suffix).collect(Collectors.joining());
  }

  private static List<Series> series(List<Curve> curves, String suffix) {
    return IntStream.range(0, curves.size())
        .mapToObj(
            k ->
                Series.of(
                    curves.get(k).column + suffix,
                    Label.of(curves.get(k).label),
                    List.of(
                            Series.Style.SOLID,
                            Series.Style.DASHED,
                            Series.Style.DOTTED,
                            Series.Style.DASH_DOTTED)
                        .get(k),
                    List.of(
                            Series.Colour.BLUE,
                            Series.Colour.ORANGE,
                            Series.Colour.GREEN,
                            Series.Colour.RED)
                        .get(k)))
        .toList();
  }

  static Chapter passes(Study study) {
    Table table =
        study.table(
            "kappa" + columns(METHODS, "") + columns(METHODS, "_tuned"),
            List.of(1e3, 1e4, 1e5),
            kappa -> {
              List<RecipeAnalysis> written =
                  METHODS.stream()
                      .map(
                          curve ->
                              RecipeAnalysis.of(
                                      curve.recipe,
                                      Study.problem(kappa, 1),
                                      OPTIONS.withTolerance(1e-2))
                                  .withRows(ROWS))
                      .toList();
              return Stream.concat(
                      written.stream(),
                      IntStream.range(0, written.size())
                          .mapToObj(
                              k ->
                                  RecipeSynthesis.of(written.get(k), METHODS.get(k).free)
                                      .fastest()))
                  .map(
                      found ->
                          Table.cell(found.prepared().cost() * found.rate().iterationsPerDecade()));
            });
    Figure figure =
        new Figure(
            "recipe-passes",
            "Certified passes over 1000 rows for a tenfold drop of the distance, with batches of"
                + " one row, for four recipes of the catalogue. A local search tunes, to about 1 %,"
                + " the step and the chance p."
                + OWN_THEOREM,
            table,
            "kappa",
            Axis.log(Study.KAPPA, 1000, 1e5),
            Axis.log(Label.of("passes for a tenfold drop"), 1, 1e4),
            List.of(
                new Figure.Panel(Label.of("as written"), series(METHODS, "")),
                new Figure.Panel(Label.of("tuned"), series(METHODS, "_tuned"))));
    return new Chapter(
        List.of(figure.about("Certified passes of four recipes, N = 1000, b = 1")),
        List.of(),
        false);
  }

  static Chapter lastIterate(Study study) {
    Problem convex = Problem.of(FunctionClass.of(0, 1), Sampling.withReplacement(1));
    Table table =
        study.table(
            "steps" + columns(SCHEDULES, ""),
            List.of(4.0, 16.0, 64.0, 256.0),
            steps ->
                SCHEDULES.stream()
                    .map(
                        curve ->
                            Table.cell(
                                RecipeAnalysis.of(
                                        curve.recipe.with("alpha", 1 / Math.sqrt(steps)),
                                        convex,
                                        OPTIONS)
                                    .error(Horizon.of(steps.longValue(), 1)))));
    Figure figure =
        Figure.of(
            "last-iterate",
            "The certified loss of the last iterate of SGD on convex objectives, with l = 1,"
                + " batches of one row, unit irreducible variance and a start within 1. Each run of"
                + " T steps starts at the learning rate 1/sqrt(T)."
                + OWN_THEOREM,
            table,
            Axis.log(Label.of("steps T"), 4, 256),
            Axis.log(Label.of("certified loss"), 0.03, 3),
            series(SCHEDULES, ""));
    return new Chapter(
        List.of(figure.about("The last iterate under four schedules, m = 0, b = 1")),
        List.of(),
        false);
  }
}
