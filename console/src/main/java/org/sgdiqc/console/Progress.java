package org.sgdiqc.console;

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

  private final @Nullable ProgressBar bar;
  private long expected;

  public Progress(String task) {
    bar =
        !StatusLine.VISIBLE
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(-1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(StatusLine::show, StatusLine.WIDTH))
                .build();
  }

  /** Announces more steps. Without this the bar only counts. */
  public synchronized void expect(int steps) {
    expected += steps;
    if (bar != null) {
      bar.maxHint(expected);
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
      StatusLine.clear();
    }
  }
}
