package org.sgdiqc.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedSolverTest extends SolverContract {
  @Override
  protected SdpSolver solver() {
    return new EmbeddedSolver();
  }

  private Solution sdplib(String name) throws IOException {
    Path file = Path.of(System.getProperty("project.root"), "../shared/sdplib", name + ".dat-s");
    assumeTrue(Files.exists(file), "SDPLIB is not beside the project");
    return solver().solve(Sdpa.parse(Files.readString(file)));
  }

  @ParameterizedTest
  @CsvSource({
    "truss1, -8.999996, 1e-6",
    "truss3, -9.109996, 1e-6",
    "control1, 17.78463, 1e-6",
    "theta1, 23, 1e-6",
    "hinf1, 2.0326, 1e-3"
  })
  void meetsThePublishedOptima(String name, double optimum, double tolerance) throws IOException {
    assertThat(((Solution.Optimal) sdplib(name)).objective())
        .isCloseTo(optimum, withinPercentage(100 * tolerance));
  }

  @ParameterizedTest
  @CsvSource({"infp1, infeasible", "infd1, unbounded"})
  void meetsThePublishedVerdicts(String name, String status) throws IOException {
    assertThat(sdplib(name).status()).isEqualTo(status);
  }

  @Test
  void stopsAtItsTimeLimit() {
    Sdp sdp = Sdpa.parse("1\n1\n1\n1\n0 1 1 1 2\n1 1 1 1 1");
    assertThatThrownBy(() -> new EmbeddedSolver(Duration.ofSeconds(-1)).solve(sdp))
        .hasMessageContaining("time limit");
  }

  @ParameterizedTest
  @CsvSource({
    "hinf2, 10.967, 0.0005",
    "hinf3, 56.9, 0.05",
    "hinf5, 363, 0.5",
    "hinf6, 449.0, 0.05",
    "hinf8, 116, 0.5"
  })
  void aStalledRunFailsButKeepsItsBestPoint(String name, double optimum, double printedTo)
      throws IOException {
    Solution.Optimal best = ((Solution.Failed) sdplib(name)).best().orElseThrow();
    assertThat(best.objective())
        .isCloseTo(optimum, withinPercentage(0.5))
        .isCloseTo(optimum, within(best.error() + printedTo));
  }
}
