package org.sgdiqc.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.analysis.Certificate;
import org.sgdiqc.analysis.LowerBound;
import org.sgdiqc.analysis.RateResult;
import org.sgdiqc.analysis.VarianceResult;
import org.sgdiqc.core.Method;
import org.sgdiqc.core.Momentum;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.Problem;
import org.sgdiqc.core.StateSpace;

/**
 * A JSON object under construction, whose fields keep their order. Empty optionals and NaN become
 * null.
 */
public final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** The fields that describe an answer. */
  public static Json of(Answer answer) {
    Problem problem = answer.problem();
    RateResult rate = answer.rate();
    VarianceResult variance = answer.variance();
    return new Json()
        .put("status", rate.status().label())
        .put("rate", rate.value())
        .put("rateLowerBound", rate.lowerBound().map(LowerBound::value))
        .put("variance", variance.value())
        .put("varianceLowerBound", variance.lowerBound().map(LowerBound::value))
        .put("method", of(answer.method()))
        .put("varianceStatus", variance.status().label())
        .put("loose", rate.loose() || variance.loose())
        .put("constant", rate.certificate().map(Certificate::constant))
        .put("iterationsPerDecade", Math.ceil(rate.iterationsPerDecade()))
        .put("relaxedRate", answer.relaxed().flatMap(RateResult::value))
        .put(
            "relaxedConstant",
            answer.relaxed().flatMap(RateResult::certificate).map(Certificate::constant))
        .put(
            "rateInstance",
            rate.lowerBound().map(bound -> new Json().put("shareOfL", bound.shareOfL())))
        .put(
            "varianceInstance",
            variance.lowerBound().map(bound -> new Json().put("shareOfL", bound.shareOfL())))
        .put("m", problem.functions().m())
        .put("l", problem.functions().l())
        .put("effectiveBatch", problem.sampling().effectiveBatch())
        .put("noise", problem.noise())
        .put("iqc", answer.options().iqc().family().name())
        .put("order", answer.options().iqc().order());
  }

  public static Json of(Method method) {
    if (method instanceof Momentum momentum) {
      Json json =
          new Json()
              .put("alpha", momentum.alpha())
              .put("beta", momentum.beta())
              .put("gamma", momentum.gamma());
      List<String> exact =
          Stream.of(momentum.alpha(), momentum.beta(), momentum.gamma())
              .map(Numbers::format)
              .toList();
      return exact.stream().anyMatch(text -> text.contains("/")) ? json.put("exact", exact) : json;
    }
    StateSpace system = method.stateSpace();
    return new Json()
        .put("alpha", Optional.empty())
        .put("beta", Optional.empty())
        .put("gamma", Optional.empty())
        .put("A", system.a())
        .put("B", system.b())
        .put("C", system.c());
  }

  public Json put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** A fraction as a decimal: exact where there is one, else to 17 digits. */
  static String decimal(BigFraction value) {
    String exact = Numbers.format(value);
    return exact.contains("/")
        ? Numbers.format(Numbers.round(value, 17, RoundingMode.HALF_EVEN))
        : exact;
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Json object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      write(json, optional.orElse(null));
    } else if (value instanceof OptionalLong optional) {
      write(json, optional.isPresent() ? (Object) optional.getAsLong() : null);
    } else if (value instanceof Double number) {
      write(json, Double.isFinite(number) ? BigDecimal.valueOf(number) : null);
    } else if (value instanceof BigFraction fraction) {
      json.writeNumber(decimal(fraction));
    } else if (value instanceof BigDecimal decimal) {
      json.writeNumber(Numbers.format(decimal));
    } else {
      json.writeObject(value);
    }
  }
}
