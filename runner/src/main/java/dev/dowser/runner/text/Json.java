package dev.dowser.runner.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON objects as maps of plain values: Long, Double, String, Boolean, List and Map. */
public final class Json {
  // Python writes NaN and Infinity bare, and printf("%+e") writes a plus sign.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(64).build())
          .build();

  // Jackson's faster parser of numbers repays the loading of its classes only on a long list.
  private static final int LONG_TEXT = 4096;

  private Json() {}

  private static final class ForLongText {
    static final JsonFactory FACTORY =
        Json.FACTORY.rebuild().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();
  }

  /**
   * The object that is the whole of {@code text}. A null is read as NaN, for which it often stands.
   *
   * @throws InvalidInputException if the text is anything else
   */
  public static Map<String, Object> read(String text) {
    try (JsonParser parser =
        (text.length() > LONG_TEXT ? ForLongText.FACTORY : FACTORY).createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException("it is not a JSON object");
      }
      Map<String, Object> object = object(parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException("more text follows the JSON object");
      }
      return object;
    } catch (JsonProcessingException fault) {
      throw new InvalidInputException(
          "it is not valid JSON: "
              + Excerpt.of(fault.getOriginalMessage().split(" \\(start|: w", 2)[0]));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The object on one line, in UTF-8. NaN and infinity are written as text. */
  public static byte[] write(Map<String, ?> object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator generator = FACTORY.createGenerator(bytes)) {
      write(generator, object);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator generator, Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        generator.writeFieldName(field.getKey().toString());
        write(generator, field.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof double[] numbers) {
      generator.writeArray(numbers, 0, numbers.length);
    } else {
      generator.writeObject(value);
    }
  }

  private static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      if (object.put(name, value(parser)) != null) {
        throw new InvalidInputException("it gives " + Excerpt.quoted(name) + " twice");
      }
    }
    return object;
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> list(parser);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(parser);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> Double.NaN;
      default -> parser.getText();
    };
  }

  private static Number number(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    }
    return parser.getDoubleValue();
  }

  private static List<Object> list(JsonParser parser) throws IOException {
    List<Object> list = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      list.add(value(parser));
    }
    return list;
  }
}
