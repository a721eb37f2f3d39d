package org.sgdiqc.sdp;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A child process in a private temporary folder. Neither outlives {@link #close}, or the JVM. */
final class ScratchProcess implements Closeable {
  private final Thread onShutdown = new Thread(this::cleanUp);
  private final Path folder;
  private @Nullable Process process;
  private boolean closed;

  ScratchProcess() throws IOException {
    folder = Files.createTempDirectory("sgd-iqc-");
    try {
      Runtime.getRuntime().addShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      cleanUp();
      throw new IOException("the program is shutting down", shuttingDown);
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The exit code; empty if the time ran out. */
  OptionalInt run(List<String> command, Duration timeLimit)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // Callers run many small programs side by side, where threaded BLAS only gets in the way.
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    Process started = start(builder);
    started.getOutputStream().close();
    return started.waitFor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
        ? OptionalInt.of(started.exitValue())
        : OptionalInt.empty();
  }

  private synchronized Process start(ProcessBuilder builder)
      throws IOException, InterruptedException {
    if (closed) {
      throw new InterruptedException("the program is shutting down");
    }
    process = builder.start();
    return process;
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and finds nothing left to do.
    }
  }

  private synchronized void cleanUp() {
    closed = true;
    Process running = process;
    if (running != null && running.isAlive()) {
      // Children go first, so that their parent is still there to reap them.
      for (ProcessHandle child : running.descendants().toList()) {
        child.destroyForcibly();
        child.onExit().completeOnTimeout(child, 200, TimeUnit.MILLISECONDS).join();
      }
      List<ProcessHandle> latecomers = running.descendants().toList();
      running.destroyForcibly();
      latecomers.forEach(ProcessHandle::destroyForcibly);
      running.onExit().completeOnTimeout(running, 5, TimeUnit.SECONDS).join();
    }
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(ScratchProcess::delete);
    }
    file.delete();
  }
}
