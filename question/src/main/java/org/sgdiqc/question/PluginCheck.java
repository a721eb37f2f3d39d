package org.sgdiqc.question;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.Evidence;
import org.sgdiqc.analysis.Proof;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.iqc.contract.Hunts;

/**
 * Refuses a plug-in whose inequality is false, before anything rests on it. Each check runs once in
 * a process. Safe to share between threads.
 */
public enum PluginCheck {
  /** At the very class of each question. */
  EXACT,
  /** For many questions: at one class for each decade of l and of κ. */
  BY_DECADE,
  /** The user has asked for no checks. */
  TRUSTED;

  /** Time for a search for spirals that ends with most methods in under a second. */
  static final Duration SPIRAL_BUDGET = Duration.ofSeconds(10);

  public static PluginCheck of(boolean trusted) {
    return trusted ? TRUSTED : EXACT;
  }

  /** The same choice for many questions. */
  public PluginCheck forMany() {
    return this == TRUSTED ? TRUSTED : BY_DECADE;
  }

  private boolean skips(Iqc iqc) {
    return this == TRUSTED || Iqcs.isBuiltIn(iqc);
  }

  /** Runs the contract, and the same at the order and the classes of a question. */
  public void require(Iqc iqc, FunctionClass... classes) {
    if (!skips(iqc)) {
      Hunts.breach(
              iqc, Stream.of(classes).map(given -> this == EXACT ? given : decade(given)).toList())
          .ifPresent(PluginCheck::refuse);
    }
  }

  private static FunctionClass decade(FunctionClass functions) {
    BigFraction ten = new BigFraction(10);
    BigFraction l = ten.pow((int) Math.round(StrictMath.log10(Numbers.toDouble(functions.l()))));
    double m =
        Numbers.toDouble(l) / StrictMath.pow(10, Math.ceil(StrictMath.log10(functions.kappa())));
    return new FunctionClass(
        m < 1e-30 ? BigFraction.ZERO : Numbers.parse("m", Numbers.format(m, 1)), l);
  }

  private static void refuse(String breach) {
    throw new InvalidInputException(
        breach + ". If the plug-in is meant for a narrower class of functions, add --trust-plugin");
  }

  /** Tries the members that a valid certificate rests on. */
  void requireMembers(Certificate proof) {
    if (!skips(proof.iqc())) {
      proof.counterexample().ifPresent(PluginCheck::refuse);
    }
  }

  /** The same as {@link Proof#failure}, with every check of a plug-in that the proof names. */
  public Optional<String> failure(Evidence proof) {
    if (!(proof instanceof Certificate certificate) || Iqcs.isBuiltIn(certificate.iqc())) {
      return proof.failure();
    }
    require(certificate.iqc(), certificate.functions(), certificate.mean());
    Optional<String> failure = proof.failure();
    if (failure.isEmpty()) {
      requireMembers(certificate);
      SecondOpinion.requirePossible(certificate, this);
    }
    return failure;
  }
}
