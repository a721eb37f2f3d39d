package org.sgdiqc.question;

import java.util.Optional;
import org.sgdiqc.core.Batches;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.data.Regression;
import org.sgdiqc.data.Runs;

/**
 * How long and how often the user wants a simulation to run, and the rules for what is left open.
 */
record Schedule(Optional<Integer> steps, Optional<Integer> repetitions, long seed) {
  /** Multiplications that a simulation may take unless told otherwise: about ten seconds. */
  private static final double BUDGET = 6e9;

  /** What it costs to follow one step of a recipe, in multiplications. */
  static final double OVERHEAD = 1e4;

  private static final int USUAL_REPETITIONS = 20;
  private static final int MIN_STEPS = 400;

  static Schedule read(Question question) {
    return new Schedule(
        question.whole(Input.STEPS, 2, Runs.MAX_STEPS).map(Long::intValue),
        question.whole(Input.REPETITIONS, 1, Runs.MAX_REPETITIONS).map(Long::intValue),
        question.text(Input.SEED).map(Schedule::seed).orElse(0L));
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "seed must be a whole number of 64 bits, but is " + InvalidInputException.quote(text), e);
    }
  }

  /**
   * Fills in what the user left open.
   *
   * @param needed the steps after which the method under test has reached its floor
   * @param wanted the steps after which all methods have
   */
  Runs runs(Regression objective, Sampling sampling, int methods, double needed, double wanted) {
    double rows = new Batches(sampling, objective.samples(), seed).get().length;
    // Drawing a row and evaluating its loss costs about as much as 40 features.
    return runs(
        objective,
        sampling,
        methods * (rows + 4) * (objective.dimension() + 40),
        sampling.effectiveBatch().isPresent(),
        needed,
        wanted);
  }

  /** The same, given the multiplications of one step of all methods. */
  Runs runs(
      Regression objective,
      Sampling sampling,
      double work,
      boolean random,
      double needed,
      double wanted) {
    double affordable = BUDGET / work;
    // Repetitions give way first, then the slow baselines, and the method under test last.
    double fewest = repetitions.orElse(random ? 2 : 1);
    double length =
        Math.min(
            Math.max(MIN_STEPS, 2 * wanted),
            Math.max(2 * needed, affordable / Math.max(fewest, random ? 4 : 1)));
    int chosen = steps.orElse((int) Math.max(2, Math.ceil(Math.min(length, affordable / fewest))));
    int count =
        repetitions.orElse(
            random ? (int) Math.max(fewest, Math.min(USUAL_REPETITIONS, affordable / chosen)) : 1);
    return new Runs(objective, sampling, chosen, count, seed);
  }
}
