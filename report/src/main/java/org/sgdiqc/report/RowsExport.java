package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Model;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Setup;

/**
 * Python source for a method that draws its own batches: rows.py, then the method, then the class
 * for one library.
 */
final class RowsExport {
  private RowsExport() {}

  /** The values of the constants in rows.py, by their names. */
  private static Map<String, String> constants(Answer answer) {
    Setup setup = answer.setup();
    Sampling sampling = setup.problem().sampling();
    Optional<Regression> data = setup.data();
    Map<String, String> constants = new LinkedHashMap<>();
    constants.put("BATCH", Long.toString(sampling.size().orElse(0)));
    constants.put("REPLACEMENT", truth(sampling instanceof Sampling.WithReplacement));
    constants.put("ROWS", Long.toString(setup.rows().orElse(0)));
    constants.put(
        "MEAN_IMPORTANCE",
        data.filter(Regression::isSampledByImportance)
            .map(objective -> Numbers.format(objective.meanSquaredNorm(), 12))
            .orElse("0"));
    constants.put("L2", Json.decimal(data.map(Regression::l2).orElse(setup.weightDecay())));
    constants.put("OWN_PROX", truth(answer.hasOwnTerm()));
    data.ifPresent(
        objective -> {
          Model model = objective.model();
          constants.put("L1", Json.decimal(model.l1()));
          constants.put(
              "BOUNDS",
              model
                  .box()
                  .map(box -> "[" + number(model.lower()) + ", " + number(model.upper()) + "]")
                  .orElse("[]"));
          constants.put(
              "FREE",
              Integer.toString(
                  model.intercept() == Intercept.FREE
                      ? objective.dimension() / (objective.data().names().size() + 1)
                      : 0));
          constants.put(
              "WEIGHT_SQUARES",
              objective
                  .weights()
                  .map(all -> Numbers.format(StatUtils.sumSq(all) / all.length, 12))
                  .orElse("0"));
        });
    return constants;
  }

  /** Takes the method's template, the values of its constants, and our own words on it. */
  static String source(
      Export language, Answer answer, String template, Map<String, String> own, String method) {
    String middle = Resources.text(Export.class, template);
    String front =
        Resources.text(Export.class, "reduced_" + language.name().toLowerCase(Locale.ROOT) + ".py");
    String imports =
        middle
            .lines()
            .filter(line -> line.startsWith("import "))
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    Voice voice = Voice.of(answer);
    String text =
        (Resources.text(Export.class, "rows.py")
                    .replace("import itertools\n", imports + "import itertools\n")
                    .replace(
                        "import Any, Optional\n",
                        "import Any, "
                            + (middle.contains("Callable") ? "Callable, " : "")
                            + "Optional\n\n"
                            + (language == Export.NUMPY ? "import numpy as np" : "import torch")
                            + "\n")
                + "\n\n"
                + middle.substring(middle.indexOf("# The method."))
                + "\n\n"
                + front.substring(front.indexOf("class Cert")))
            .replace(
                "@GUARANTEE@",
                Export.paragraph(
                    "Guarantee, proved in exact arithmetic: " + voice.proved(answer, Digits.ALL)))
            .replace(
                "@ASSUMPTIONS@",
                Export.paragraph(
                    Text.of(
                        "{} The loss is {}. {} The bounds are worst cases, and ignore rounding in"
                            + " the training itself.",
                        method,
                        answer
                            .setup()
                            .data()
                            .map(objective -> Claims.objective(answer.setup(), objective))
                            .orElse(
                                "a mean of components, each with any penalty but the weight decay"),
                        voice.assumptions(answer))));
    Map<String, String> constants = constants(answer);
    constants.putAll(own);
    // In one pass, so that no text of the user's is ever searched.
    return Pattern.compile("(?m)^([A-Z_\\d]+)(: [^=\n]+)? = .*")
        .matcher(text)
        .replaceAll(
            line ->
                Matcher.quoteReplacement(
                    constants.containsKey(line.group(1))
                        ? line.group(1)
                            + Objects.toString(line.group(2), "")
                            + " = "
                            + constants.get(line.group(1))
                        : line.group()));
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : value > 0 ? "math.inf" : "-math.inf";
  }

  static String truth(boolean value) {
    return value ? "True" : "False";
  }
}
