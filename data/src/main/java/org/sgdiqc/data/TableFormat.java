package org.sgdiqc.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.TextFiles;
import picocli.CommandLine.Option;

/** The options that settle what a table file leaves ambiguous. */
public final class TableFlags {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "For a file that is not Unicode, such as windows-1252.")
  private String encoding = "UTF-8";

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the file does not show it.")
  private @Nullable DecimalMark decimal;

  Optional<DecimalMark> decimal() {
    return Optional.ofNullable(decimal);
  }

  BufferedReader open(Path file) {
    try {
      return TextFiles.open(file, Charset.forName(encoding));
    } catch (IOException e) {
      throw failure(file, e);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "unknown --encoding " + InvalidInputException.quote(encoding), e);
    }
  }

  InvalidInputException failure(Path file, IOException cause) {
    return cause instanceof CharacterCodingException
        ? new InvalidInputException(
            "cannot read "
                + file
                + ": it is not "
                + encoding
                + " text; save it as CSV in UTF-8, or name its code page, as in --encoding"
                + " windows-1252",
            cause)
        : TextFiles.failure("read", file, cause);
  }
}
