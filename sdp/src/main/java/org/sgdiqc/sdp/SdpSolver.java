package org.sgdiqc.sdp;

import java.util.function.DoubleConsumer;

/** A back end. Implementations are safe to call from several threads at once. */
@FunctionalInterface
public interface SdpSolver {
  /**
   * Solves the program. Numerical trouble is a {@link Solution.Failed}.
   *
   * @throws SolverException if the solver could not run, crashed or ran out of time
   */
  Solution solve(Sdp sdp, Accuracy accuracy);

  default Solution solve(Sdp sdp) {
    return solve(sdp, Accuracy.DEFAULT);
  }

  /**
   * The same for a long program. Unless a back end knows better, it gets the dense one.
   *
   * @param progress may be told the relative error after each iteration
   * @throws SolverException also if the program is too large for this back end
   */
  default Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    try {
      return solve(sdp.tightened().sparse().dense(), accuracy);
    } catch (IllegalArgumentException e) {
      throw new SolverException(
          "the program is too large for this solver: " + e.getMessage() + "; use the embedded one",
          e);
    }
  }
}
