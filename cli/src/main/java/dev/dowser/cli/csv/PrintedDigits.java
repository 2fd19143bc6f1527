package dev.dowser.cli.csv;

/**
 * Infers how finely the numbers of one column were printed. Spreadsheets drop trailing zeros, so a
 * short number is taken to be as precise as the column's longest: 0.5 above 0.123456 is 0.500000.
 */
final class PrintedDigits {
  // Fewer would accept coarser files, and take more numbers typed by hand for rounded ones.
  private static final int MIN_DIGITS_OF_ROUNDED_COLUMN = 3;
  // A spreadsheet fits numbers to a width, so their digits vary; this many speak for themselves.
  private static final int MIN_DIGITS_OF_ROUNDED_NUMBER = 4;
  // Spreadsheets cut a number after 15 digits, and fast parsers err in the last bits.
  private static final double RELATIVE_ERROR = 1e-14;

  private int mostWritten;
  private int mostSignificant;
  private double finestPlace = Double.POSITIVE_INFINITY;

  /**
   * The digits of one number.
   *
   * @param written those before any exponent
   * @param significant those from the first that is not 0
   * @param trailingZeros the zeros that end these
   * @param lastPlace the power of ten of the last
   */
  private record Digits(int written, int significant, int trailingZeros, double lastPlace) {
    static Digits of(String number) {
      int exponent = number.indexOf('e');
      int end = exponent < 0 ? number.length() : exponent;
      int point = number.indexOf('.');
      int written = 0;
      int significant = 0;
      int zeros = 0;
      for (int i = 0; i < end; i++) {
        char digit = number.charAt(i);
        if (digit >= '0' && digit <= '9') {
          written++;
          significant += significant > 0 || digit != '0' ? 1 : 0;
          zeros = significant > 0 && digit == '0' ? zeros + 1 : 0;
        }
      }
      double power = exponent < 0 ? 0 : Double.parseDouble(number.substring(exponent + 1));
      return new Digits(written, significant, zeros, power - (point < 0 ? 0 : end - point - 1));
    }
  }

  /** Whether a number is long enough to have been rounded, and could be this value's rounding. */
  static boolean couldBe(String number, double value) {
    Digits digits = Digits.of(number);
    return digits.significant() >= MIN_DIGITS_OF_ROUNDED_NUMBER
        && Math.abs(Double.parseDouble(number) - value) <= error(number, digits.lastPlace());
  }

  /** Takes in a number as {@link NumberParser#canonical} gives it. */
  void observe(String number) {
    Digits digits = Digits.of(number);
    mostWritten = Math.max(mostWritten, digits.written());
    mostSignificant = Math.max(mostSignificant, digits.significant());
    finestPlace = Math.min(finestPlace, digits.lastPlace());
  }

  /** How far printing may have moved one of the observed numbers. */
  double rounding(String number) {
    if (mostWritten < MIN_DIGITS_OF_ROUNDED_COLUMN) {
      return 0;
    }
    Digits digits = Digits.of(number);
    double place = digits.lastPlace();
    if (digits.significant() == 0) {
      place = finestPlace;
    } else if (digits.significant() - digits.trailingZeros() < MIN_DIGITS_OF_ROUNDED_NUMBER) {
      // The column may have a fixed number of decimals, or of significant digits.
      place = Math.max(finestPlace, place + digits.significant() - mostSignificant);
    }
    return error(number, place);
  }

  private static double error(String number, double lastPlace) {
    return Math.pow(10, lastPlace) / 2 + RELATIVE_ERROR * Math.abs(Double.parseDouble(number));
  }
}
