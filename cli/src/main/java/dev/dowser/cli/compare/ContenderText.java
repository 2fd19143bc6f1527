package dev.dowser.cli.compare;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.problems.Contender;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads a contender as a command line spells it: {@code name:key=value:key=value}. Keys that begin
 * with {@code surrogate.} go to the surrogate, and a list's items are joined by {@code +}.
 */
public final class ContenderText {
  private static final String NAME = "name";
  private static final String SURROGATE = "surrogate.";
  private static final String STRATEGY = "strategy.";

  private ContenderText() {}

  /** The contender labelled {@code text}, on top of the surrogate that all share. */
  public static Contender parse(String text, String sharedSurrogate) {
    Map<String, Object> strategy = InvalidInputException.under("strategies", () -> keys(text));
    Map<String, Object> surrogate =
        InvalidInputException.under("surrogate", () -> keys(sharedSurrogate));
    for (String key : strategy.keySet().stream().filter(k -> k.startsWith(SURROGATE)).toList()) {
      surrogate.put(key.substring(SURROGATE.length()), strategy.remove(key));
    }
    return Contender.of(text.strip(), String.valueOf(strategy.remove(NAME)), strategy)
        .withSurrogate(String.valueOf(surrogate.remove(NAME)), surrogate);
  }

  /** The same fault under the command-line option that set the value. */
  public static InvalidInputException asOption(InvalidInputException fault) {
    String key = fault.key().orElse("-");
    if (key.startsWith("-") || key.startsWith(SURROGATE)) {
      return fault;
    }
    return key.startsWith(STRATEGY)
        ? new InvalidInputException(
            "--strategies",
            (key.equals(STRATEGY + NAME) ? "" : key.substring(STRATEGY.length()) + ": ")
                + fault.problem())
        : new InvalidInputException("--" + key, fault.problem());
  }

  private static Map<String, Object> keys(String text) {
    String[] parts = text.split(":", -1);
    Map<String, Object> keys = new LinkedHashMap<>(Map.of(NAME, parts[0].strip()));
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      if (pair.length < 2 || keys.put(pair[0].strip(), value(pair[1].strip())) != null) {
        throw new InvalidInputException(
            "cannot read "
                + BadFileException.quote(text)
                + "; write name:key=value, each key once");
      }
    }
    return keys;
  }

  private static Object value(String text) {
    if (text.matches("[+-]?\\d{1,18}")) {
      return Long.valueOf(text);
    }
    if (text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      return Double.valueOf(text);
    }
    if (text.contains("+")) {
      return Arrays.stream(text.split("\\+")).map(ContenderText::value).toList();
    }
    return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
  }
}
