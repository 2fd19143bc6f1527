package dev.dowser.cli.study;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file as plain values, which remembers the line of each key. */
final class TomlDocument {
  // Deeper than any study needs, and shallow enough for recursion.
  private static final int MAX_DEPTH = 16;

  private final String file;
  private final Map<String, Integer> lineByKey = new HashMap<>();
  private final Map<String, Object> values;

  TomlDocument(String file, String saved) {
    this.file = file;
    String text = TomlSpaces.normalize(saved);
    TomlParseResult parsed =
        parse(text).orElseThrow(() -> syntaxError(text, firstCrashingLine(text), "Invalid TOML"));
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      throw syntaxError(text, error.position().line(), String.valueOf(error.getMessage()));
    }
    values = table(parsed, "", 0);
  }

  Map<String, Object> values() {
    return values;
  }

  /** The fault at the line of its key or, if that key is absent, of the table that lacks it. */
  BadFileException locate(InvalidInputException fault, String advice) {
    String message = fault.getMessage() + advice;
    String key = fault.key().orElse("");
    while (!key.isEmpty() && !lineByKey.containsKey(key)) {
      key = key.substring(0, Math.max(0, Math.max(key.lastIndexOf('.'), key.lastIndexOf('['))));
    }
    Integer line = lineByKey.get(key);
    BadFileException located =
        line == null
            ? new BadFileException(file, message)
            : new BadFileException(file, line, message);
    located.initCause(fault);
    return located;
  }

  /** Empty if the parser throws, as it does on some malformed escapes. */
  private Optional<TomlParseResult> parse(String text) {
    try {
      return Optional.of(Toml.parse(text));
    } catch (StackOverflowError tooDeep) {
      throw nestedTooDeeply();
    } catch (RuntimeException | AssertionError broken) {
      return Optional.empty();
    }
  }

  // Bisects on the length of the text, since a parser that throws reports no position.
  private int firstCrashingLine(String text) {
    List<String> lines = text.lines().toList();
    int parses = 0;
    int crashes = lines.size();
    while (crashes - parses > 1) {
      int middle = (parses + crashes) / 2;
      if (parse(String.join("\n", lines.subList(0, middle))).isPresent()) {
        parses = middle;
      } else {
        crashes = middle;
      }
    }
    return crashes;
  }

  private BadFileException syntaxError(String text, int line, String parserMessage) {
    String source = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    return new BadFileException(file, line, SyntaxAdvice.explain(parserMessage, source));
  }

  private Map<String, Object> table(TomlTable table, String prefix, int depth) {
    Map<String, Object> plain = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String key = prefix + entry.getKey();
      TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
      if (position != null) {
        lineByKey.putIfAbsent(key, position.line());
      }
      plain.put(entry.getKey(), plain(entry.getValue(), key, depth + 1));
    }
    return plain;
  }

  private Object plain(Object value, String key, int depth) {
    if (depth > MAX_DEPTH) {
      throw nestedTooDeeply();
    }
    if (value instanceof TomlTable table) {
      return table(table, key + ".", depth);
    }
    if (value instanceof TomlArray array) {
      List<Object> list = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        list.add(plain(array.get(i), key, depth + 1));
        if (array.get(i) instanceof TomlTable element) {
          locateKeys(element, key + "[" + (i + 1) + "]");
        }
      }
      return list;
    }
    return value;
  }

  // A table in a list is also known by its number, as in start[2].x.
  private void locateKeys(TomlTable element, String key) {
    for (String name : element.keySet()) {
      TomlPosition position = element.inputPositionOf(List.of(name));
      if (position != null) {
        lineByKey.merge(key, position.line(), Math::min);
        lineByKey.put(key + "." + name, position.line());
      }
    }
  }

  private BadFileException nestedTooDeeply() {
    return new BadFileException(
        file,
        "lists and tables nest deeper than the limit of " + MAX_DEPTH + "; check the brackets");
  }
}
