package dev.dowser.cli.csv;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises units of measurement in and below a header. It never converts them. */
final class Units {
  // A number in brackets is a list's index, and no unit.
  private static final String BRACKETED = "\\[(?!\\d+])[^\\[\\]]{0,30}]|\\((?!\\d+\\)).{0,30}\\)";
  private static final String SYMBOL =
      "(?:[fpnu\u00B5\u03BCmcdhkMGT]?(?:m|g|s|A|K|N|Pa|J|W|V|F|H|T|S|C|L|l|t|Hz|mol|bar|rad|eV|Wh|Ah"
          + "|Nm|[Oo]hms?|\u03A9|\u2126)|min|h|hr|d|sec|deg ?[CF]?|\u00B0[CF]?|%|rpm|dB|ppm|psi|ksi|atm|in"
          + "|ft|lbf?|kn|mph|[$\u20AC\u00A3]|USD|EUR|GBP)(?:\\^?-?\\d|[\u00B2\u00B3])?";
  private static final String COMPOUND = "(?:1/)?" + SYMBOL + "(?:[/*. \u00B7]" + SYMBOL + "){0,4}";
  private static final Pattern IN_BRACKETS = Pattern.compile(BRACKETED);
  private static final Pattern UNIT = Pattern.compile(BRACKETED + "|" + COMPOUND);
  private static final Pattern NAME_AND_UNIT =
      Pattern.compile("(.{1,200}?)(?:\\h?(?:" + BRACKETED + ")|(?: / | in |, )" + COMPOUND + ")");
  private static final Pattern DASHES = Pattern.compile("[-\u2013\u2014]++");

  private Units() {}

  /** A header without the unit at its end: "a" for "a [mm]", "a (mm)" and "a / mm". */
  static String strip(String header) {
    boolean mayHaveUnit = header.endsWith("]") || header.endsWith(")") || header.contains(" ");
    if (!mayHaveUnit) {
      return header;
    }
    Matcher matcher = NAME_AND_UNIT.matcher(header);
    return matcher.matches() ? matcher.group(1) : header;
  }

  static boolean isBracketed(String cell) {
    return IN_BRACKETS.matcher(cell).matches() && !NumberLists.startsWithNumber(cell);
  }

  static boolean isUnit(String cell) {
    String text = Cells.trim(cell);
    return UNIT.matcher(text).matches()
        && !NumberLists.startsWithNumber(text)
        && !CsvRow.isMissingValue(text);
  }

  /** Whether a row of units could have this cell below a column that has none. */
  static boolean isNoUnit(String cell) {
    String text = Cells.trim(cell);
    return text.isEmpty() || DASHES.matcher(text).matches() || isBracketed(text);
  }

  /** Whether a row says of several columns that they have no unit, or underlines their names. */
  static boolean areDashes(List<String> cells) {
    return cells.stream().allMatch(Units::isNoUnit)
        && cells.stream().filter(cell -> DASHES.matcher(Cells.trim(cell)).matches()).count() > 1;
  }

  /** Whether a row holds units, and cannot be a header such as "m, s, t". */
  static boolean areClearlyUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> isUnit(cell) || isNoUnit(cell))
        && (cells.stream().anyMatch(Units::isUnit) || areDashes(cells))
        && (cells.stream().distinct().count() < cells.size()
            || cells.stream().anyMatch(cell -> !Cells.trim(cell).matches("\\p{L}\\d?|")));
  }
}
