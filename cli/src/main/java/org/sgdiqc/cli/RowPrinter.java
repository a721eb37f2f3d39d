package org.sgdiqc.cli;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sgdiqc.data.table.CsvTable;
import org.sgdiqc.question.Sweep;

/**
 * Answers the rows of a sweep on several threads, and prints them in order as they finish. When the
 * process is interrupted, its output ends with a whole row.
 */
final class RowPrinter implements AutoCloseable {
  /** Rows under way for each thread: enough to keep it busy behind a slow row. */
  private static final int WINDOW = 256;

  /** The characters of input that the rows under way may hold. */
  private static final long WINDOW_CHARACTERS = 4_000_000;

  private static final long BEAT_MILLISECONDS = 100;

  private record Pending(Future<Sweep.Outcome> result, long characters) {}

  private final PrintWriter out;
  private final Consumer<Sweep.Outcome> printer;
  private final int capacity;
  private final ExecutorService pool;
  private final ScheduledExecutorService beat = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> beats;
  private final Thread onInterrupt = new Thread(this::stop);
  private final Deque<Pending> window = new ArrayDeque<>();
  private long heldCharacters;
  private boolean stopped;

  /** Whether the reader of the output has gone, as with {@code | head}. */
  private volatile boolean unread;

  /** The printer writes one row to {@code out}, and is called by one thread at a time. */
  RowPrinter(int threads, PrintWriter out, Consumer<Sweep.Outcome> printer) {
    this.out = out;
    this.printer = printer;
    capacity = WINDOW * threads;
    pool = Executors.newFixedThreadPool(threads);
    beats =
        beat.scheduleWithFixedDelay(
            this::printFinished, BEAT_MILLISECONDS, BEAT_MILLISECONDS, TimeUnit.MILLISECONDS);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  boolean isUnread() {
    return unread;
  }

  /** Waits if the window is full. It is then halved, so that this thread seldom wakes. */
  void add(CsvTable.Row row, Function<CsvTable.Row, Sweep.Outcome> answer)
      throws InterruptedException, ExecutionException {
    int awaited;
    synchronized (this) {
      Pending pending =
          new Pending(
              pool.submit(() -> answer.apply(row)),
              row.cells().stream().mapToLong(cell -> cell.length() + 10L).sum());
      window.add(pending);
      heldCharacters += pending.characters();
      awaited =
          window.size() > capacity || heldCharacters >= WINDOW_CHARACTERS
              ? (window.size() + 1) / 2
              : 0;
    }
    if (awaited > 0) {
      await(awaited);
    }
  }

  /** Prints all rows that are left. */
  void finish() throws InterruptedException, ExecutionException {
    await(Integer.MAX_VALUE);
  }

  private void await(int count) throws InterruptedException, ExecutionException {
    List<Pending> oldest;
    synchronized (this) {
      oldest = window.stream().limit(count).toList();
    }
    try {
      for (int k = oldest.size() - 1; k >= 0; k--) {
        oldest.get(k).result().get();
      }
    } finally {
      printFinished();
    }
  }

  private synchronized void printFinished() {
    while (!stopped && !window.isEmpty() && window.element().result().isDone()) {
      try {
        printer.accept(window.element().result().get());
      } catch (InterruptedException | ExecutionException leftToTheThreadThatWaits) {
        break;
      }
      heldCharacters -= window.remove().characters();
    }
    // This flushes, too.
    unread = out.checkError();
  }

  private synchronized void stop() {
    printFinished();
    stopped = true;
  }

  @Override
  public void close() {
    beats.cancel(false);
    beat.shutdown();
    stop();
    pool.shutdownNow();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyEnding) {
      // The hook has nothing left to do.
    }
  }
}
