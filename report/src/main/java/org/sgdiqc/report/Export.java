package org.sgdiqc.report;

import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.question.Answer;

/** A certified method as Python source. The only text that goes into it is ours, and numbers. */
public enum Export {
  PYTORCH,
  NUMPY;

  private static final int DOCSTRING_WIDTH = 75;

  /** Requires a certified answer. */
  public String source(Answer answer) {
    Momentum method =
        answer
            .momentum()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "only a method with alpha, beta and gamma can be exported, not "
                            + Wording.method(answer.method())));
    return Resources.text(Export.class, name().toLowerCase(Locale.ROOT) + ".py")
        .replace(
            "@GUARANTEE@",
            paragraph("Guarantee, proved in exact arithmetic: " + Wording.guarantee(answer)))
        .replace(
            "@ASSUMPTIONS@",
            paragraph(
                "Assumptions: The loss is a mean of components, any L2 penalty included. "
                    + Wording.assumptions(answer.problem())
                    + " The bounds are worst cases, and ignore rounding in the training itself."))
        .replace(blank("ALPHA"), filled("ALPHA", method.alpha()))
        .replace(blank("BETA"), filled("BETA", method.beta()))
        .replace(blank("GAMMA"), filled("GAMMA", method.gamma()))
        .replace(blank("WEIGHT_DECAY"), filled("WEIGHT_DECAY", answer.setup().weightDecay()));
  }

  /** The templates are valid Python, so that they can be linted. */
  private static String blank(String name) {
    return "\n" + name + " = 0.0\n";
  }

  private static String filled(String name, BigFraction value) {
    return "\n" + name + " = " + Json.decimal(value) + "\n";
  }

  private static String paragraph(String text) {
    return Wording.wrap(text, DOCSTRING_WIDTH).replace("\n", "\n    ");
  }
}
