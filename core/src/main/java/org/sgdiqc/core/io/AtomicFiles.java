package org.sgdiqc.core.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Writes a file so that readers see its old content or its new content, never a part. */
public final class AtomicFiles {
  private static final AtomicLong COUNTER = new AtomicLong();

  private AtomicFiles() {}

  /** Creates a folder for results, so that a bad path is reported before the work is done. */
  public static void requireFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw TextFiles.failure("create", folder, e);
    }
  }

  /** Writes UTF-8. */
  public static void write(Path path, String text) {
    write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Creates missing folders, and follows a symbolic link to its target.
   *
   * @throws InvalidInputException if the path cannot be written
   */
  public static void write(Path path, byte[] bytes) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A rename would replace a device or pipe such as /dev/stdout.
        Files.write(path, bytes);
        return;
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      requireFolder(Objects.requireNonNull(target.getParent()));
      // Not createTempFile, whose owner-only permissions would outlive the rename.
      Path draft =
          target.resolveSibling(
              ".sgd-iqc-"
                  + ProcessHandle.current().pid()
                  + "-"
                  + COUNTER.incrementAndGet()
                  + ".tmp");
      try {
        Files.write(draft, bytes);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw TextFiles.failure("write", path, e);
    }
  }
}
