package dev.dowser.cli.csv;

/** Keeps text from running as a formula in a spreadsheet, by an apostrophe that reading removes. */
final class FormulaGuard {
  private static final String RISKY_STARTS = "=+-@\t\r\n'";

  private FormulaGuard() {}

  static String add(String text) {
    return isRisky(text) ? "'" + text : text;
  }

  static String remove(String cell) {
    return cell.startsWith("'") && isRisky(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean isRisky(String text) {
    return startsRiskily(text) || startsRiskily(text.stripLeading());
  }

  private static boolean startsRiskily(String text) {
    return !text.isEmpty() && RISKY_STARTS.indexOf(text.charAt(0)) >= 0;
  }
}
