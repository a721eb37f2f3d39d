package org.sgdiqc.sdp.mosek;

import java.time.Duration;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.SolverContract;

/** Runs against the double by default, and against real MOSEK with {@code -Pmosek}. */
class MosekContractTest extends SolverContract {
  @Override
  protected SdpSolver solver() {
    return Mosek.solver(Duration.ofMinutes(1));
  }
}
