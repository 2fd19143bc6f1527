package dev.dowser.cli.command;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the arguments of {@code --set}. */
final class Assignments {
  private static final String OPTION = "--set";

  private Assignments() {}

  /**
   * The values by name.
   *
   * @throws InvalidInputException if one is malformed
   */
  static Map<String, Object> read(List<String> assignments, Space space) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      // A name may hold an equals sign, and so may a choice.
      int split =
          space.names().stream()
              .filter(name -> assignment.startsWith(name + "="))
              .mapToInt(String::length)
              .max()
              .orElse(assignment.indexOf('='));
      if (split < 1) {
        throw new InvalidInputException(
            OPTION,
            "expected NAME=VALUE, such as %s=1, not '%s'"
                .formatted(space.names().get(0), assignment));
      }
      String name = assignment.substring(0, split).strip();
      if (values.put(name, value(space, name, assignment.substring(split + 1))) != null) {
        throw new InvalidInputException(OPTION, name + " is given twice; keep one value");
      }
    }
    return values;
  }

  /** A study's refusal of held values as one of the option, or any other fault as it is. */
  static InvalidInputException relabel(InvalidInputException fault) {
    return fault
        .key()
        .filter(key -> key.matches("held(\\..*)?"))
        .map(
            key ->
                new InvalidInputException(
                    OPTION + key.replaceFirst("held", "").replaceFirst("\\.", " "),
                    fault.problem()))
        .orElse(fault);
  }

  /** A number, unless the text is one of the parameter's choices or is no number. */
  private static Object value(Space space, String name, String text) {
    boolean isChoice =
        space.parameters().stream()
            .anyMatch(
                each ->
                    each.name().equals(name)
                        && each instanceof Parameter.Choice
                        && each.contains(text));
    String word = text.strip();
    if (isChoice || !word.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      return isChoice ? text : word;
    }
    if (word.matches("[+-]?\\d{1,18}")) {
      return Long.parseLong(word);
    }
    return Double.parseDouble(word);
  }
}
