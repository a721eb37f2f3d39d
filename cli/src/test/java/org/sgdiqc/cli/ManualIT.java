package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sgdiqc.testing.Program;

/**
 * Runs the code blocks of the README and the docs as written, and compares the output that they
 * show. Blocks that call Maven or pip are left to .ci/run.
 */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
  private static final Pattern PROMPT =
      Pattern.compile("(?m)^\\$ ((?:.*\\\\\\n)*.*\\n)((?:(?!\\$ ).*\\n)*)");
  private static final Pattern CLASS = Pattern.compile("public (?:final )?class (\\w+)");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)#\"]*)(?:#([^)]+))?");

  @TempDir Path folder;

  /** JUnit warns of links that lead out of a temporary folder. */
  @AfterEach
  void removeLinks() throws IOException {
    Files.deleteIfExists(folder.resolve("examples"));
    Files.deleteIfExists(folder.resolve("cli"));
  }

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Program.ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(Program.ROOT.resolve("README.md")),
          docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (Matcher link = LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll(""));
        link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .replace(' ', '-'))
            .as(page + " links to " + target)
            .contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Tag("slow")
  void everyBlockRunsAndPrintsWhatItShows(Path page) throws Exception {
    assumeTrue(Program.succeeds("bash", "-c", "true"), "the commands are for bash");
    Files.createSymbolicLink(folder.resolve("examples"), Program.ROOT.resolve("examples"));
    Files.createSymbolicLink(folder.resolve("cli"), Program.ROOT.resolve("cli"));
    String printed = "";
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      String code = block.group(2);
      switch (block.group(1)) {
        case "python" ->
            printed =
                Run.process(
                        folder,
                        Map.of(
                            "PYTHONPATH",
                            Program.ROOT.resolve("python/src").toString(),
                            "SGD_IQC_JAR",
                            Run.JAR.toString(),
                            "JAVA_HOME",
                            System.getProperty("java.home")),
                        Program.python("torch, numpy, pandas"),
                        "-B",
                        "-c",
                        code)
                    .exits(0)
                    .out();
        case "java" -> printed = java(code);
        case "text" -> assertShown(printed, code);
        case "console" -> {
          for (Matcher prompt = PROMPT.matcher(code); prompt.find(); ) {
            assertShown(shell("exec 2>&1\n" + prompt.group(1)).out(), prompt.group(2));
          }
        }
        case "sh" -> {
          if (!code.contains("mvn ") && !code.contains("pip ")) {
            shell(code).exits(0);
          }
        }
        default -> assertThat(block.group(1)).isIn("json", "latex", "recipe");
      }
    }
  }

  /** Saves a class, and runs it if it is a program. */
  private String java(String code) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve(
                CLASS.matcher(code).results().findFirst().orElseThrow().group(1) + ".java"),
            code);
    return code.contains("void main")
        ? Run.process(folder, Map.of(), Run.JAVA, "-cp", Run.JAR, file).exits(0).out()
        : "";
  }

  private Run shell(String code) throws Exception {
    for (String tool : List.of("csdp", "pdflatex")) {
      assumeTrue(
          !code.contains(tool) || Program.succeeds("bash", "-c", "command -v " + tool),
          tool + " is not installed");
    }
    String prelude =
        """
        sgd-iqc() { java -XX:TieredStopAtLevel=1 -jar cli/target/sgd-iqc.jar "$@"; }
        python3() { command "$PYTHON" "$@"; }
        """;
    return Run.process(
        folder,
        Map.of(
            "PATH",
            Path.of(Run.JAVA).getParent() + File.pathSeparator + System.getenv("PATH"),
            "PYTHON",
            code.contains("python3") ? Program.python("json") : "python3"),
        "bash",
        "-e",
        "-c",
        prelude + code);
  }

  /** Three dots stand for any text, and lines may break anywhere. */
  private static void assertShown(String printed, String shown) {
    assertThat(printed.replaceAll("\\s+", " ").strip())
        .matches(
            Stream.of(shown.split("\\.\\.\\.", -1))
                .map(part -> Pattern.quote(part.replaceAll("\\s+", " ").strip()))
                .collect(Collectors.joining(".*")));
  }
}
