package org.sgdiqc.core.io;

import java.io.IOException;
import java.nio.file.Path;

/** The file system refuses a result. The message is fit to show. */
public final class UnwritableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnwritableException(Path path, IOException cause) {
    super(TextFiles.failure("write", path, cause).getMessage(), cause);
  }
}
