package org.sgdiqc.question;

import java.util.Optional;
import org.sgdiqc.core.InvalidInputException;

/**
 * How long and how often a simulation runs. The floor is the mean error over the last half of the
 * steps.
 *
 * @param settled whether the certified rate says that the start has died away by then
 */
public record Schedule(int steps, int repetitions, boolean settled) {
  /** Multiplications that a simulation may take unless told otherwise: about ten seconds. */
  private static final double BUDGET = 6e9;

  private static final int USUAL_REPETITIONS = 20;
  private static final int MIN_STEPS = 400;
  private static final int MAX_STEPS = 1_000_000_000;
  private static final int MAX_REPETITIONS = 10_000;

  /**
   * Fills in what the user left open.
   *
   * @param needed the steps after which the method under test has reached its floor
   * @param wanted the steps after which all methods have
   * @param stepCost the multiplications in one step of all methods
   * @param random whether repetitions differ
   */
  public static Schedule of(
      Optional<Integer> steps,
      Optional<Integer> repetitions,
      double needed,
      double wanted,
      double stepCost,
      boolean random) {
    steps.ifPresent(value -> require("--steps", value, 2, MAX_STEPS));
    repetitions.ifPresent(value -> require("--repetitions", value, 1, MAX_REPETITIONS));
    double affordable = BUDGET / stepCost;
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
    return new Schedule(chosen, count, chosen >= 2 * needed);
  }

  private static void require(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InvalidInputException(
          name + " must be from " + least + " to " + most + ", but is " + value);
    }
  }

  /** The steps between two plotted points. */
  public int stride() {
    return Math.max(1, steps / 400);
  }
}
