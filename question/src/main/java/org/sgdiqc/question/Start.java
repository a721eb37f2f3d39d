package org.sgdiqc.question;

import java.math.BigDecimal;
import java.util.Optional;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.Horizon;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.data.Regression;

/**
 * The error before the first step, beside a bound on the error that is left in the end.
 *
 * @param error exact with data, and else the most that it can be
 */
public record Start(Measure measure, double error, BigDecimal bound) {
  /** Beside the floor of the loss; empty without data, or without that bound. */
  static Optional<Start> of(Setup setup, Bound lossFloor) {
    return setup
        .data()
        .flatMap(
            objective ->
                lossFloor.value().map(floor -> new Start(Measure.LOSS, excess(objective), floor)));
  }

  /** Empty without a bound, or if the error at the start is not known. */
  static Optional<Start> of(Subject subject, Answer.After run) {
    // An unknown term, or a box that leaves out the start, can make the loss there as large as it
    // likes.
    boolean known =
        !subject.hasProx()
            || run.horizon().measure() == Measure.DISTANCE
            || subject
                .setup()
                .data()
                .map(Regression::model)
                .filter(model -> model.needsProx() && model.lower() <= 0 && model.upper() >= 0)
                .isPresent();
    return run.bound()
        .value()
        .filter(bound -> known)
        .map(bound -> of(subject.setup(), run.horizon(), bound));
  }

  private static Start of(Setup setup, Horizon horizon, BigDecimal bound) {
    double squared = Numbers.toDouble(horizon.distance().pow(2));
    double error =
        horizon.measure() == Measure.DISTANCE
            ? squared
            : setup
                .data()
                .filter(objective -> objective.distance().equals(horizon.distance()))
                .map(Start::excess)
                .orElse(Numbers.toDouble(setup.problem().mean().l()) * squared / 2);
    return new Start(horizon.measure(), error, bound);
  }

  private static double excess(Regression objective) {
    return Math.max(0, objective.initialLoss() - objective.minimum());
  }

  /** Whether the bound promises less than not training at all. */
  public boolean isBelowBound() {
    return error < bound.doubleValue();
  }
}
