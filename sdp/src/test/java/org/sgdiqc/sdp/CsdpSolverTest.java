package org.sgdiqc.sdp;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;

class CsdpSolverTest extends SolverContract {
  @BeforeAll
  static void needsCsdp() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "csdp").canExecute()),
        "csdp is not installed");
  }

  @Override
  protected SdpSolver solver() {
    return new CsdpSolver("csdp", Duration.ofMinutes(1));
  }
}
