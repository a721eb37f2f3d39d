package org.sgdiqc.question;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Measurement;
import org.sgdiqc.data.Runs;
import org.sgdiqc.synthesis.Averaged;
import org.sgdiqc.synthesis.Tuning;

/**
 * Runs of a method whose bound is for its last iterate.
 *
 * @param plain the method with plain batches that has the best bound for as many rows read; there
 *     is none for proximal steps
 */
public record LastIterateTrial(
    Runs runs, Measure measure, Measurement method, Optional<Plain> plain) implements Finding {
  /** Tenfold drops of the bound on the distance that a run shows unless told otherwise. */
  private static final double DECADES = 4;

  /** Runs of the averaged iterate of a method. */
  public record Plain(Runs runs, Momentum method, Measurement measured) {}

  static Answer of(
      Answer answer,
      Simulate.Request request,
      Function<Runs, CompletableFuture<Measurement>> measuring) {
    Subject subject = answer.subject();
    Setup setup = subject.setup();
    double half =
        DECADES
            / 2
            * (answer.rate().gap() > 0
                ? answer.rate().iterationsPerDecade()
                : 10 / subject.passesPerStep());
    // A step reads its batch twice and refreshes, and the plain method reads as much again.
    Runs runs =
        request
            .wanted()
            .runs(
                setup.data().orElseThrow(),
                setup.problem().sampling(),
                (int) Math.ceil(1 + 2 * subject.passesPerStep() / setup.passesPerBatch()),
                half,
                half);
    CompletableFuture<Measurement> measured = measuring.apply(runs);
    Horizon horizon = request.horizon(setup, runs);
    long asMany =
        Math.max(
            2,
            Math.min(
                Runs.MAX_STEPS, Math.round(subject.passes(runs.steps()) / setup.passesPerBatch())));
    Optional<Plain> plain =
        subject.hasProx()
            ? Optional.empty()
            : Optional.of(plain(setup, runs, horizon.withSteps(asMany), request.workers()));
    return answer
        .after(horizon, subject.error(horizon))
        .with(new LastIterateTrial(runs, request.measure(), measured.join(), plain))
        .reviewed(request.question(), request.context());
  }

  private static Plain plain(Setup setup, Runs like, Horizon horizon, Executor workers) {
    Averaged best =
        Tuning.of(setup.problem(), setup.options().withTolerance(1e-3)).leastError(horizon);
    Runs runs =
        new Runs(
            like.objective(),
            like.sampling(),
            (int) horizon.steps(),
            like.repetitions(),
            like.seed());
    return new Plain(
        runs,
        best.method(),
        runs.measure(
                best.method(), 1, Numbers.toDouble(best.error().averaging().orElseThrow()), workers)
            .join());
  }
}
