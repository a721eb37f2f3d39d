package org.sgdiqc.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.analysis.file.Json;
import org.sgdiqc.core.Estimator;
import org.sgdiqc.core.Scheme;
import org.sgdiqc.core.algebra.Recursion;
import org.sgdiqc.core.text.Text;
import org.sgdiqc.question.Answer;

/** A certified scheme as Python source. */
final class SchemeExport {
  private SchemeExport() {}

  static String source(Export language, Answer answer, SchemeVoice voice) {
    Scheme scheme = voice.scheme();
    Recursion method = Recursion.of(scheme.method());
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
        "TABLE",
        RowsExport.truth(scheme.estimator() == Estimator.SAGA && !scheme.alwaysRefreshes()));
    return RowsExport.source(
        language,
        answer,
        "reduced.py",
        constants,
        Text.of("The method is {}. {}", scheme.method(), voice.estimator()));
  }

  private static String list(List<BigFraction> values) {
    return values.stream().map(Json::decimal).toList().toString();
  }
}
