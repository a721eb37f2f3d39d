package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sgdiqc.testing.Program;

/** The packaged command, copied out of the checkout. */
class JarIT {
  @TempDir static Path folder;

  @BeforeAll
  static void copyTheJarAndBuildThePlugin() throws IOException {
    Files.copy(Run.JAR, folder.resolve("copy.jar"));
    Path example = Program.ROOT.resolve("examples/two-sided/src/main");
    String classes = folder.resolve("classes").toString();
    assertThat(
            tool(
                "javac",
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                Run.JAR.toString(),
                "-d",
                classes,
                example.resolve("java/org/sgdiqc/examples/TwoSidedTaps.java").toString()))
        .isZero();
    assertThat(
            tool(
                "jar",
                "cf",
                folder.resolve("plugin.jar").toString(),
                "-C",
                classes,
                ".",
                "-C",
                example.resolve("resources").toString(),
                "."))
        .isZero();
  }

  private static int tool(String name, String... args) {
    return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args);
  }

  private static Run java(Map<String, String> environment, String line) throws Exception {
    return Run.process(
        folder,
        environment,
        Stream.concat(Stream.of(Run.JAVA), Stream.of(line.split(" "))).toArray());
  }

  private static Run jar(String line) throws Exception {
    return java(Map.of(), "-jar copy.jar " + line);
  }

  @Test
  void knowsItsVersionAndLogsOnRequest() throws Exception {
    assertThat(jar("--version").exits(0).out()).matches("sgd-iqc \\d+\\.\\d+\\.\\d+\\s+");
    assertThat(jar("synthesize --kappa 10 --batch 2 --verbose").exits(0).err())
        .startsWith("SDP with");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Duser.language=de -Duser.country=DE",
        "-Duser.language=tr -Dfile.encoding=US-ASCII",
        "-Duser.language=ar -Duser.country=EG"
      })
  @Tag("slow")
  void theLocaleChangesNoOutput(String locale) throws Exception {
    String line = "analyze --kappa 1234.5 --batch 2000 --method NAGD --iqc COMPONENTWISE";
    assertThat(java(Map.of(), locale + " -jar copy.jar " + line)).isEqualTo(Run.of(line));
  }

  @Test
  @Tag("slow")
  void aPluginWorksEverywhere() throws Exception {
    String problem = " --kappa 100 --batch 25 --plugin plugin.jar --iqc two-sided";
    assertThat(
            jar("analyze --json --method nagd --certificate proof.json" + problem)
                .exits(0)
                .number("rate"))
        .isCloseTo(0.9197761083, within(1e-7));
    assertThat(jar("verify proof.json --plugin plugin.jar").exits(0).out()).contains("trusted");
    assertThat(jar("verify proof.json").exits(2).err()).contains("two-sided", "--plugin");
    assertThat(jar("synthesize" + problem).exits(0).out())
        .contains("best method found has the rate 0.9064");
    assertThat(jar("tune --json --rate 0.95" + problem).exits(0).number("rate"))
        .isLessThanOrEqualTo(0.95);
    Files.writeString(
        folder.resolve("cases.csv"),
        "task,method,kappa,batch,iqc,order\nrate,tm,10,5,two-sided,2\n");
    assertThat(jar("sweep cases.csv --plugin plugin.jar").exits(0).out())
        .contains("certified,0.746130");
  }

  @Test
  void sweepReadsStandardInput() throws Exception {
    assumeTrue(Program.succeeds("bash", "-c", "true"), "the pipe is for bash");
    String pipe =
        "printf 'task,method,kappa,batch\\n"
            + "rate,heavy-ball,4,full\\n"
            + "' | \"$0\" -jar copy.jar sweep -";
    assertThat(Run.process(folder, Map.of(), "bash", "-c", pipe, Run.JAVA).exits(0).out())
        .contains("heavy-ball,4,full,certified");
  }

  @Test
  void withoutMosekItSaysHowToGetIt() throws Exception {
    try (ZipFile jar = new ZipFile(Run.JAR.toFile())) {
      assertThat(jar.getEntry("mosek/fusion/Faults.class")).as("the test double").isNull();
      assumeTrue(jar.getEntry("mosek/fusion/Model.class") == null, "this build has MOSEK");
    }
    assertThat(jar("synthesize --kappa 10 --batch 2 --solver mosek").exits(3).err())
        .contains("-Pmosek");
  }

  @Test
  void aMissingCsdpIsTheEnvironmentsFault() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Run run =
        java(
                Map.of("PATH", scratch.toString()),
                "-Djava.io.tmpdir=scratch -jar copy.jar analyze --kappa 10 --batch 2 --method gd"
                    + " --solver csdp --json")
            .exits(3);
    assertThat(run.err()).contains("coinor-csdp");
    assertThat(run.field("status")).isEqualTo("solver-failed");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aMachineWithoutFontsStillGetsCsvAndTex() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "fonts come from fontconfig on Linux only");
    Path empty = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    Run run =
        java(
                Map.of("FONTCONFIG_FILE", empty.toString()),
                "-Duser.home=home -jar copy.jar tune --kappa 10 --batch 4 --front --points 2 --out"
                    + " bare")
            .exits(0);
    assertThat(run.err()).contains("warning: no rate-noise-front.png");
    assertThat(folder.resolve("bare").toFile().list())
        .containsExactlyInAnyOrder("rate-noise-front.csv", "rate-noise-front.tex");
  }
}
