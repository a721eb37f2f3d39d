package org.sgdiqc.report;

import java.util.Arrays;
import java.util.Optional;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.sdp.Solution;

/** What a solver found for one SDP. */
public final class SolutionReport {
  private SolutionReport() {}

  public static Json fields(Solution solution) {
    Json fields = new Json().put("status", solution.status()).put("objective", Optional.empty());
    if (solution instanceof Solution.Optimal optimal) {
      fields
          .put("objective", optimal.objective())
          .put("error", optimal.error())
          .put("x", Arrays.stream(optimal.x()).boxed().toList());
    } else if (solution instanceof Solution.Failed failed) {
      fields.put("message", failed.reason());
    }
    return fields;
  }

  public static String text(Solution solution) {
    String table = Wording.line("Status", solution.status());
    if (solution instanceof Solution.Optimal optimal) {
      table +=
          Wording.line("Objective", Numbers.format(optimal.objective(), 10))
              + Wording.line("Error", "about " + Numbers.format(optimal.error(), 2));
    }
    return table;
  }
}
