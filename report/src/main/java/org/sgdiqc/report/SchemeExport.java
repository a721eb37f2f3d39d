package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.stat.StatUtils;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Sampling;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.algebra.Recursion;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.data.Intercept;
import org.sgdiqc.data.Model;
import org.sgdiqc.data.Regression;
import org.sgdiqc.question.Answer;
import org.sgdiqc.question.Setup;

/** A certified scheme as Python source. */
final class SchemeExport {
  private SchemeExport() {}

  /** The values of the template's constants, by their names. */
  private static Map<String, String> constants(Answer answer, Scheme scheme) {
    Setup setup = answer.setup();
    Recursion method = Recursion.of(scheme.method());
    Sampling sampling = setup.problem().sampling();
    Optional<Regression> data = setup.data();
    Map<String, String> constants = new LinkedHashMap<>();
    constants.put(
        "A",
        method.a().stream()
            .map(SchemeExport::list)
            .collect(Collectors.joining(",\n     ", "[", "]")));
    constants.put("B", list(method.b()));
    constants.put("C", list(method.c()));
    constants.put("REST", list(method.rest()));
    constants.put("REFRESH", Json.decimal(scheme.refresh()));
    constants.put(
        "TABLE", truth(scheme.estimator() == Estimator.SAGA && !scheme.alwaysRefreshes()));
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

  static String source(Export language, Answer answer, SchemeVoice voice) {
    Setup setup = answer.setup();
    Optional<Regression> data = setup.data();
    Scheme scheme = voice.scheme();
    String front =
        Resources.text(Export.class, "reduced_" + language.name().toLowerCase(Locale.ROOT) + ".py");
    String text =
        Resources.text(Export.class, "reduced.py")
                .replace(
                    "from typing import Any, Optional\n",
                    "from typing import Any, Optional\n\n"
                        + (language == Export.NUMPY ? "import numpy as np" : "import torch")
                        + "\n")
            + "\n\n"
            + front.substring(front.indexOf("class Cert"));
    for (Map.Entry<String, String> constant : constants(answer, scheme).entrySet()) {
      text = text.replaceFirst("(?m)^(" + constant.getKey() + " = ).*", "$1" + constant.getValue());
    }
    return text.replace(
            "@GUARANTEE@",
            Export.paragraph(
                "Guarantee, proved in exact arithmetic: " + voice.proved(answer, Digits.ALL)))
        .replace(
            "@ASSUMPTIONS@",
            Export.paragraph(
                Text.of(
                    "The method is {}. {} The loss is {}. {} The bounds are worst cases, and ignore"
                        + " rounding in the training itself.",
                    scheme.method(),
                    voice.estimator(),
                    data.map(objective -> Claims.objective(setup, objective))
                        .orElse("a mean of components, each with any penalty but the weight decay"),
                    voice.assumptions(answer))));
  }

  private static String list(List<BigFraction> values) {
    return values.stream().map(Json::decimal).toList().toString();
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : value > 0 ? "math.inf" : "-math.inf";
  }

  static String truth(boolean value) {
    return value ? "True" : "False";
  }
}
