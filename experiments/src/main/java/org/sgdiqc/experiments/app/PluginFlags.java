package org.sgdiqc.experiments.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sgdiqc.iqc.Families;
import picocli.CommandLine.Option;

/** The option that adds multiplier families. */
public final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with more multiplier families; may be repeated.")
  private List<Path> jars = new ArrayList<>();

  public Families families() {
    return Families.with(jars);
  }
}
