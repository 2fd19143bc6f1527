package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file. "1,234" can mean two things, so it is read only as the file's
 * other numbers show, and refused where they don't.
 */
final class NumberParser {
  // Fits any double written without an exponent, and keeps the patterns off long text.
  private static final int MAX_LENGTH = 400;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d++([.,])?\\d*+|([.,])\\d++)(?:[eEdD][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)([.,])\\d*+)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");

  private final String defaultMark;
  private String decimalMarks = "";
  private String groupMarks = "";

  /** Spreadsheets put semicolons between cells where the comma is the decimal mark. */
  NumberParser(boolean betweenSemicolons) {
    defaultMark = betweenSemicolons ? "," : ".";
  }

  static boolean isNumber(String cell) {
    String text = toAscii(cell);
    return PLAIN.matcher(text).matches() || GROUPED.matcher(text).matches();
  }

  /** Learns from a cell which marks this file uses. */
  void observe(String cell) {
    String text = toAscii(cell);
    if (AMBIGUOUS.matcher(text).matches()) {
      return;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      groupMarks = with(groupMarks, grouped.group(1));
      decimalMarks = with(decimalMarks, grouped.group(2) == null ? "" : grouped.group(2));
    } else if (PLAIN.matcher(text).matches()) {
      decimalMarks = with(decimalMarks, text.contains(",") ? "," : text.contains(".") ? "." : "");
    }
  }

  /** The finite number in a cell. */
  double read(String cell) {
    String text = toAscii(cell);
    Matcher ambiguous = AMBIGUOUS.matcher(text);
    Matcher grouped = GROUPED.matcher(text);
    if (ambiguous.matches()) {
      text = isDecimal(ambiguous.group(1), text) ? text : text.replace(ambiguous.group(1), "");
    } else if (grouped.matches()) {
      text = text.replace(grouped.group(1), "");
    } else if (!PLAIN.matcher(text).matches()) {
      throw new InvalidInputException(
          (text.isEmpty() ? "the cell is empty" : BadFileException.quote(cell) + " is not a number")
              + "; write one such as 1.5 or 2e-3, without a unit");
    }
    double value = Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(BadFileException.quote(cell) + " is too large a number");
    }
    return value;
  }

  private boolean isDecimal(String mark, String text) {
    boolean marksDecimals = decimalMarks.contains(mark);
    boolean marksGroups = groupMarks.contains(mark);
    if (marksGroups && !marksDecimals) {
      return false;
    }
    boolean usual = mark.equals(defaultMark);
    if (!marksGroups && (decimalMarks.equals(mark) || (decimalMarks.isEmpty() && usual))) {
      return true;
    }
    throw new InvalidInputException(
        "'%s' could mean %s0 or %s; write one of those, and use one decimal mark throughout"
            .formatted(text, text, text.replace(mark, "")));
  }

  private static String with(String marks, String mark) {
    return marks.contains(mark) ? marks : marks + mark;
  }

  // Typographic minus signs, and the spaces and apostrophes that locales put between thousands.
  private static String toAscii(String cell) {
    return cell.length() > MAX_LENGTH
        ? "?"
        : Header.trim(cell)
            .replace('\u2212', '-')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2009', ' ')
            .replace('\u2019', '\'');
  }
}
