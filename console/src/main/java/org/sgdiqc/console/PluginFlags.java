package org.sgdiqc.console;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.iqc.Families;
import picocli.CommandLine.Option;

/** The option that adds multiplier families. */
public final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with more multiplier families; may be repeated.")
  private List<Path> jars = new ArrayList<>();

  private @Nullable Families families;

  /** Loads the jars on first use, so that a command sees one copy of each family. */
  public Families families() {
    if (families == null) {
      families = Families.with(jars);
    }
    return families;
  }
}
