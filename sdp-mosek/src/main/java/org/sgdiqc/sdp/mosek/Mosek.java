package org.sgdiqc.sdp.mosek;

import java.time.Duration;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.SolverException;

/** The way to the MOSEK back end, which only a build with {@code -Pmosek} contains. */
public final class Mosek {
  static final String HOW_TO_ENABLE =
      "MOSEK is proprietary and not part of this build. Build with 'mvn -Pmosek install', which"
          + " fetches com.mosek:mosek:11.1.0, and put a licence in ~/mosek/mosek.lic";

  private Mosek() {}

  /**
   * The back end, with a time limit for each program.
   *
   * @throws SolverException if this build has none, saying how to get it
   */
  public static SdpSolver solver(Duration timeLimit) {
    try {
      return Class.forName(Mosek.class.getPackageName() + ".FusionSolver")
          .asSubclass(SdpSolver.class)
          .getDeclaredConstructor(Duration.class)
          .newInstance(timeLimit);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new SolverException(HOW_TO_ENABLE, e);
    }
  }
}
