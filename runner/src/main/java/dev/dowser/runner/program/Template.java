package dev.dowser.runner.program;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Text with placeholders for a trial's values: {@code {name}}, or {@code {name:%10.3e}} for a deck
 * with fixed columns. Doubled delimiters stand for single ones, and a shell's {@code ${name}} and
 * delimiters around anything but a name are ordinary text. Values are never searched for
 * placeholders.
 */
final class Template {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]{0,99}?";
  private static final Pattern FORMAT =
      Pattern.compile("%[-+ 0]{0,3}(?<width>[1-9]\\d?)?(?:\\.\\d{1,2})?[deEfgGs]");

  private final List<String> literals = new ArrayList<>();
  private final List<Placeholder> placeholders = new ArrayList<>();

  /** The marks before and after a name. */
  record Delimiters(String open, String close) {
    static final Delimiters BRACES = new Delimiters("{", "}");
  }

  private Template() {}

  /** An argument, in which {@code { print }} is text, as it would be for awk. */
  static Template ofArgument(String text, Map<String, Object> examples) {
    return parse(text, Delimiters.BRACES, "", examples);
  }

  /** A file's text, in which a name may be padded with spaces. */
  static Template ofFile(String text, Delimiters delimiters, Map<String, Object> examples) {
    return parse(text, delimiters, " {0,40}+", examples);
  }

  /** Each numeric format in it, with the name that it is for. */
  Stream<RoundingFormat> numberFormats() {
    return placeholders.stream()
        .filter(
            each ->
                each.format != null
                    && "eEfgG".indexOf(each.format.charAt(each.format.length() - 1)) >= 0)
        .map(each -> new RoundingFormat(each.name, Objects.requireNonNull(each.format)));
  }

  /** Whether it has a placeholder for this name. */
  boolean reads(String name) {
    return placeholders.stream().anyMatch(each -> each.name.equals(name));
  }

  /** Refuses a value that a placeholder for this name could not write. */
  void checkValue(String name, Object value) {
    placeholders.stream().filter(each -> each.name.equals(name)).forEach(each -> each.fill(value));
  }

  boolean isConstant() {
    return placeholders.isEmpty();
  }

  String fill(Map<String, Object> values) {
    StringBuilder filled = new StringBuilder(literals.get(0));
    for (int i = 0; i < placeholders.size(); i++) {
      Placeholder placeholder = placeholders.get(i);
      filled.append(placeholder.fill(Objects.requireNonNull(values.get(placeholder.name))));
      filled.append(literals.get(i + 1));
    }
    return filled.toString();
  }

  private static Template parse(
      String text, Delimiters delimiters, String padding, Map<String, Object> examples) {
    Template template = new Template();
    StringBuilder literal = new StringBuilder();
    Matcher found = placeholders(delimiters, padding, examples.keySet()).matcher(text);
    int done = 0;
    while (found.find(done)) {
      int before = found.start() - delimiters.open.length();
      if (before >= done
          && text.startsWith(delimiters.open, before)
          && text.startsWith(delimiters.close, found.end())) {
        literal.append(text, done, before).append(found.group());
        done = found.end() + delimiters.close.length();
        continue;
      }
      template.literals.add(literal.append(text, done, found.start()).toString());
      literal.setLength(0);
      Placeholder placeholder = new Placeholder(found.group(1), found.group(2));
      try {
        placeholder.check(examples);
      } catch (InvalidInputException fault) {
        long line = text.substring(0, found.end()).lines().count();
        throw new InvalidInputException(
            "%s%s: %s. If it is meant as text, write %s"
                .formatted(
                    padding.isEmpty() ? "" : "line " + line + ": ",
                    found.group(),
                    fault.problem(),
                    delimiters.open + found.group() + delimiters.close));
      }
      template.placeholders.add(placeholder);
      done = found.end();
    }
    template.literals.add(literal.append(text, done, text.length()).toString());
    return template;
  }

  private static Pattern placeholders(
      Delimiters delimiters, String padding, Collection<String> names) {
    String known = names.stream().map(Pattern::quote).collect(Collectors.joining("|"));
    return Pattern.compile(
        (delimiters.equals(Delimiters.BRACES) ? "(?<!\\$)" : "")
            + Pattern.quote(delimiters.open)
            + padding
            + ("(" + known + "|" + NAME + ")(?::(%[^\\n]{0,12}?))?")
            + padding
            + Pattern.quote(delimiters.close));
  }

  private record Placeholder(String name, @Nullable String format) {
    void check(Map<String, Object> examples) {
      Object example = examples.get(name);
      if (example == null) {
        throw InvalidInputException.unknown("name", name, examples.keySet());
      }
      if (format != null) {
        formatted(format, example);
        if (example instanceof Number && format.matches(".*\\.\\d+s")) {
          throw new InvalidInputException(
              "the format "
                  + format
                  + " cuts a number's text, exponent and all; end it in e, f or g");
        }
      }
    }

    String fill(Object value) {
      if (format == null) {
        return value.toString();
      }
      String text = formatted(format, value);
      Matcher parts = FORMAT.matcher(format);
      String width = parts.matches() ? parts.group("width") : null;
      if (width != null && text.length() > Integer.parseInt(width)) {
        throw new InvalidInputException(
            "%s = %s is wider than its format %s; widen it".formatted(name, text, format));
      }
      return text;
    }

    private String formatted(String with, Object value) {
      if (!FORMAT.matcher(with).matches()) {
        throw new InvalidInputException("a format is as for printf, and ends in e, f, g, d or s");
      }
      boolean real = !with.endsWith("d") && !with.endsWith("s");
      try {
        return String.format(
            Locale.ROOT, with, real && value instanceof Number n ? n.doubleValue() : value);
      } catch (IllegalFormatException mismatch) {
        throw new InvalidInputException(
            "the format "
                + with
                + " does not suit "
                + name
                + (value instanceof Double && with.endsWith("d")
                    ? ", a real number; use %.0f, or make it an integer"
                    : ""));
      }
    }
  }
}
