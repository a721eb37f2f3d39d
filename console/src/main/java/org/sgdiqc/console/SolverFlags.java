package org.sgdiqc.console;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.sdp.CsdpSolver;
import org.sgdiqc.sdp.EmbeddedSolver;
import org.sgdiqc.sdp.Sdp;
import org.sgdiqc.sdp.SdpSolver;
import org.sgdiqc.sdp.Sdpa;
import org.sgdiqc.sdp.Solution;
import org.sgdiqc.sdp.mosek.Mosek;
import picocli.CommandLine.Option;

/** The options that choose and watch the back end. */
public final class SolverFlags {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "embedded (default), csdp or mosek.",
      completionCandidates = Names.class)
  private String name = "embedded";

  @Option(
      names = "--mosek-jar",
      paramLabel = "FILE",
      description =
          "The mosek.jar of your installation, for --solver mosek (default: the variable"
              + " MOSEK_JAR).")
  private @Nullable Path mosekJar;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each SDP (default: 30).")
  private String seconds = "30";

  @Option(
      names = "--dump-sdp",
      paramLabel = "DIR",
      description = "Save every SDP of the run there, in SDPA format.")
  private @Nullable Path dump;

  @Option(
      names = "--verbose",
      description =
          "Spell out every claim and assumption; log every SDP, and the stack trace of a plug-in"
              + " that fails.")
  private boolean verbose;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("embedded", "csdp", "mosek").iterator();
    }
  }

  public String name() {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Solves an SDPA file. Only CSDP takes one that is too large for dense storage. */
  public Solution solve(String sdpa) {
    Sdp sdp;
    try {
      sdp = Sdpa.parse(sdpa);
    } catch (IllegalArgumentException largeOrMalformed) {
      if (backEnd() instanceof CsdpSolver csdp) {
        return csdp.solveLarge(sdpa);
      }
      throw largeOrMalformed;
    }
    return solver().solve(sdp);
  }

  public SdpSolver solver() {
    SdpSolver solver = dump == null ? backEnd() : new DumpingSolver(backEnd(), dump);
    return verbose ? new LoggingSolver(solver) : solver;
  }

  private SdpSolver backEnd() {
    double limit = Numbers.toDouble(Numbers.parse("--time-limit", seconds));
    if (!(limit >= 1e-3 && limit <= 1e6)) {
      throw new InvalidInputException(
          "--time-limit must be from 0.001 to 1e6 seconds, but is " + seconds);
    }
    Duration timeLimit = Duration.ofMillis(Math.round(1000 * limit));
    if (mosekJar != null && !name().equals("mosek")) {
      throw new InvalidInputException("--mosek-jar " + mosekJar + " needs --solver mosek");
    }
    return switch (name()) {
      case "embedded" -> new EmbeddedSolver(timeLimit);
      case "csdp" -> new CsdpSolver("csdp", timeLimit);
      case "mosek" ->
          mosekJar == null ? Mosek.solver(timeLimit) : Mosek.solver(timeLimit, mosekJar);
      default ->
          throw Refusal.of(
              "unknown solver {}; known are {}",
              InvalidInputException.quote(name),
              String.join(", ", new Names()));
    };
  }
}
