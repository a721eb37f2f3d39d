package org.sgdiqc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Analysis;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.core.Measure;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;

/**
 * Methods, instances and statuses in plain words. Output is ASCII, so that every terminal shows it.
 */
public final class Wording {
  static final String NO_RATE =
      "there is no linear rate, and no bound on the distance, as the mean's m is 0";

  static final String TOO_SLOW =
      "the method is too slow to prove: 1 - rate is under the limit of "
          + Numbers.format(Analysis.MIN_GAP, 1);
  static final int WIDTH = 79;
  private static final int LABEL_WIDTH = 13;

  private Wording() {}

  /** A label and its text, wrapped beside it. */
  public static String line(String label, String text) {
    return label
        + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()))
        + wrap(text, WIDTH - LABEL_WIDTH).replace("\n", "\n" + " ".repeat(LABEL_WIDTH))
        + "\n";
  }

  /** Breaks at spaces, but never inside "name = value". */
  static String wrap(String text, int width) {
    return text.replace(" = ", "\0=\0")
        .replace("E f(", "E\0f(")
        .replaceAll("(.{1," + width + "}|\\S+)(?: +|$)", "$1\n")
        .replace('\0', ' ')
        .strip();
  }

  public static String looseNote(ProofOptions options) {
    return "the bounds are proved, but may be looser than the tolerance of "
        + Numbers.format(options.tolerance(), 3)
        + ", as the solver gave up near the optimum or the budget ran out";
  }

  public static String meaning(Status status) {
    return switch (status) {
      case CERTIFIED -> "the proof passed an exact check";
      case UNSTABLE -> "the method does not converge on some objective of this class";
      case NOT_CERTIFIED -> "this multiplier has no proof; the method may still converge";
      case SOLVER_FAILED -> "the solver gave up, so nothing is known";
    };
  }

  public static String method(Method method) {
    if (method instanceof Momentum) {
      return method.toString();
    }
    StateSpace system = method.stateSpace();
    return "A = "
        + system.a().stream().map(Wording::row).toList()
        + ", B = "
        + row(system.b())
        + ", C = "
        + row(system.c());
  }

  private static String row(List<BigFraction> entries) {
    return entries.stream().map(Numbers::format).toList().toString();
  }

  public static String instance(LowerBound bound) {
    if (bound.spiral().isPresent()) {
      return "a function that is not quadratic, from a start on a spiral";
    }
    BigFraction share = bound.shareOfL();
    if (share.equals(BigFraction.ZERO) || share.equals(BigFraction.ONE)) {
      return "quadratics that all have curvature " + (share.equals(BigFraction.ONE) ? "l" : "m");
    }
    return "quadratics of which a share of "
        + (Numbers.format(share).length() > 12
            ? "about " + Numbers.format(Numbers.toDouble(share), 3)
            : Numbers.format(share))
        + " has curvature l and the rest m";
  }

  static String floor(Measure measure) {
    return measure == Measure.LOSS ? "loss floor" : "noise floor";
  }

  static String multiplier(Iqc iqc) {
    return iqc
        + (Iqcs.isBuiltIn(iqc) ? "" : "; a plug-in, whose inequality is trusted and not proved");
  }

  /** A sentence with a space before it, for whatever rests on a plug-in; else nothing. */
  public static String restsOn(Iqc iqc) {
    return restsOn(iqc.plugin())
        + iqc.ownClass()
            .map(words -> " It is for components of which each " + words + ".")
            .orElse("");
  }

  static String restsOn(Optional<String> plugin) {
    return plugin
        .map(name -> " This assumes the inequality of the plug-in " + name + ".")
        .orElse("");
  }

  /** Rounded up. */
  static String passes(double count) {
    String number = Digits.FEW.up(new BigDecimal(count).round(new MathContext(12)));
    return number + (number.equals("1") ? " pass" : " passes");
  }

  static String contender(String key) {
    return key.equals("method") ? "this method" : key.equals("gd") ? "GD" : "Nesterov";
  }

  static String capital(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
