package org.sgdiqc.report;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.Bound;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.ProofOptions;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.Status;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.FunctionClass;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.StateSpace;
import org.sgdiqc.iqc.Iqc;
import org.sgdiqc.iqc.Iqcs;
import org.sgdiqc.question.Answer;

/**
 * Problems, methods and guarantees in plain words. Output is ASCII, so that every terminal shows
 * it.
 */
public final class Wording {
  private static final int WIDTH = 79;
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
        .replaceAll("(.{1," + width + "}|\\S+)(?: +|$)", "$1\n")
        .replace('\0', ' ')
        .strip();
  }

  /** The table that people see. */
  public static String of(Answer answer) {
    RateResult rate = answer.rate();
    VarianceResult variance = answer.variance();
    StringBuilder text =
        new StringBuilder(line("Status", rate.status().label() + ": " + meaning(rate.status())))
            .append(line("Method", method(answer.method())))
            .append(line("Rate", bounds(rate)));
    if (rate.status() != Status.UNSTABLE) {
      text.append(line("Noise floor", bounds(variance)));
    }
    if (rate.status() == Status.CERTIFIED) {
      text.append(line("Proved", guarantee(answer)));
    }
    text.append(line("Assumes", assumptions(answer.problem())))
        .append(line("Multiplier", multiplier(answer.options().iqc())));
    if (rate.loose() || variance.loose()) {
      text.append(line("Note", looseNote(answer.options())));
    }
    return text.toString();
  }

  public static String looseNote(ProofOptions options) {
    return "the bound is proved, but may be looser than the tolerance of "
        + Numbers.format(options.tolerance(), 3)
        + ", as the solver gave up near the optimum";
  }

  public static String meaning(Status status) {
    return switch (status) {
      case CERTIFIED -> "the proof passed an exact check";
      case UNSTABLE -> "the method does not converge on a quadratic of this class";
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

  private static String bounds(Bound bound) {
    return bound.value().map(value -> "at most " + Numbers.format(value)).orElse("no upper bound")
        + bound
            .lowerBound()
            .map(lower -> "; at least " + Numbers.format(lower.value()) + " on " + instance(lower))
            .orElse("");
  }

  public static String instance(LowerBound bound) {
    BigFraction share = bound.shareOfL();
    if (share.equals(BigFraction.ZERO) || share.equals(BigFraction.ONE)) {
      return "quadratics that all have curvature " + (share.equals(BigFraction.ONE) ? "l" : "m");
    }
    return "quadratics of which a share of "
        + Numbers.format(share)
        + " has curvature l and the rest m";
  }

  /** What a certified answer guarantees. */
  static String guarantee(Answer answer) {
    RateResult rate = answer.rate();
    return rateClaim(
            answer.constant(rate).orElseThrow(), Numbers.format(rate.value().orElseThrow()))
        + " That bound on the distance drops tenfold every "
        + Numbers.format(Math.max(1, Math.ceil(rate.iterationsPerDecade())), 18)
        + " iterations."
        + answer
            .relaxed()
            .map(
                slower ->
                    " The slightly slower rate "
                        + Numbers.format(slower.value().orElseThrow())
                        + " holds with the constant "
                        + Numbers.format(answer.constant(slower).orElseThrow())
                        + ".")
            .orElse("")
        + answer
            .variance()
            .value()
            .map(
                value ->
                    " "
                        + varianceClaim(
                            Numbers.format(answer.problem().noise()), Numbers.format(value)))
            .orElse("");
  }

  public static String rateClaim(BigDecimal constant, String rate) {
    return "If all components share their minimiser z*, then from rest E|z_t-z*|^2 <= "
        + Numbers.format(constant)
        + " * "
        + rate
        + "^(2t) * |z_0-z*|^2.";
  }

  public static String varianceClaim(String noise, String bound) {
    return "If the component gradients at the minimiser z* have a mean square of at most "
        + noise
        + ", the long-run mean of E|z_t-z*|^2 is at most "
        + bound
        + ".";
  }

  static String assumptions(Problem problem) {
    Sampling sampling = problem.sampling();
    String batches = "Every step uses the full gradient.";
    if (sampling instanceof Sampling.WithReplacement draws) {
      batches =
          "Every step draws a fresh batch of "
              + draws.batch()
              + " with replacement; shuffled epochs are not covered.";
    } else if (sampling instanceof Sampling.WithoutReplacement subset) {
      batches =
          "Every step draws a fresh batch of "
              + subset.batch()
              + " out of "
              + subset.samples()
              + " without replacement; shuffled epochs are not covered.";
    }
    return functions(problem.functions()) + " " + batches;
  }

  public static String functions(FunctionClass functions) {
    return "Every component is m-strongly convex and l-smooth, with m = "
        + Numbers.format(functions.m())
        + " and l = "
        + Numbers.format(functions.l())
        + ".";
  }

  static String multiplier(Iqc iqc) {
    return iqc
        + (Iqcs.isBuiltIn(iqc) ? "" : "; a plug-in, whose inequality is trusted and not checked");
  }
}
