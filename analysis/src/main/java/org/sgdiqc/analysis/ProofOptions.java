package org.sgdiqc.analysis;

import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.SdpSolver;

/**
 * How bounds are proved.
 *
 * @param tolerance how near the multiplier's best a bound should be, relative to 1 − ρ or to the
 *     variance
 * @param hunting whether each proof that rests on a plug-in is searched for a {@link
 *     Bound#counterexample}, which is then logged
 */
public record ProofOptions(Iqc iqc, SdpSolver solver, double tolerance, boolean hunting) {
  public static final double DEFAULT_TOLERANCE = 1e-6;
  public static final double MIN_TOLERANCE = 1e-9;

  /** The component-wise multiplier of order 1, and the embedded solver. */
  public static final ProofOptions DEFAULT =
      new ProofOptions(Iqcs.componentwise(1), new EmbeddedSolver(), DEFAULT_TOLERANCE);

  public ProofOptions {
    if (!(tolerance >= MIN_TOLERANCE && tolerance <= 0.1)) {
      throw new InvalidInputException("tolerance must be from 1e-9 to 0.1, but is " + tolerance);
    }
  }

  /** With the hunt. */
  public ProofOptions(Iqc iqc, SdpSolver solver, double tolerance) {
    this(iqc, solver, tolerance, true);
  }

  /** For a plug-in that is meant for a narrower class, or that the caller checks itself. */
  public ProofOptions withoutHunting() {
    return new ProofOptions(iqc, solver, tolerance, false);
  }

  public ProofOptions with(Iqc other) {
    return new ProofOptions(other, solver, tolerance, hunting);
  }

  public ProofOptions with(SdpSolver other) {
    return new ProofOptions(iqc, other, tolerance, hunting);
  }

  public ProofOptions withTolerance(double other) {
    return new ProofOptions(iqc, solver, other, hunting);
  }
}
