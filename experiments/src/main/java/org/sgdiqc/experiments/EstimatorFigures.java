package org.sgdiqc.experiments;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.ReducedAnalysis;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.data.Dataset;
import org.sgdiqc.data.Loss;
import org.sgdiqc.data.Regression;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Context;
import org.sgdiqc.question.Input;
import org.sgdiqc.question.LastIterateTrial;
import org.sgdiqc.question.PluginCheck;
import org.sgdiqc.question.Question;
import org.sgdiqc.question.Simulate;
import org.sgdiqc.report.Resources;
import org.sgdiqc.report.plot.Axis;
import org.sgdiqc.report.plot.Figure;
import org.sgdiqc.report.plot.Label;
import org.sgdiqc.report.plot.PassesFigure;
import org.sgdiqc.report.plot.Series;
import org.sgdiqc.report.plot.Table;
import org.sgdiqc.synthesis.ReducedDesign;
import org.sgdiqc.synthesis.ReducedSynthesis;

/** What an estimator gains: in certified passes, and in runs on the example data. */
final class EstimatorFigures {
  private static final int ROWS = 1000;
  private static final String OWN_THEOREM =
      " The theorem on estimators takes no multiplier, and its proofs come from the embedded"
          + " solver.";

  private EstimatorFigures() {}

  static Chapter of(Study study) {
    Table table =
        study.table("kappa,designed,svrg,saga", Study.kappas(100, 6, 2), EstimatorFigures::passes);
    Figure passes =
        Figure.of(
                "estimator-passes",
                "Certified passes over 1000 rows for a tenfold drop of the distance, with batches"
                    + " of one row. The variant of loopless SVRG, which steps along the full"
                    + " gradient on a refresh, has the step 1/(6l) and the refresh chance 1/N, and"
                    + " SAGA the step 1/(3l)."
                    + OWN_THEOREM,
                table,
                Axis.log(Study.KAPPA, 100, 1e6),
                Axis.log(Label.of("passes for a tenfold drop"), 1, 1e5),
                List.of(
                    Series.of(
                        "designed", Label.of("designed"), Series.Style.SOLID, Series.Colour.BLUE),
                    Series.of(
                        "svrg", Label.of("SVRG variant"), Series.Style.DASHED, Series.Colour.RED),
                    Series.of(
                        "saga", Label.of("SAGA"), Series.Style.DASH_DOTTED, Series.Colour.ORANGE)))
            .about("Certified passes with an estimator, N = 1000, b = 1");
    return new Chapter(List.of(passes, measured()), List.of(), false);
  }

  private static Stream<String> passes(double kappa) {
    ProofOptions options = ProofOptions.DEFAULT.withTolerance(1e-4);
    ReducedAnalysis analysis = ReducedAnalysis.of(Study.problem(kappa, 1), options);
    ReducedAnalysis table =
        ReducedAnalysis.of(
            analysis.problem().withSampling(Sampling.of(1, OptionalLong.of(ROWS))), options);
    Scheme svrg = Scheme.svrg(Momentum.of(0.166667, 0, 0), 1.0 / ROWS);
    Scheme saga = Scheme.saga(Momentum.of(0.333333, 0, 0), 1, ROWS);
    return Stream.of(
            ReducedSynthesis.of(analysis, Estimator.SVRG, svrg.refresh(), false).fewestPasses(ROWS),
            new ReducedDesign(svrg, analysis.rate(svrg)),
            new ReducedDesign(saga, table.rate(saga)))
        .map(
            design ->
                Table.cell(
                    design.bound().iterationsPerDecade()
                        * design.scheme().passesPerStep(analysis.problem().sampling(), ROWS)));
  }

  private static Figure measured() {
    List<List<String>> rows =
        Resources.text(EstimatorFigures.class, "clusters.csv")
            .lines()
            .skip(1)
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    Dataset data =
        Dataset.of(
            rows.stream()
                .map(
                    row ->
                        row.stream()
                            .limit(row.size() - 1L)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                .toArray(double[][]::new),
            rows.stream().mapToDouble(row -> row.contains("pear") ? 1 : -1).toArray());
    Context context =
        new Context(
            ProofOptions.DEFAULT,
            Families.with(List.of()),
            PluginCheck.EXACT,
            note -> {},
            line -> {},
            Optional.of(Regression.of(data.standardized(), Loss.LOGISTIC, 0.01)));
    Answer answer =
        Simulate.answer(
            new Question(Map.of(Input.ESTIMATOR, "svrg", Input.BATCH, "16"), Input::flag),
            context,
            Runnable::run);
    return PassesFigure.of("estimator-runs", answer, (LastIterateTrial) answer.finding())
        .adding(
            " The data are examples/clusters.csv, standardized, with the logistic loss, the penalty"
                + " 0.01 and batches of 16. The curves are means of 20 runs."
                + OWN_THEOREM);
  }
}
