package dev.dowser.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** The one spelling of numbers for people, alike in every locale: 0.25, 10000, 3.1e-9 and 2e7. */
public final class Decimals {
  private static final int LOWEST_PLAIN_EXPONENT = -4;
  private static final int HIGHEST_PLAIN_EXPONENT = 5;
  private static final int DIGITS_OF_A_DOUBLE = 17;

  private static final Pattern JAVA_DECIMAL =
      Pattern.compile("(?<![\\w.])\\d+\\.\\d+(E-?\\d+)?(?![\\w.])");

  private Decimals() {}

  /** To so many significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= LOWEST_PLAIN_EXPONENT && exponent <= HIGHEST_PLAIN_EXPONENT
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** With every digit, for a number that the user gave. */
  public static String exact(double value) {
    return rounded(value, DIGITS_OF_A_DOUBLE);
  }

  /** Text that Java or a provider wrote, with numbers such as 1.0E-9 and 2.0 as 1e-9 and 2. */
  public static String respell(String text) {
    return JAVA_DECIMAL
        .matcher(text)
        .replaceAll(number -> exact(Double.parseDouble(number.group())));
  }
}
