package org.sgdiqc.console;

import org.sgdiqc.core.InvalidInputException;
import picocli.CommandLine.Option;

/** The option that limits parallel work. */
public final class ThreadFlags {
  private static final int MAX_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  public int count() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InvalidInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
    }
    return threads;
  }
}
