package org.sgdiqc.lyapunov;

import java.nio.file.Path;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.file.JsonValue;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.iqc.Families;
import org.sgdiqc.lyapunov.file.RecipeJson;

/**
 * Reads proofs of every format, those for recipes too. {@link org.sgdiqc.analysis.CertificateFile}
 * writes them.
 */
public final class RecipeFile {
  /** The most characters in a file of format 4. */
  public static final int MAX_CHARACTERS = 200_000_000;

  private RecipeFile() {}

  /**
   * Reads a proof without checking it.
   *
   * @throws org.sgdiqc.core.InvalidInputException naming the file and what is malformed or too
   *     large in it
   */
  public static Evidence read(Path file, Families families) {
    return JsonValue.fromFile(
        file,
        MAX_CHARACTERS,
        text ->
            JsonValue.hasFormat(text, RecipeJson.FORMAT)
                ? RecipeJson.read(JsonValue.parse(text, MAX_CHARACTERS))
                : ProofJson.read(JsonValue.parse(text), families));
  }
}
