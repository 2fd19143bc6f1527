package dev.dowser.runner.program;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A placeholder's format that rounds a number.
 *
 * @param name whose value it writes
 * @param format as for printf, ending in e, f or g
 */
record RoundingFormat(String name, String format) {
  /** For each name, the rounding to a value that every one of its formats writes in full. */
  static Map<String, DoubleUnaryOperator> byName(Stream<RoundingFormat> formats) {
    Map<String, DoubleUnaryOperator> roundings = new HashMap<>();
    formats
        .distinct()
        .collect(Collectors.groupingBy(RoundingFormat::name))
        .forEach((name, all) -> roundings.put(name, value -> roundedByAll(all, value)));
    return roundings;
  }

  // Rounding only drops digits, so a later format never undoes an earlier one.
  private static double roundedByAll(List<RoundingFormat> formats, double value) {
    double rounded = value;
    for (RoundingFormat each : formats) {
      rounded = Double.parseDouble(String.format(Locale.ROOT, each.format, rounded));
    }
    return rounded;
  }
}
