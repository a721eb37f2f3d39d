package org.sgdiqc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** CSDP's time, inside one process, on the SDPs of a plain bisection for the same synthesis. */
final class CsdpBaseline {
  private final Path baseline;
  private final Shell shell;

  /** Builds the timer csdp_time.c of a folder that also holds the programs. */
  CsdpBaseline(Path baseline, Shell shell) throws IOException, InterruptedException {
    this.baseline = baseline;
    this.shell = shell;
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
  }

  double millis(String kappa) throws IOException, InterruptedException {
    try (Stream<Path> files = Files.list(baseline.resolve("kappa-" + kappa))) {
      shell.run(
          Stream.concat(Stream.of(shell.file("timer")), files.sorted())
              .map(Path::toString)
              .toList());
    }
    return Double.parseDouble(Files.readString(shell.file("err")).strip());
  }
}
