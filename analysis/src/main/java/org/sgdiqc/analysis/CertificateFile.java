package org.sgdiqc.analysis;

import java.nio.file.Path;
import org.sgdiqc.analysis.file.CertificateJson;
import org.sgdiqc.analysis.file.JsonValue;
import org.sgdiqc.analysis.file.ProofJson;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.io.AtomicFiles;
import org.sgdiqc.iqc.Families;

/** Certificates as JSON, in the format of docs/certificates.md. */
public final class CertificateFile {
  private CertificateFile() {}

  /**
   * Reads a certificate without checking its proof.
   *
   * @throws InvalidInputException naming the file and what is malformed or too large in it
   */
  public static Certificate read(Path file, Families families) {
    return JsonValue.fromFile(file, text -> parse(text, families));
  }

  static Certificate parse(String text, Families families) {
    return CertificateJson.read(JsonValue.parse(text), families);
  }

  /** The same for a proof of any kind, witnesses and long taps too. */
  public static Proof readProof(Path file, Families families) {
    return JsonValue.fromFile(file, text -> ProofJson.read(JsonValue.parse(text), families));
  }

  /** Writes the file atomically. */
  public static void write(Path file, Certificate certificate) {
    AtomicFiles.write(file, format(certificate));
  }

  /** The same for a proof of any kind. */
  public static void write(Path file, Evidence proof) {
    AtomicFiles.write(file, format(proof));
  }

  /** The text of the file. */
  public static String format(Proof proof) {
    return format((Evidence) proof);
  }

  /** The same for a method of any kind. */
  public static String format(Evidence proof) {
    return proof.describe().file().get() + "\n";
  }
}
