package org.sgdiqc.analysis.file;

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
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.sgdiqc.core.Numbers;

/**
 * A JSON object under construction, whose fields keep their order. Empty optionals and NaN become
 * null. Jackson's data binding would do this too, but its start would slow every command.
 */
public final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  public Json put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** Puts a fraction, or nested lists of fractions, as strings that are read back exactly. */
  public Json putExact(String name, Object value) {
    return put(name, exact(value));
  }

  private static Object exact(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(Json::exact).toList()
        : Numbers.format((BigFraction) value);
  }

  /** A fraction as a decimal: exact where there is one, else to 17 digits. */
  public static String decimal(BigFraction value) {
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
