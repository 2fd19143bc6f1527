package dev.dowser.core.plugin;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How option values are spelled. */
final class PlainValues {
  private static final Pattern TIME_PART =
      Pattern.compile("\\G\\s*(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(ms|sec|s|min|m|h|d)");
  private static final double LONGEST_SECONDS = 100 * 365 * 86_400.0;

  private PlainValues() {}

  static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String show(Object value) {
    return value instanceof String text ? '"' + text + '"' : value.toString();
  }

  static Optional<Duration> duration(Object value) {
    double seconds = 0;
    if (value instanceof Duration given) {
      seconds = given.toMillis() / 1e3;
    } else if (value instanceof Number number) {
      seconds = number.doubleValue();
    } else if (value instanceof String text) {
      seconds = seconds(text.strip());
    }
    return seconds >= 1e-3 && seconds <= LONGEST_SECONDS
        ? Optional.of(Duration.ofMillis(Math.round(seconds * 1e3)))
        : Optional.empty();
  }

  private static double seconds(String text) {
    Matcher part = TIME_PART.matcher(text);
    double seconds = 0;
    int end = 0;
    while (part.find()) {
      double unit =
          switch (part.group(2)) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
          };
      seconds += unit * Double.parseDouble(part.group(1));
      end = part.end();
    }
    return end == text.length() ? seconds : Double.NaN;
  }
}
