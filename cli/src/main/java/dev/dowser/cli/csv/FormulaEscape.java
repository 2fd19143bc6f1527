package dev.dowser.cli.csv;

/**
 * Prevents CSV injection: a leading apostrophe keeps a spreadsheet from running text as a formula.
 */
final class FormulaEscape {
  private static final String FORMULA_PREFIXES = "=+-@\t\r\n'";

  private FormulaEscape() {}

  static String add(String text) {
    return needsEscape(text) ? "'" + text : text;
  }

  static String remove(String cell) {
    return cell.startsWith("'") && needsEscape(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsEscape(String text) {
    return hasFormulaPrefix(text) || hasFormulaPrefix(text.stripLeading());
  }

  private static boolean hasFormulaPrefix(String text) {
    return !text.isEmpty() && FORMULA_PREFIXES.indexOf(text.charAt(0)) >= 0;
  }
}
