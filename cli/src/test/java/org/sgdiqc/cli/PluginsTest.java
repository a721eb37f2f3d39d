package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sgdiqc.console.Launcher;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.iqc.MultiplierContract;

/** Plug-ins with one mistake each, compiled and packed as their authors would. */
class PluginsTest {
  private static final String DOUBLED = "taps, nu, => taps, nu.plus(nu),";
  private static final String NO_RHO = "pow(-j) => pow(0)";
  private static final String ASKED = "--kappa 100 --batch 25 --method nagd --iqc taps";

  @TempDir Path folder;

  /** Takes "old => new". */
  private Path plugin(String change) throws IOException {
    String source = Files.readString(Path.of("src/test/resources/plugins/Taps.java.txt"));
    String[] parts = change.split(" => ");
    assertThat(source).contains(parts[0]);
    Path home = Files.createTempDirectory(folder, "plugin");
    Path file = Files.writeString(home.resolve("Taps.java"), source.replace(parts[0], parts[1]));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    Path jar = home.resolve("taps.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("Taps.class"));
      out.write(Files.readAllBytes(home.resolve("Taps.class")));
      out.putNextEntry(new ZipEntry("META-INF/services/org.sgdiqc.iqc.MultiplierFamily"));
      out.write("Taps\n".getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        DOUBLED + " | synthesize --kappa 10 --batch 2 | false",
        "nu.plus(taps => nu.minus(taps | synthesize --kappa 100 --batch 5 | false",
        NO_RHO + " | analyze --kappa 10 --batch full --method hb --tight | false",
        "nonPositive => nonNegative | tune --kappa 10 --batch 4 --rate 0.9 | false",
        "pow(-j) => pow(-Math.min(j, 2)) | analyze --kappa 10 --batch 4 --lr 0.1 --order 3 | true",
        "= given; => = given.l().compareTo(given.m().times(Real.of(5000))) < 0 ? given : new"
            + " Setting(given.m().plus(given.m()), given.l(), given.rho(), given.order()); |"
            + " analyze --kappa 1e8 --batch 4 --lr 0.1 | true"
      })
  void refusesEachMistakeWithACounterexample(String change, String question, boolean passesContract)
      throws IOException {
    Path jar = plugin(change);
    Run run = Run.of(question + " --iqc taps --plugin", jar).exits(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("taps", "unsound", "Counterexample", "--trust-plugin");
    assertThat(
            catchThrowable(
                    () -> MultiplierContract.check(Families.with(List.of(jar)).named("taps")))
                == null)
        .isEqualTo(passesContract);
  }

  @Test
  void reproduceWritesNothingAndASweepRowIsAnError() throws IOException {
    Path jar = plugin(DOUBLED);
    Run.of("reproduce --iqc taps --plugin", jar, "--out", folder.resolve("figures")).exits(2);
    assertThat(folder.resolve("figures")).doesNotExist();
    Path rows =
        Files.writeString(
            folder.resolve("rows.csv"),
            "task,kappa,batch,iqc\nsynthesize,100,5,taps\nsynthesize,100,5,\n");
    assertThat(Run.of("sweep", rows, "--plugin", jar).exits(2).rows())
        .map(row -> row.get("status"))
        .containsExactly("error", "certified");
  }

  @Test
  void trustSkipsTheHuntButNeverPrintsCrossedBounds() throws IOException {
    Path jar = plugin(NO_RHO);
    Path proof = folder.resolve("proof.json");
    String question =
        "analyze --kappa 10 --batch full --method hb --iqc taps --trust-plugin --json";
    Run trusted = Run.of(question, "--plugin", jar, "--certificate", proof).exits(0);
    assertThat(trusted.number("confirmedRate")).isCloseTo(0.84585, within(1e-4));
    assertThat(trusted.field("summary"))
        .contains("plug-in taps", "does not hold for every function");
    assertThat(Run.of(question, "--plugin", jar, "--tight").exits(2).err())
        .contains("a spiral is proved to reach 0.845");
    assertThat(Run.of("verify --tex", proof, "--plugin", jar).exits(2).out()).isEmpty();
    Run.of("verify --trust-plugin", proof, "--plugin", jar).exits(0);
    assertThat(
            Run.of(
                    "synthesize --kappa 10 --batch 2 --iqc taps --trust-plugin --plugin",
                    plugin(DOUBLED))
                .exits(2)
                .err())
        .contains("is proved to reach");
  }

  @Test
  void verifyRefusesAStoredClaimUnderAQuadratic() throws IOException {
    Path proof = folder.resolve("proof.json");
    Path jar = plugin(DOUBLED);
    // Twice the noise weight at half the batch is the same LMI.
    Run.of("synthesize --kappa 10 --batch 4 --certificate", proof).exits(0);
    Files.writeString(
        proof,
        Files.readString(proof)
            .replace("componentwise", "taps")
            .replaceAll("(effectiveBatch\" *: *)\"4\"", "$1\"2\""));
    assertThat(Run.of("verify --trust-plugin", proof, "--plugin", jar).exits(2).err())
        .contains("a quadratic is proved to reach");
  }

  @Test
  void everyOutputNamesASoundPlugin() throws IOException {
    Path jar = plugin("taps, nu, => taps, nu,");
    Path proof = folder.resolve("proof.json");
    Run run =
        Run.of("analyze --json --export numpy " + ASKED, "--plugin", jar, "--certificate", proof)
            .exits(0);
    assertThat(run.field("plugin")).isEqualTo("taps");
    assertThat(run.number("confirmedRate")).isCloseTo(run.number("rate"), within(1e-6));
    Path rows =
        Files.writeString(folder.resolve("rows.csv"), "task,kappa,batch,lr\nrate,100,5,0.1\n");
    Run.of("tune --kappa 10 --batch 4 --front --points 2 --iqc taps --plugin", jar, "--out", folder)
        .exits(0);
    assertThat(
            List.of(
                run.field("summary"),
                run.field("export"),
                Run.of("verify", proof, "--plugin", jar).out(),
                Run.of("sweep --iqc taps", rows, "--plugin", jar).out(),
                Files.readString(folder.resolve("rate-noise-front.tex"))))
        .allMatch(text -> text.replaceAll("\\s+", " ").contains("plug-in taps"));
    assertThat(Run.of("verify --tex", proof, "--plugin", jar).out())
        .contains("Theorem.}\nAssume the inequality of the plug-in");
    assertThat(Run.of("synthesize --kappa 100 --batch 25 --iqc taps --plugin", jar).out())
        .contains("best method found")
        .doesNotContain("fastest");
    Run plain = Run.of("synthesize --kappa 100 --batch 25 --json");
    assertThat(List.of(plain.field("plugin"), plain.field("confirmedRate"))).containsOnly("null");
    assertThat(plain.field("summary")).contains("fastest");
  }

  @Test
  void refusesTwoJarsWithOneClass() throws IOException {
    assertThat(
            Run.of("analyze " + ASKED, "--plugin", plugin(DOUBLED), "--plugin", plugin(NO_RHO))
                .exits(2)
                .err())
        .contains("two plug-ins hold the class Taps");
  }

  @Test
  void showsWhereAPluginThrows() throws IOException {
    Path jar = plugin("sum = taps.get(0) => sum = taps.get(7)");
    assertThat(Run.of("analyze " + ASKED, "--plugin", jar).exits(2).err()).contains("Taps.java:15");
    String[] args =
        Stream.concat(
                Stream.of(("analyze --verbose " + ASKED).split(" ")), Stream.of("--plugin=" + jar))
            .toArray(String[]::new);
    StringWriter err = new StringWriter();
    assertThat(
            Launcher.run(Main.commandLine(args), new PrintWriter(err), new PrintWriter(err), args))
        .isEqualTo(2);
    assertThat(err.toString()).contains("\tat Taps.multiplier(Taps.java:15)");
  }

  @Test
  void everyOutputStatesAPluginsOwnClassInItsWords() throws IOException {
    Path jar =
        plugin(
            "public String name() => public java.util.Optional<String> ownClass() { return"
                + " java.util.Optional.of(\"is 100% tame\"); } public String name()");
    Path proof = folder.resolve("proof.json");
    Run run =
        Run.of("analyze --export numpy " + ASKED, "--plugin", jar, "--certificate", proof).exits(0);
    assertThat(List.of(run.out(), run.err(), Run.of("verify", proof, "--plugin", jar).out()))
        .allSatisfy(
            text ->
                assertThat(text.replaceAll("\\s+", " "))
                    .contains("Every component is 100% tame")
                    .doesNotContain("strongly convex", "built-in proofs"));
    assertThat(Run.of("verify --tex", proof, "--plugin", jar).out())
        .contains("is 100\\% tame")
        .doesNotContain("strongly convex");
    assertThat(Run.of("analyze --tight " + ASKED, "--plugin", jar).exits(2).err())
        .contains("--tight is proved for convex");
  }
}
