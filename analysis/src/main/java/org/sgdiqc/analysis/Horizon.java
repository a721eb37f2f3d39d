package org.sgdiqc.analysis;

import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Numbers;

/**
 * A run of limited length, which starts at rest.
 *
 * @param steps T, from 1 to {@link #MAX_STEPS}
 * @param distance R, at least the distance from the start to a minimiser
 */
public record Horizon(long steps, BigFraction distance, Measure measure) {
  public static final long MAX_STEPS = 1_000_000_000_000_000L;

  public Horizon {
    if (steps < 1 || steps > MAX_STEPS) {
      throw new InvalidInputException("steps must be from 1 to 1e15, but is " + steps);
    }
    double size = Numbers.toDouble(distance);
    if (Numbers.signum(distance) != 0 && !(size >= 1e-30 && size <= 1e30)) {
      throw new InvalidInputException(
          "distance must be 0 or from 1e-30 to 1e30, but is " + Numbers.format(distance));
    }
  }

  /** For the loss. */
  public static Horizon of(long steps, double distance) {
    return new Horizon(steps, Numbers.of("distance", distance), Measure.LOSS);
  }

  public Horizon withSteps(long other) {
    return new Horizon(other, distance, measure);
  }
}
