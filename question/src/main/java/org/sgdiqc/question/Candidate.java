package org.sgdiqc.question;

import java.util.Comparator;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Runs;

/**
 * A certified method for a budget.
 *
 * @param measured its mean error at the end of some runs on the data; NaN if none were made
 */
public record Candidate(Answer answer, double measured, int runs) {
  /** Under this share of the first error, a measurement is rounding. */
  private static final double ROUNDING = 1e-14;

  private static final double QUICK = 2e7;

  /** The least measured error first, and among equals the least bound. */
  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::rank)
          .thenComparing(candidate -> candidate.answer.headline().value().orElseThrow());

  /** Takes an answer with a bound after some steps, and runs it unless {@code runs} is 0. */
  static Candidate of(Answer answer, int runs) {
    Horizon run = answer.error().orElseThrow().horizon();
    if (runs == 0) {
      return new Candidate(answer, Double.NaN, 0);
    }
    double error =
        answer
            .subject()
            .measure(
                answer,
                new Runs(
                        answer.setup().data().orElseThrow(),
                        answer.problem().sampling(),
                        (int) run.steps(),
                        runs,
                        0)
                    .atEnds(),
                Runnable::run)
            .join()
            .end()
            .averaged(run.measure());
    return new Candidate(answer, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error, runs);
  }

  /**
   * How many runs of that many passes to make: three, or up to twenty where they are quick; 0
   * without data.
   */
  static int runsWithin(double multiplications, Setup setup, double passes) {
    // A row costs as much as 40 more features, and an estimator reads it twice.
    return setup
        .data()
        .filter(data -> passes / setup.passesPerBatch() < Runs.MAX_STEPS)
        .map(data -> 2 * passes * data.samples() * (data.dimension() + 40.0))
        .map(
            cost -> (int) Math.max(Math.min(3, multiplications / cost), Math.min(20, QUICK / cost)))
        .orElse(0);
  }

  /** Whether its runs ended within rounding of the minimiser. */
  public boolean isExact() {
    return runs > 0 && rank() > measured;
  }

  double rank() {
    return runs == 0
        ? 0
        : Math.max(
            measured,
            ROUNDING
                * answer
                    .setup()
                    .data()
                    .map(
                        data ->
                            answer.error().orElseThrow().horizon().measure() == Measure.LOSS
                                ? data.initialLoss()
                                : Math.pow(ROUNDING * 1e6 * Numbers.toDouble(data.distance()), 2))
                    .orElse(0.0));
  }

  public String estimator() {
    return answer.subject().estimator().map(Estimator::label).orElse("batch");
  }

  public String sampling() {
    return answer.setup().data().filter(Regression::isSampledByImportance).isPresent()
        ? "importance"
        : "uniform";
  }

  public long steps() {
    return answer.error().orElseThrow().horizon().steps();
  }
}
