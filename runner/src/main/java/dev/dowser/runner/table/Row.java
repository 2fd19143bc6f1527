package dev.dowser.runner.table;

import dev.dowser.runner.text.NumberText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** A line split into cells. */
record Row(TextLines.Line line, Delimiter delimiter, List<String> cells) {
  static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?+\\d++,\\d++(?:[eEdD][+-]?+\\d++)?+");

  /** What programs write in place of a number. Fortran fills a field that overflows with stars. */
  static final Pattern MISSING =
      Pattern.compile("(?i)\\*++|n/?a|null|none|#(?:n/a|div/0!|num!|value!|ref!)");

  private static final Pattern DIGIT_FIRST = Pattern.compile("[+-]?+\\.?+\\d");

  static Row split(TextLines.Line line, Delimiter delimiter) {
    return new Row(line, delimiter, delimiter.split(line.text()));
  }

  /** Splits at the delimiter that gives the most values, and then the least text. */
  static Row split(TextLines.Line line) {
    return Arrays.stream(Delimiter.values())
        .filter(delimiter -> delimiter.occursIn(line.text()))
        .map(delimiter -> split(line, delimiter))
        .min(Comparator.comparingLong((Row row) -> -row.values()).thenComparingLong(Row::texts))
        .orElseThrow();
  }

  /** Whether the cell is a number, or stands in for one. */
  static boolean isValue(String cell) {
    return NumberText.parse(cell).isPresent()
        || DECIMAL_COMMA.matcher(cell).matches()
        || MISSING.matcher(cell).matches();
  }

  /** The number of cells, without blank ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean fits(int columns) {
    return width() <= columns && columns <= cells.size();
  }

  boolean hasValue() {
    return cells.stream().anyMatch(Row::isValue);
  }

  /** Whether it starts with text. A date or a blank cell is not a label. */
  boolean isLabelled() {
    String first = cells.isEmpty() ? "" : cells.get(0);
    return !first.isEmpty() && !DIGIT_FIRST.matcher(first).lookingAt() && !isValue(first);
  }

  boolean isMostlyValues() {
    return hasValue() && values() >= texts();
  }

  /** Whether it is a row of some table, even without a header above it. */
  boolean isData() {
    return !isLabelled() && isMostlyValues();
  }

  private long values() {
    return cells.stream().filter(Row::isValue).count();
  }

  private long texts() {
    return cells.stream().filter(cell -> !cell.isEmpty() && !isValue(cell)).count();
  }
}
