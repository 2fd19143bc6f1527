package dev.dowser.cli.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Spells plain values as JSON on one line, with numbers at full precision. */
public final class Json {
  private Json() {}

  /** Maps, collections, numbers, booleans and null; NaN and infinity are null, the rest text. */
  public static String of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(", ", "{", "}");
      map.forEach((key, each) -> members.add(of(String.valueOf(key)) + ": " + of(each)));
      return members.toString();
    }
    if (value instanceof Collection<?> list) {
      StringJoiner elements = new StringJoiner(", ", "[", "]");
      list.forEach(each -> elements.add(of(each)));
      return elements.toString();
    }
    if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      return "null";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    StringBuilder text = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(value.toString(), text);
    return text.append('"').toString();
  }
}
