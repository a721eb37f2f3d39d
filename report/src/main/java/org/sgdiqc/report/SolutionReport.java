package org.sgdiqc.report;

import java.util.Arrays;
import java.util.Optional;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.Solution;

/** What a solver found for one SDP. */
public final class SolutionReport {
  private SolutionReport() {}

  /** The optimum, or the best point of a solver that stalled. */
  public static Optional<Solution.Optimal> point(Solution solution) {
    return solution instanceof Solution.Optimal optimal
        ? Optional.of(optimal)
        : solution instanceof Solution.Failed failed ? failed.best() : Optional.empty();
  }

  private static String status(Solution solution) {
    return solution instanceof Solution.Failed failed && failed.best().isPresent()
        ? "stalled"
        : solution.status();
  }

  public static Json fields(Solution solution) {
    Json fields = new Json().put("status", status(solution)).put("objective", Optional.empty());
    point(solution)
        .ifPresent(
            best ->
                fields
                    .put("objective", best.objective())
                    .put("error", best.error())
                    .put("x", Arrays.stream(best.x()).boxed().toList()));
    return solution instanceof Solution.Failed failed
        ? fields.put("message", failed.reason())
        : fields;
  }

  public static String text(Solution solution) {
    String status = status(solution);
    return Wording.line(
            "Status",
            status
                + (status.equals("stalled")
                    ? ": this is the best point found, and it may be slightly infeasible"
                    : ""))
        + point(solution)
            .map(
                best ->
                    Wording.line("Objective", Numbers.format(best.objective(), 10))
                        + Wording.line("Error", "about " + Numbers.format(best.error(), 2)))
            .orElse("");
  }
}
