package org.sgdiqc.core;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.text.Text;

/**
 * A method that is pulled towards the anchor ŷ, the value that s took at the last refresh. With the
 * estimated gradient w at z, and the subgradient u that a proximal step uses:
 *
 * <pre>
 * z  = lead v + pull ŷ + (1 − lead − pull) s
 * v⁺ = v + drift (z − v) − longStep (w + u)
 * s⁺ = z − shortStep (w + u)
 * </pre>
 *
 * <p>Requires a positive long step.
 */
public record Anchored(
    BigFraction longStep,
    BigFraction shortStep,
    BigFraction drift,
    BigFraction lead,
    BigFraction pull)
    implements ReducedMethod {
  public Anchored {
    if (Numbers.signum(longStep) <= 0) {
      throw new InvalidInputException(
          "the long step must be positive, but is " + Numbers.format(longStep));
    }
    for (BigFraction value : List.of(longStep, shortStep, drift, lead, pull)) {
      Numbers.requireMagnitude(
          "a parameter of the anchored method", value, StateSpace.MAX_EXPONENT);
    }
  }

  public static Anchored of(
      double longStep, double shortStep, double drift, double lead, double pull) {
    return new Anchored(
        Numbers.of("long step", longStep),
        Numbers.of("short step", shortStep),
        Numbers.of("drift", drift),
        Numbers.of("lead", lead),
        Numbers.of("pull", pull));
  }

  @Override
  public String toString() {
    return Text.of(
        "anchored, with long step = {}, short step = {}, drift = {}, lead = {}, pull = {}",
        longStep,
        shortStep,
        drift,
        lead,
        pull);
  }
}
