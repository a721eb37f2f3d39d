package org.sgdiqc.sdp;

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
}
