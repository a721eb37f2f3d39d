package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.testing.Program;

class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--kappa 100 --batch 25 --method NAGD, certified, 0",
    "--kappa 25 --batch full --method hb, unstable, 1",
    "--kappa 100 --batch 5 --method nagd, not-certified, 1",
    "--kappa 100 --batch 1 --method tm, unstable, 1",
    "--kappa 100 --batch full --method robust --rho 0.95, certified, 0",
    "--kappa 10 --batch 8 --method qhm --lr 1 --momentum 0.9 --nu 0.7, certified, 0",
    "--m 3 --l 3 --batch 7 --samples 7 --method gd, certified, 0"
  })
  void statusAndExitCode(String options, String status, int code) throws IOException {
    Run run = Run.of("analyze --json " + options).exits(code);
    assertThat(run.field("status")).isEqualTo(status);
    assertThat(run.field("rate").equals("null")).isEqualTo(code != 0);
    assertThat(Run.of("analyze " + options).out()).contains(status + ":", "strongly convex");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "analyze --m -1 --l 1 --batch 1 --method gd | but is -1",
        "analyze --kappa nan --batch 1 --method gd | 'nan'",
        "analyze --kappa 10 --m 1 --batch 1 --method gd | either --kappa",
        "analyze --kappa 10 --method gd | --batch is missing",
        "analyze --kappa 10 --batch 1 | name a method",
        "analyze --kappa 10 --batch 9 --samples 8 --method gd | batch = 9 and samples = 8",
        "analyze --kappa 10 --batch 1 --method adam | 'adam'",
        "analyze --kappa 10 --batch 1 --method gd --alpha 1 | alpha = '1' does not go",
        "analyze --kappa 10 --batch 1 --lr 1 --beta 0.5 | beta = '0.5' does not go",
        "analyze --kappa 10 --batch 1 --lr 0,5 | '0,5'",
        "analyze --kappa 1e13 --batch 1 --method gd | at most 1e12",
        "synthesize --kappa 10 --batch 1 --order 11 | but is 11",
        "synthesize --kappa 10 --batch 1 --solver sdpt3 | 'sdpt3'",
        "synthesize --kappa 10 --batch 1 --tolerance 0 | tolerance",
        "synthesize --kappa 10 --batch 1 --plugin none.jar | none.jar",
        "synthesize --kappa 10 --batch 1 --certificate a --variance-certificate ./a | overwritten",
        "tune --kappa 10 --batch 1 | exactly one",
        "tune --kappa 10 --batch 1 --rate 0.9 --points 3 | --points = '3' does not go",
        "tune --kappa 10 --batch 1 --rate 0.9 --out x | needs --front",
        "tune --kappa 10 --batch 1 --rate 1 | but is 1",
        "tune --kappa 10 --batch full --front | no trade-off",
        "verify absent.json | no such file",
        "sweep absent.csv --shard 0/2 | '0/2'",
        "analyse | analyze"
      })
  void badInputNamesItsCause(String line, String message) {
    Run run = Run.of(line).exits(2);
    assertThat(run.err()).startsWith("error: ").contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void thePrintedParametersAreTheCertifiedOnes() throws IOException {
    Path proof = folder.resolve("proof.json");
    Run design = Run.of("synthesize --kappa 1e6 --batch 25 --json --certificate", proof).exits(0);
    assertThat(Files.readString(proof))
        .contains(
            "\"-" + design.field("alpha") + "\"", design.field("beta"), design.field("gamma"));
    assertThat(Run.of("verify --json", proof).exits(0).field("rate"))
        .isEqualTo(design.field("rate"));
    assertThat(Run.of("analyze --kappa 1e6 --batch 25 --json --method-file", proof).number("rate"))
        .isCloseTo(design.number("rate"), within(1e-10));
    Files.writeString(proof, Files.readString(proof).replace(design.field("rate"), "0.9"));
    assertThat(Run.of("verify", proof).exits(1).out()).contains("rejected");
  }

  @Test
  void pyTorchArgumentsMapToTheSameMethodAndComeBack() throws IOException {
    Run torch =
        Run.of(
            "analyze --json --m 0 --l 9 --batch 4 --lr 0.1 --momentum 0.6 --dampening 0.5"
                + " --weight-decay 1");
    Run plain = Run.of("analyze --json --m 1 --l 10 --batch 4 --alpha 0.05 --beta 0.6");
    for (String name : List.of("rate", "rateLowerBound", "variance", "alpha", "beta", "m", "l")) {
      assertThat(torch.field(name)).isEqualTo(plain.field(name));
    }
    assertThat(List.of(torch.field("lr"), torch.field("dampening"), torch.field("weight_decay")))
        .containsExactly("0.1", "0.5", "1");
  }

  @Test
  void leastBatch() throws IOException {
    Run run = Run.of("analyze --kappa 100 --method tm --least-batch --json").exits(0);
    Run.of("analyze --kappa 100 --method tm --batch " + run.field("leastBatch")).exits(0);
    assertThat(run.number("largestUnstableBatch")).isBetween(1.0, run.number("leastBatch") - 1);
    Run never = Run.of("analyze --kappa 100 --method tm --least-batch --rate 0.8 --json").exits(1);
    assertThat(List.of(never.field("leastBatch"), never.field("status")))
        .containsExactly("null", "not-certified");
  }

  @Test
  void tuneReportsPyTorchArgumentsAndUnreachableTargets() throws IOException {
    assertThat(Run.of("tune --kappa 100 --batch 5 --rate 0.98 --form nesterov").exits(0).out())
        .containsPattern("torch.optim.SGD\\(params, lr=.*nesterov=True\\)");
    Run unreachable = Run.of("tune --kappa 100 --batch 5 --rate 0.5 --json").exits(1);
    assertThat(unreachable.err()).contains("0.94348");
    assertThat(unreachable.field("status")).isEqualTo("not-certified");
  }

  @Test
  void aChainIsSavedAndLoggedWithoutChangingItsBound() throws IOException {
    String question =
        "analyze --kappa 10 --batch 4 --lr 0.1 --schedule cosine --steps 150 --noise 1 --distance 1"
            + " --json";
    assertThat(Run.of(question + " --verbose --dump-sdp", folder).exits(0).out())
        .isEqualTo(Run.of(question).exits(0).out());
    // More variables than a dense program may have.
    assertThat(Integer.parseInt(Files.readAllLines(folder.resolve("000001.dat-s")).get(0)))
        .isGreaterThan(1000);
  }

  @Test
  void dumpedProgramsCanBeSolvedAgain() throws IOException {
    Run.of("synthesize --kappa 10 --batch 5 --dump-sdp", folder).exits(0);
    assertThat(Run.of("solve --json", folder.resolve("000001.dat-s")).exits(0).field("status"))
        .isEqualTo("optimal");
    assertThat(
            Run.of("solve --json", Program.ROOT.resolve("examples/two-by-two.dat-s"))
                .number("objective"))
        .isCloseTo(4, within(1e-6));
    assertThat(Run.of("solve", Files.writeString(folder.resolve("cut"), "2\n1\n")).exits(2).err())
        .contains("line 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze",
        "synthesize",
        "tune",
        "verify",
        "sweep",
        "simulate",
        "reproduce",
        "solve"
      })
  void helpShowsExamplesAndCompletionKnowsTheCommand(String command) {
    assertThat(Run.of(command + " --help").exits(0).out())
        .contains("Example", "sgd-iqc " + command);
    assertThat(Run.of("completion").out()).contains("sgd-iqc_" + command);
  }

  @Test
  void solveAtTheEdge() throws IOException {
    Run stalled = Run.of("solve --json", Program.input("unattained.dat-s")).exits(0);
    assertThat(stalled.field("status")).isEqualTo("stalled");
    assertThat(stalled.number("objective"))
        .isCloseTo(1, within(stalled.number("error")))
        .isCloseTo(1, within(1e-3));
    assertThat(Run.of("solve --json", Program.input("theta-100.dat-s")).number("objective"))
        .isCloseTo(29.19546, within(1e-5));
    assertThat(Run.of("solve --time-limit 0.001", Program.input("theta-100.dat-s")).exits(3).err())
        .contains("time limit");
    assertThat(Run.of("solve", Program.input("sparse-200.dat-s")).exits(2).err()).contains("limit");
    assumeTrue(Program.succeeds("bash", "-c", "command -v csdp"), "csdp is not installed");
    assertThat(
            Run.of("solve --json --solver csdp", Program.input("sparse-200.dat-s"))
                .number("objective"))
        .isCloseTo(398, within(1e-4));
  }
}
