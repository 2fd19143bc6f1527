package dev.dowser.cli.study;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads {@code [parameters]}. */
final class ParameterTables {
  private static final int MOST_PARAMETERS = 1000;
  private static final List<String> KEYS =
      List.of("low", "high", "type", "scale", "step", "prior", "choices");

  private ParameterTables() {}

  static Space.Builder read(Table parameters) {
    if (parameters.values().isEmpty()) {
      throw new InvalidInputException(
          "parameters",
          "is missing; add [parameters], with lines such as x = { low = 0, high = 1 }");
    }
    if (parameters.values().size() > MOST_PARAMETERS) {
      throw new InvalidInputException(
          "parameters", "there are more than the limit of " + MOST_PARAMETERS + "; keep fewer");
    }
    Space.Builder space = Space.builder();
    parameters.values().forEach((name, value) -> space.add(parameter(name, value)));
    return space;
  }

  /** Refuses the names of the columns that {@code trials} puts first. */
  static void requireFreeName(String name) {
    if (name.equals("trial") || name.equals("status")) {
      throw new InvalidInputException("'" + name + "' names a column of `trials`; rename it");
    }
  }

  private static Parameter parameter(String name, Object value) {
    try {
      requireFreeName(name);
      if (!(value instanceof Map)) {
        throw new InvalidInputException(
            "expected a table such as { low = 0, high = 1 } or { choices = [\"a\", \"b\"] }");
      }
      Table keys = Table.TYPE.read(value);
      return keys.has("choices") ? choice(name, keys) : range(name, keys);
    } catch (InvalidInputException fault) {
      boolean placed = fault.key().filter(key -> key.startsWith("parameters")).isPresent();
      throw placed ? fault : fault.under(name).under("parameters");
    }
  }

  private static Parameter choice(String name, Table keys) {
    for (String key : KEYS) {
      if (keys.has(key) && !key.equals("choices")) {
        throw new InvalidInputException(key, "does not go with choices; remove one of the two");
      }
    }
    keys.allowOnly(KEYS);
    return Parameter.choice(name, keys.get("choices", OptionType.listOf(Table.ANY)));
  }

  private static Parameter range(String name, Table keys) {
    PriorKeys prior = PriorKeys.of(keys);
    List<String> valid = new ArrayList<>(KEYS);
    valid.addAll(prior.keys());
    for (PriorKeys other : PriorKeys.ALL) {
      for (String key : other.keys()) {
        if (keys.has(key) && !keys.has("prior")) {
          throw new InvalidInputException(
              key, "belongs to a prior; add one, such as prior = \"" + other.name() + "\"");
        }
        // The nearest spelling would be a key of another meaning.
        if (keys.has(key) && !valid.contains(key)) {
          throw new InvalidInputException(
              key,
              "does not describe a %s prior, which takes %s"
                  .formatted(
                      prior.name(),
                      prior.keys().isEmpty()
                          ? "no numbers"
                          : String.join(" and ", prior.keys().stream().limit(2).toList())));
        }
      }
    }
    keys.allowOnly(valid);
    OptionType<Integer> whole = OptionType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
    Parameter.Range range =
        keys.find("type", OptionType.oneOf("real", "integer")).orElse("real").equals("integer")
            ? Parameter.integer(name, keys.get("low", whole), keys.get("high", whole))
            : Parameter.real(name, keys.number("low"), keys.number("high"));
    if (keys.find("scale", OptionType.oneOf("linear", "log")).orElse("linear").equals("log")) {
      range = range.logScale();
    }
    if (keys.has("step")) {
      range = range.step(keys.number("step"));
    }
    return range.prior(prior.reader().apply(keys));
  }
}
