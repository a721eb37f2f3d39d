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
import java.util.LinkedHashMap;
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

  private static JsonFactory factory(int most) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(MAX_DEPTH)
                .maxDocumentLength(most)
                .build())
        .build();
  }

  /**
   * Whether a text is an object whose field {@code format} is this number. It reads no further than
   * to that field.
   */
  public static boolean hasFormat(String text, int format) {
    try (JsonParser parser = factory(-1).createParser(text)) {
      for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
        if (parser.currentName().equalsIgnoreCase("format")) {
          return parser.nextToken() != null && parser.getText().equals(Integer.toString(format));
        }
        parser.nextToken();
      }
      return false;
    } catch (IOException leftToTheFullParser) {
      return false;
    }
  }

  /** Interprets a file's text, and puts the file's name in front of any complaint. */
  public static <T> T fromFile(Path file, Function<String, T> interpret) {
    return fromFile(file, MAX_CHARACTERS, interpret);
  }

  /** The same with another limit on the characters. */
  public static <T> T fromFile(Path file, int most, Function<String, T> interpret) {
    String text = TextFiles.read(file, most);
    try {
      return interpret.apply(text);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  public static JsonValue parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw Refusal.of("it has more than the limit of {} characters", MAX_CHARACTERS);
    }
    return parse(text, MAX_CHARACTERS);
  }

  public static JsonValue parse(String text, int most) {
    try (JsonParser parser = factory(most).createParser(text)) {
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
      Map<String, Object> fields = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        fields.put(name, read(parser));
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
    return parser.getText();
  }

  public boolean has(String name) {
    return content instanceof Map<?, ?> fields
        && fields.keySet().stream().anyMatch(key -> name.equalsIgnoreCase(key.toString()));
  }

  /** Those of an object, under their names as they are spelt. */
  public Map<String, JsonValue> fields() {
    if (!(content instanceof Map<?, ?> fields)) {
      throw mustBe("an object");
    }
    Map<String, JsonValue> named = new LinkedHashMap<>();
    fields.forEach(
        (name, value) ->
            named.put(
                name.toString(),
                new JsonValue(path.isEmpty() ? name.toString() : path + "." + name, value)));
    return named;
  }

  /** A field, in any letter case. */
  public JsonValue get(String name) {
    String child = path.isEmpty() ? name : path + "." + name;
    List<JsonValue> found =
        fields().entrySet().stream()
            .filter(field -> field.getKey().equalsIgnoreCase(name))
            .map(Map.Entry::getValue)
            .toList();
    if (found.size() != 1) {
      throw Refusal.of("the field '{}' is {}", child, found.isEmpty() ? "missing" : "given twice");
    }
    return new JsonValue(child, found.get(0).content);
  }

  public String text() {
    return verbatim().strip();
  }

  /** With the spaces around it. */
  public String verbatim() {
    if (!(content instanceof String text)) {
      throw mustBe("a string or a number");
    }
    return text;
  }

  public BigFraction number() {
    return Numbers.parse(path, text());
  }

  /** The one that this text names, in any letter case. */
  public <T> T choice(List<T> choices) {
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
            .map(name -> name.toLowerCase(Locale.ROOT))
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
