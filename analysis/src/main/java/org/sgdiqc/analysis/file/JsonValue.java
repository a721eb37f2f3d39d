package org.sgdiqc.analysis.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sgdiqc.core.InvalidInputException;
import org.sgdiqc.core.Numbers;
import org.sgdiqc.core.io.TextFiles;
import org.sgdiqc.core.text.Refusal;

/**
 * A parsed JSON value with its path, for error messages. Numbers keep their text, so they are read
 * exactly.
 *
 * @param content a map, a list, or the text of a scalar
 */
public record JsonValue(String path, Object content) {
  static final int MAX_CHARACTERS = 1_000_000;
  private static final int MAX_DEPTH = 8;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxDocumentLength(MAX_CHARACTERS)
                  .build())
          .build();

  /** Interprets a file's text, and puts the file's name in front of any complaint. */
  public static <T> T fromFile(Path file, Function<String, T> interpret) {
    String text = TextFiles.read(file, MAX_CHARACTERS);
    try {
      return interpret.apply(text);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  public static JsonValue parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InvalidInputException("the file is empty");
      }
      Object content = read(parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException(
            "there is more after the JSON value, in line " + parser.currentLocation().getLineNr());
      }
      return new JsonValue("", content);
    } catch (StreamConstraintsException e) {
      throw new InvalidInputException(
          "the JSON is too large or too deeply nested: "
              + e.getOriginalMessage().replaceAll(", from `.*`", ""),
          e);
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      throw new InvalidInputException(
          "not valid JSON"
              + (location == null ? "" : " in line " + location.getLineNr())
              + ": "
              + e.getOriginalMessage()
                  .replaceAll(
                      "(?s) \\(start marker.*|: (was expecting|expected|enable|maybe).*|\\p{Cntrl}",
                      ""),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object read(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new HashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        if (fields.put(name.toLowerCase(Locale.ROOT), read(parser)) != null) {
          throw new InvalidInputException(
              "the field " + InvalidInputException.quote(name) + " is given twice");
        }
      }
      return fields;
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    }
    return parser.getText().strip();
  }

  public boolean has(String name) {
    return content instanceof Map<?, ?> fields && fields.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** A field, in any letter case. */
  public JsonValue get(String name) {
    if (!(content instanceof Map<?, ?> fields)) {
      throw mustBe("an object");
    }
    String child = path.isEmpty() ? name : path + "." + name;
    Object value = fields.get(name.toLowerCase(Locale.ROOT));
    if (value == null) {
      throw new InvalidInputException("the field '" + child + "' is missing");
    }
    return new JsonValue(child, value);
  }

  public String text() {
    if (!(content instanceof String text)) {
      throw mustBe("a string or a number");
    }
    return text;
  }

  public BigFraction number() {
    return Numbers.parse(path, text());
  }

  /** The one that this text names, in any letter case. */
  <T> T choice(List<T> choices) {
    return choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(text()))
        .findFirst()
        .orElseThrow(() -> mustBe("one of " + choices.toString().toLowerCase(Locale.ROOT)));
  }

  public List<JsonValue> items() {
    if (!(content instanceof List<?> items)) {
      throw mustBe("an array");
    }
    return IntStream.range(0, items.size())
        .mapToObj(i -> new JsonValue(path + "[" + i + "]", items.get(i)))
        .toList();
  }

  /** A flat array, a single row or a single column. */
  public List<BigFraction> vector() {
    if (items().stream().noneMatch(item -> item.content instanceof List<?>)) {
      return items().stream().map(JsonValue::number).toList();
    }
    List<List<BigFraction>> rows = matrix();
    if (rows.size() > 1 && rows.stream().anyMatch(row -> row.size() != 1)) {
      throw mustBe("one row or one column");
    }
    return rows.stream().flatMap(List::stream).toList();
  }

  public List<List<BigFraction>> matrix() {
    return items().stream()
        .map(row -> row.items().stream().map(JsonValue::number).toList())
        .toList();
  }

  private InvalidInputException mustBe(String kind) {
    return Refusal.of(
        "{} must be {}, but is {}",
        path.isEmpty() ? "the file" : "'" + path + "'",
        kind,
        InvalidInputException.quote(content.toString()));
  }

  /** The fields of an object that are not null, in lower case and sorted. */
  List<String> names() {
    return content instanceof Map<?, ?> fields
        ? fields.keySet().stream()
            .map(Object::toString)
            .filter(name -> !"null".equals(fields.get(name)))
            .sorted()
            .toList()
        : List.of();
  }

  /** A number, or all the numbers of nested arrays. */
  List<BigFraction> numbers() {
    return content instanceof List<?>
        ? items().stream().flatMap(item -> item.numbers().stream()).toList()
        : List.of(number());
  }
}
