package org.sgdiqc.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error, shown only if that is a terminal. Safe to share between
 * threads.
 */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;
  private long expected;

  public Progress(String task, PrintWriter err) {
    this.err = err;
    bar =
        !errorStreamIsTerminal()
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(-1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .hideEta()
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), WIDTH))
                .build();
  }

  /**
   * System.console() looks at standard output, which is often a file while standard error is not.
   */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static boolean errorStreamIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | InvalidPathException notLinux) {
      return System.console() != null;
    }
  }

  /** Announces more steps. Without this the bar only counts. */
  public synchronized void expect(int steps) {
    expected += steps;
    if (bar != null) {
      bar.maxHint(expected);
    }
  }

  /** Wipes the bar until its next refresh, so that other output starts on a clean line. */
  public void clear() {
    if (bar != null) {
      err.append("\r" + " ".repeat(WIDTH) + "\r").flush();
    }
  }

  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
    }
  }
}
