package org.sgdiqc.console;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.BandedSdp;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Solution;

/**
 * Logs each solve. Only this class touches Log4j, whose start would double the time of a short
 * command.
 */
record LoggingSolver(SdpSolver solver) implements SdpSolver {
  private static final Logger LOG = LogManager.getLogger(LoggingSolver.class);

  @Override
  public Solution solve(Sdp sdp, Accuracy accuracy) {
    Solution solution = solver.solve(sdp, accuracy);
    LOG.info(
        "SDP with {} variables and blocks {}: {}",
        sdp.variables(),
        Arrays.toString(sdp.blockSizes()),
        solution);
    return solution;
  }

  @Override
  public Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    Solution solution = solver.solve(sdp, accuracy, progress);
    LOG.info(
        "Banded SDP with {} variables and {} blocks: {}",
        sdp.objective().length,
        sdp.blocks().size(),
        solution);
    return solution;
  }
}
