package org.sgdiqc.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.sgdiqc.core.io.FileSet;
import org.sgdiqc.sdp.Accuracy;
import org.sgdiqc.sdp.BandedSdp;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Sdpa;
import org.sgdiqc.sdp.Solution;

/**
 * Saves each program as a numbered SDPA file before it is solved, skipping numbers that are taken.
 */
final class DumpingSolver implements SdpSolver {
  private final SdpSolver solver;
  private final Path folder;
  private final AtomicInteger count = new AtomicInteger();

  DumpingSolver(SdpSolver solver, Path folder) {
    this.solver = solver;
    this.folder = folder;
  }

  @Override
  public Solution solve(Sdp sdp, Accuracy accuracy) {
    save(Sdpa.format(sdp));
    return solver.solve(sdp, accuracy);
  }

  @Override
  public Solution solve(BandedSdp sdp, Accuracy accuracy, DoubleConsumer progress) {
    save(Sdpa.format(sdp));
    return solver.solve(sdp, accuracy, progress);
  }

  private void save(String program) {
    Path file;
    do {
      file = folder.resolve(String.format(Locale.ROOT, "%06d.dat-s", count.incrementAndGet()));
    } while (Files.exists(file));
    new FileSet().put(file, program).write();
  }
}
