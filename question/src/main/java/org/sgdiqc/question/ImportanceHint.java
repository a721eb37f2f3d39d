package org.sgdiqc.question;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateBound;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.data.Regression;
import org.sgdiqc.synthesis.Design;
import org.sgdiqc.synthesis.Synthesis;

/** Says when importance sampling would be at least twice as fast. */
final class ImportanceHint {
  private static final double WORTH_SAYING = 2;

  /** Enough to compare two designs. */
  private static final ProofOptions ROUGH = ProofOptions.DEFAULT.withTolerance(0.01);

  private ImportanceHint() {}

  static void give(Answer answer, Context context) {
    Problem uniform = answer.problem();
    Optional<Regression> data =
        answer.setup().data().filter(objective -> !objective.isSampledByImportance());
    if (data.isEmpty()
        || uniform.delay() > 0
        || !(uniform.sampling() instanceof Sampling.WithReplacement)) {
      return;
    }
    Problem weighted = data.get().sampledByImportance().problem(uniform.sampling());
    double shorter = Numbers.toDouble(uniform.functions().l().divide(weighted.functions().l()));
    if (shorter < WORTH_SAYING) {
      return;
    }
    if (uniform.isMerelyConvex()) {
      context
          .notes()
          .accept(
              "--sampling importance would make l "
                  + Numbers.format(shorter, 2)
                  + " times smaller");
      return;
    }
    CompletableFuture<Design> other =
        CompletableFuture.supplyAsync(() -> Synthesis.of(weighted, ROUGH).fastest());
    RateBound now =
        answer.finding() instanceof Finding.Designed
            ? answer.rate()
            : Synthesis.of(uniform, ROUGH).fastest().rate();
    double speed = now.iterationsPerDecade() / other.join().rate().iterationsPerDecade();
    if (speed >= WORTH_SAYING && Double.isFinite(speed)) {
      context
          .notes()
          .accept(
              "with --sampling importance the best method found is about "
                  + Numbers.format(speed, 2)
                  + " times as fast");
    }
  }
}
