package org.sgdiqc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The outcome of an outside program, and the files that the tests of every module start from. */
public record Program(int code, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("project.root")).normalize();

  /** Runs a program in a folder. */
  public static Program run(Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", null);
    Path err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Program(builder.start().waitFor(), Files.readString(out), Files.readString(err));
  }

  public Program exits(int expected) {
    assertThat(code).as(out + err).isEqualTo(expected);
    return this;
  }

  /** A Python that has these modules. Without one, the test is skipped; in CI it fails. */
  public static String python(String modules) {
    Optional<String> found =
        Stream.of("/usr/bin/python3", "python3")
            .filter(python -> succeeds(python, "-c", "import " + modules))
            .findFirst();
    assumeTrue(found.isPresent() || System.getenv("CI") != null, "no Python with " + modules);
    return found.orElseThrow();
  }

  public static boolean succeeds(String... command) {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  /** A file among the awkward inputs of the module under test. */
  public static Path input(String name) {
    return Path.of("src/test/resources/inputs", name).toAbsolutePath();
  }

  /** A public data set. Where it does not lie beside the project, the test is skipped. */
  public static Path publicData(String name) {
    Path file = ROOT.resolve("../shared/data/" + name + ".csv");
    assumeTrue(Files.exists(file), "the data sets are not beside the project");
    return file;
  }

  /** How many seeded cases to try: all of them only under the profile {@code slow}. */
  public static int cases(int quick, int all) {
    return Boolean.getBoolean("all.cases") ? all : quick;
  }
}
