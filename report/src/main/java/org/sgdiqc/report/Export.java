package org.sgdiqc.report;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.ErrorResult;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.text.Refusal;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Choice;

/** A certified method as Python source. The only text that goes into it is ours, and numbers. */
public enum Export {
  PYTORCH,
  NUMPY;

  private static final int DOCSTRING_WIDTH = 75;

  /** Requires a certified answer. */
  public String source(Answer answer) {
    return Voice.of(answer).export(this, answer);
  }

  String momentum(Answer answer, LinearVoice voice) {
    if (answer.problem().delay() > 0) {
      throw Refusal.of(
          "--export does not go with --delay {}, as the delay arises in your own training system;"
              + " run {} there",
          answer.problem().delay(),
          voice.method());
    }
    Momentum method =
        answer
            .subject()
            .choice()
            .flatMap(Choice::momentum)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "only a method with alpha, beta and gamma can be exported, not "
                            + voice.method()));
    Optional<Regression> data = answer.setup().data();
    String template = name().toLowerCase(Locale.ROOT);
    String sampler =
        data.filter(Regression::isSampledByImportance)
            .map(
                objective -> {
                  String text = Resources.text(Export.class, template + "_sampler.py");
                  return "\n\n"
                      + text.substring(text.indexOf("class Imp"))
                          .replace(
                              "BATCH = 0",
                              "BATCH = "
                                  + answer
                                      .problem()
                                      .sampling()
                                      .effectiveBatch()
                                      .map(Numbers::format)
                                      .orElse("0"))
                          .replace(
                              "MEAN_SQUARED_NORM = 0.0",
                              "MEAN_SQUARED_NORM = "
                                  + Numbers.format(objective.meanSquaredNorm(), 12))
                          .replace(
                              "WEIGHTED = False",
                              "WEIGHTED = " + RowsExport.truth(objective.weights().isPresent()));
                })
            .orElse("");
    return (Resources.text(Export.class, template + ".py") + sampler)
        .replace(
            blank("AVERAGING"),
            filled(
                "AVERAGING",
                answer.averaged().flatMap(ErrorResult::averaging).orElse(BigFraction.ZERO)))
        .replace(
            "@GUARANTEE@",
            paragraph(
                "Guarantee, proved in exact arithmetic: "
                    + Claims.of(answer)
                    + Wording.restsOn(answer.plugin())))
        .replace(
            "@ASSUMPTIONS@",
            paragraph(
                Text.of(
                    "Assumptions: The loss is {}. {} It is assumed that {}. The bounds are worst"
                        + " cases, and ignore rounding in the training itself.",
                    data.map(objective -> Claims.objective(answer.setup(), objective))
                        .orElse("a mean of components, any L2 penalty included"),
                    Claims.assumptions(answer.setup()),
                    Claims.noise(answer.problem().noise(), answer.problem().gradientNoise()))))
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

  static String paragraph(String text) {
    return Wording.wrap(text, DOCSTRING_WIDTH).replace("\n", "\n    ");
  }
}
