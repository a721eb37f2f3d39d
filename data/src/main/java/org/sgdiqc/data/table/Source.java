package org.sgdiqc.data.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.data.TableFormat;

/** Opens the text of a table. This package serves {@code sweep} too, but is not supported API. */
public record Source(Path file, TableFormat format) {
  public BufferedReader open() {
    try {
      return TextFiles.open(file, format.encoding());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public InvalidInputException failure(IOException cause) {
    return cause instanceof CharacterCodingException
        ? new InvalidInputException(
            "cannot read "
                + file
                + ": it is not "
                + format.encoding()
                + " text; save it as CSV in UTF-8, or name its code page, as in --encoding"
                + " windows-1252",
            cause)
        : TextFiles.failure("read", file, cause);
  }
}
