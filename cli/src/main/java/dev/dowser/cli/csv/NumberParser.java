package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file. "1,234" can mean two things, so it is read only as the file's
 * other numbers show, and refused where they don't.
 */
public final class NumberParser {
  // Fits any double written without an exponent, and keeps the patterns off long text.
  private static final int MAX_LENGTH = 400;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d++([.,])?\\d*+|([.,])\\d++)(?:[eEdD][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)([.,])\\d*+)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
  // Fortran drops the E from an exponent of three digits.
  private static final Pattern WITHOUT_E = Pattern.compile("([+-]?\\d?\\.\\d++)([+-][1-3]\\d\\d)");
  private static final String ZERO_EXPONENT = "E0";

  private final Consumer<String> notes;
  private boolean notedExponent;
  private final String defaultMark;
  private String decimalMarks = "";
  private String groupMarks = "";

  /** Spreadsheets put semicolons between cells where the comma is the decimal mark. */
  NumberParser(boolean betweenSemicolons, Consumer<String> notes) {
    this.notes = notes;
    defaultMark = betweenSemicolons ? "," : ".";
  }

  public static boolean isNumber(String cell) {
    String text = toAscii(cell);
    return PLAIN.matcher(text).matches()
        || GROUPED.matcher(text).matches()
        || WITHOUT_E.matcher(text).matches();
  }

  /** A number as text that reads the same whatever marks the file's other cells use. */
  static String unambiguous(double value) {
    BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
    String text =
        Math.abs(value) >= 1 && Math.abs(value) < 1e15
            ? shortest.toPlainString()
            : shortest.toString();
    return AMBIGUOUS.matcher(text).matches() ? text + ZERO_EXPONENT : text;
  }

  /** A cell without the exponent that {@link #unambiguous} may have added. */
  static String withoutZeroExponent(String cell) {
    String rest = cell.substring(0, Math.max(0, cell.length() - ZERO_EXPONENT.length()));
    return cell.endsWith(ZERO_EXPONENT) && AMBIGUOUS.matcher(rest).matches() ? rest : cell;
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
    double value = Double.parseDouble(canonical(cell));
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(BadFileException.quote(cell) + " is too large a number");
    }
    return value;
  }

  /** The digits of a cell's number, with a decimal point, no groups, and e before an exponent. */
  String canonical(String cell) {
    String text = toAscii(cell);
    Matcher ambiguous = AMBIGUOUS.matcher(text);
    Matcher grouped = GROUPED.matcher(text);
    if (ambiguous.matches()) {
      text = isDecimal(ambiguous.group(1), text) ? text : text.replace(ambiguous.group(1), "");
    } else if (grouped.matches()) {
      text = text.replace(grouped.group(1), "");
    } else if (!PLAIN.matcher(text).matches()) {
      text = withExponentLetter(text, cell);
    }
    return text.replace(',', '.').replace('d', 'e').replace('D', 'e').replace('E', 'e');
  }

  /** As {@link #canonical}, but empty for a cell that would be refused. */
  Optional<String> canonicalIfClear(String cell) {
    try {
      return isNumber(cell) ? Optional.of(canonical(cell)) : Optional.empty();
    } catch (InvalidInputException ambiguous) {
      return Optional.empty();
    }
  }

  private String withExponentLetter(String text, String cell) {
    Matcher fortran = WITHOUT_E.matcher(text);
    if (!fortran.matches()) {
      throw new InvalidInputException(whyNoNumber(Cells.trim(cell)));
    }
    String number = fortran.group(1) + "e" + fortran.group(2);
    if (!notedExponent) {
      notes.accept("'" + text + "' is read as Fortran writes " + number + ", and so are its like");
      notedExponent = true;
    }
    return number;
  }

  private static String whyNoNumber(String cell) {
    String quoted = BadFileException.quote(cell);
    if (cell.startsWith("=")) {
      return quoted
          + " is a formula without a saved value; open the file in a spreadsheet program, and save it again";
    }
    if (cell.matches("#[A-Z][A-Z/0_]*[!?]|#N/A")) {
      return quoted + " is a spreadsheet's error; mend the formula";
    }
    if (cell.matches("\\d{4}-\\d\\d-\\d\\d(T.*)?")) {
      return quoted
          + " is a date, and not a number; format the cell as a number, and type it again";
    }
    return (cell.isEmpty() ? "the cell is empty" : quoted + " is not a number")
        + "; write one such as 1.5 or 2e-3, without a unit";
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
        : Cells.trim(cell)
            .replace('\u2212', '-')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2009', ' ')
            .replace('\u2019', '\'');
  }
}
