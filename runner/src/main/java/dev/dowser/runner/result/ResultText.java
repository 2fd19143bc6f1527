package dev.dowser.runner.result;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Excerpt;
import dev.dowser.runner.text.Json;
import dev.dowser.runner.text.NumberText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A result as a simulator prints it or a user types it. It reads alike in every locale. */
public final class ResultText {
  private ResultText() {}

  /**
   * Reads a number, such as {@code -2.5e-3} or Fortran's {@code 1.0D+03}, or a JSON object of named
   * numbers and lists of numbers, whose other members are left out. NaN and infinity are read as
   * such, and a study records them as a failure.
   *
   * @throws InvalidInputException if the text is neither
   */
  public static Outcome parse(String text) {
    String result = text.replace('\uFEFF', ' ').strip();
    if (result.startsWith("{")) {
      return named(result);
    }
    OptionalDouble number = NumberText.parse(result);
    if (number.isPresent()) {
      return Outcome.of(number.getAsDouble());
    }
    throw new InvalidInputException(
        Excerpt.quoted(result)
            + (NumberText.parse(result.replace(',', '.')).isPresent()
                ? " is not a number; write it with a decimal point and no commas"
                : " is neither a number nor a JSON object of named numbers"));
  }

  private static Outcome named(String text) {
    Map<String, Object> members;
    try {
      members = Json.read(text);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(Excerpt.quoted(text) + " is no result: " + fault.problem());
    }
    Map<String, Number> outputs = new LinkedHashMap<>();
    members.forEach(
        (name, value) -> {
          if (value instanceof Number number && !name.isEmpty()) {
            outputs.put(name, number);
          }
        });
    Outcome outcome = Outcome.of(outputs);
    for (Map.Entry<String, Object> member : members.entrySet()) {
      if (member.getValue() instanceof List<?> list
          && !member.getKey().isEmpty()
          && !list.isEmpty()
          && list.stream().allMatch(Number.class::isInstance)) {
        outcome =
            outcome.with(
                member.getKey(),
                list.stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray());
      }
    }
    if (outputs.isEmpty() && outcome.lists().isEmpty()) {
      throw new InvalidInputException(
          Excerpt.quoted(text) + " holds no named number; write it like {\"y\": 1.5}");
    }
    return outcome;
  }
}
