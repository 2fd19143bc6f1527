package dev.dowser.cli.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.StringJoiner;

/** Numbers as a person reads them, alike in every locale. Data for programs is never rounded. */
public final class Figures {
  private static final int DIGITS = 6;

  private Figures() {}

  /** To six significant digits. */
  public static String of(double value) {
    return of(value, DIGITS);
  }

  /** To so many significant digits, without trailing zeros. */
  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < DIGITS
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** A probability, which rounding never turns from a near certainty into 1. */
  public static String probability(double probability) {
    double rest = 1 - probability;
    return rest > 0 && rest < 0.01 ? "1 - " + of(rest, 3) : of(probability, 3);
  }

  /**
   * Four digits, and further ones if a quantity is so far from 0 that its spread would not show.
   */
  public static int digitsToShow(double mean, double sd) {
    double further = sd > 0 ? Math.max(0, Math.log10(Math.abs(mean) / sd)) : 0;
    return (int) Math.min(15, 4 + further);
  }

  /** The usual digits, and further ones if these numbers would otherwise look alike. */
  public static int digitsToTellApart(DoubleSummaryStatistics numbers) {
    return Math.max(DIGITS, digitsToShow(numbers.getMin(), numbers.getMax() - numbers.getMin()));
  }

  /** Named values, as in "x = 0.5, solver = cg". */
  public static String of(Map<String, ?> values) {
    return of(values, DIGITS);
  }

  /** Named values, to so many digits. */
  public static String of(Map<String, ?> values, int digits) {
    StringJoiner text = new StringJoiner(", ");
    values.forEach(
        (name, value) ->
            text.add(name + " = " + (value instanceof Double real ? of(real, digits) : value)));
    return text.toString();
  }

  /** A count and its noun, as in "1 row" and "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
