package org.sgdiqc.core.io;

import java.nio.file.Path;
import org.sgdiqc.core.InvalidInputException;

/** Writes one file for the library, whose callers expect {@link InvalidInputException}. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes UTF-8, as a {@link FileSet} of one. */
  public static void write(Path path, String text) {
    try {
      new FileSet().put(path, text).write();
    } catch (UnwritableException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
