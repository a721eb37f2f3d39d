package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.testing.Program;
import picocli.CommandLine.Model.OptionSpec;

/** The help, the manual and the Python package all know every option. */
class HelpTest {
  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyOptionIsInTheHelpAndInTheManual(String command) throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : ManualIT.pages().toList()) {
      manual.append(Files.readString(page));
    }
    String help = Run.of(command + " --help-all").exits(0).out();
    assertThat(help).containsPattern("(?s)Examples?:.*sgd-iqc " + command);
    List<String> flags =
        Main.commandLine().getSubcommands().get(command).getCommandSpec().options().stream()
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .toList();
    assertThat(flags)
        .allMatch(help::contains)
        .filteredOn(flag -> !Pattern.compile(flag + "(?![\\w-])").matcher(manual).find())
        .as("missing from the manual")
        .isEmpty();
  }

  @Test
  void theCommonOptionsComeFirst() {
    assertThat(Run.of("analyze --help").out())
        .doesNotContain("--pull=")
        .contains("--help-all", "The method:");
    assertThat(Run.of("analyze --help-all").out())
        .containsSubsequence(
            "Common options:",
            "--kappa",
            "--lr",
            "The problem:",
            "--mean-m",
            "The proof and the solver:",
            "--iqc");
  }

  @Test
  void thePythonFunctionsAreFresh() throws IOException {
    Path fresh =
        Files.writeString(Program.ROOT.resolve("cli/target/_commands.py"), PythonCommands.source());
    assertThat(Program.ROOT.resolve("python/src/sgd_iqc/_commands.py"))
        .as("stale; run: cp cli/target/_commands.py python/src/sgd_iqc")
        .hasSameBinaryContentAs(fresh);
  }
}
