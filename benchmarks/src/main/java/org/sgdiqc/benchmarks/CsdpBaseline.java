package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** CSDP's time, inside one process, on the SDPs of a plain bisection for the same synthesis. */
final class CsdpBaseline {
  private CsdpBaseline() {}

  /**
   * Milliseconds for each folder kappa-K of the baseline, which also holds the timer csdp_time.c.
   */
  static Map<String, Double> measure(Path baseline, Shell shell)
      throws IOException, InterruptedException {
    shell.run(
        List.of(
            "cc",
            "-O2",
            baseline.resolve("csdp_time.c").toString(),
            "-o",
            "timer",
            "-lsdp",
            "-llapack",
            "-lblas",
            "-lm"));
    Files.writeString(shell.file("param.csdp"), "printlevel=0\n");
    Map<String, Double> times = new TreeMap<>();
    for (String kappa : List.of("100", "10000")) {
      try (Stream<Path> files = Files.list(baseline.resolve("kappa-" + kappa))) {
        shell.run(
            Stream.concat(Stream.of(shell.file("timer")), files.sorted())
                .map(Path::toString)
                .toList());
      }
      times.put(kappa, Double.parseDouble(Files.readString(shell.file("err")).strip()));
    }
    return times;
  }
}
