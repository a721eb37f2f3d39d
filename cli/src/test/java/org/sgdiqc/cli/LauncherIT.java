package org.sgdiqc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sgdiqc.testing.Program;

/** The distribution archive, unpacked outside the checkout. */
class LauncherIT {
  private static final String QUESTION = "analyze --kappa 100 --batch 25 --method nagd";

  @TempDir Path folder;

  private Run launch(String script) throws Exception {
    return Run.process(
        folder,
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "XDG_CACHE_HOME",
            folder.resolve("cache").toString()),
        "bash",
        "-e",
        "-c",
        script);
  }

  @Test
  @Tag("slow")
  void runsThroughALinkWithAnyCacheOrNone() throws Exception {
    assumeTrue(
        Program.succeeds("bash", "-c", "tar --version"), "the launcher is for a POSIX shell");
    launch(
            "mkdir 'a b' && tar -xzf '"
                + Run.JAR.getParent()
                + "'/sgd-iqc-*.tar.gz -C 'a b' --strip-components 1 && ln -s 'a b/bin/sgd-iqc' link"
                + " && test -f 'a b/bin/sgd-iqc.cmd'")
        .exits(0);
    Run expected = Run.of(QUESTION);
    assertThat(launch("chmod -R a-w 'a b'; ./link " + QUESTION + "; chmod -R u+w 'a b'"))
        .isEqualTo(expected);
    assertThat(folder.resolve("cache/sgd-iqc").toFile().list()).hasSize(1);
    assertThat(
            launch(
                "for f in cache/sgd-iqc/*; do rm -f $f; echo broken > $f; done; ./link "
                    + QUESTION))
        .isEqualTo(expected);
    assertThat(launch("XDG_CACHE_HOME=/dev/null/none ./link " + QUESTION)).isEqualTo(expected);
    assertThat(launch("JAVA_HOME=/none ./link " + QUESTION).exits(3).err()).contains("Java 17");
  }

  @Test
  @Tag("slow")
  void aJvmThatDoesNotStartIsNoVerdict() throws Exception {
    Run run = launch("SGD_IQC_OPTS=-Xmx1k " + launcher() + QUESTION).exits(3);
    assertThat(run.err()).contains("heap");
    assertThat(run.out()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aFolderWithAnAccentIsFoundInThePlainLocale() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "only there do names depend on the locale");
    String enter = "mkdir -p w/$'donn\\xc3\\xa9es'; cd w/d*; export LC_ALL=C; ";
    String bare = "'" + Run.JAVA + "' -jar '" + Run.JAR + "' " + QUESTION;
    launch(enter + bare).exits(0);
    assertThat(launch(enter + bare + " --certificate c.json").exits(2).err())
        .contains("LC_ALL=C.UTF-8");
    assertThat(launch(enter + "cd ..; " + bare + " --certificate $(echo d*)/c.json").exits(2).err())
        .contains("locale");
    launch(enter + launcher() + QUESTION + " --certificate c.json; test -f c.json").exits(0);
    assertThat(folder.resolve("w").toFile().list()).hasSize(1);
  }

  @Test
  void aShimThatChangesItsJavaGetsAFreshCache() throws Exception {
    Path shim = Files.createDirectories(folder.resolve("shim/bin")).resolve("java");
    Files.writeString(
        shim,
        "#!/bin/sh\ncase $1 in -fullversion) echo $V;; -XX:Dump*) exit 1;; *) exec '"
            + Run.JAVA
            + "' \"$@\";; esac\n");
    launch(
            "chmod +x shim/bin/java; for v in 17 21 17; do V=$v JAVA_HOME=shim "
                + launcher()
                + "--version; done")
        .exits(0);
    assertThat(folder.resolve("cache/sgd-iqc").toFile().list()).hasSize(2);
  }

  private static String launcher() {
    assumeTrue(Program.succeeds("bash", "-c", "true"), "the launcher is for a POSIX shell");
    return "'" + Program.ROOT.resolve("bin/sgd-iqc") + "' ";
  }
}
