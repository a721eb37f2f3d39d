package org.sgdiqc.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.analysis.statement.Algorithm;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.algebra.Vectors;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Model;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;

/** What the Python package needs, beside the fields of an answer, to run the method as proved. */
public final class Training {
  private Training() {}

  /** Empty unless the method is certified and can be exported. */
  public static Optional<Json> of(Answer answer) {
    if (answer.status() != Status.CERTIFIED
        || answer.setup().problem().delay() > 0
        || answer.subject().choice().filter(choice -> choice.momentum().isEmpty()).isPresent()) {
      return Optional.empty();
    }
    Sampling sampling = answer.setup().problem().sampling();
    Json fields =
        new Json()
            .put("source", Export.PYTORCH.source(answer))
            .put("rows", answer.setup().rows())
            .put("estimator", answer.subject().choice().isEmpty())
            .put("recipe", answer.subject().algorithm() instanceof Algorithm.Written)
            .put("replacement", sampling instanceof Sampling.WithReplacement)
            .put("batch", sampling.size());
    answer.setup().data().ifPresent(objective -> addData(fields, answer, objective));
    return Optional.of(fields);
  }

  private static void addData(Json fields, Answer answer, Regression objective) {
    Optional<Horizon> run = answer.error().map(Answer.After::horizon);
    double[] gradient = objective.gradient(new double[objective.dimension()]);
    double norm = MathArrays.safeNorm(gradient);
    // Neither the order of the weights nor which class is +1 changes the losses at this point.
    double step = norm == 0 ? 0 : Numbers.toDouble(objective.distance()) / norm;
    double[] probe = MathArrays.scale(-step, gradient);
    double[] unweighted = objective.losses(probe);
    double[] losses =
        objective.weights().map(all -> MathArrays.ebeMultiply(all, unweighted)).orElse(unweighted);
    double[] chances = objective.chances();
    Model model = objective.model();
    List<double[]> ofLosses = List.of(gradient, withoutPenalty(objective, probe));
    fields
        .put("rows", objective.samples())
        .put("weights", objective.dimension())
        .put("rowWeights", objective.weights().map(Training::boxed))
        .put(
            "interceptSlopes",
            Optional.of(ofLosses)
                .filter(all -> model.intercept() == Intercept.FREE)
                .map(all -> all.stream().map(entries -> ofIntercepts(objective, entries)).toList()))
        .put("l2", objective.l2().subtract(answer.setup().weightDecay()))
        .put(
            "chances",
            Optional.of(chances)
                .filter(all -> objective.isSampledByImportance())
                .map(Training::boxed))
        .put(
            "startsAtZero",
            run.map(
                    horizon ->
                        !answer.hasOwnTerm() && horizon.distance().equals(objective.distance()))
                .orElse(true))
        .put("l1", model.l1())
        .put("symmetric", model.lower() == -model.upper())
        .put(
            "termGradients",
            Optional.of(ofLosses)
                .filter(all -> model.needsProx())
                .map(all -> all.stream().map(Training::boxed).toList()))
        .put("meanImportance", objective.meanSquaredNorm())
        .put("gradientNorm", norm)
        .put("probeStep", step)
        .put("probeLoss", StatUtils.mean(losses))
        .put("probeDrawn", Vectors.dot(losses, chances));
  }

  private static List<Double> ofIntercepts(Regression objective, double[] entries) {
    int period = objective.data().names().size() + 1;
    return IntStream.range(0, entries.length / period)
        .mapToObj(k -> entries[(k + 1) * period - 1])
        .toList();
  }

  /** The gradient of the losses alone. */
  private static double[] withoutPenalty(Regression objective, double[] z) {
    double[] gradient = objective.gradient(z);
    double l2 = Numbers.toDouble(objective.l2());
    int period = objective.data().names().size() + 1;
    boolean spared = objective.model().intercept() == Intercept.FREE;
    Arrays.setAll(gradient, j -> gradient[j] - (spared && (j + 1) % period == 0 ? 0 : l2 * z[j]));
    return gradient;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
