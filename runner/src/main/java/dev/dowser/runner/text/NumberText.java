package dev.dowser.runner.text;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as C, Fortran, Python and their like print them. */
public final class NumberText {
  // Fortran drops the letter from a three-digit exponent: 1.0-100.
  private static final Pattern FINITE =
      Pattern.compile(
          "([+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[edq]([+-]?+\\d++)|([+-][1-3]\\d\\d))?+",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "[+-]?+(?:(inf|infinity|1\\.#inf0*+)|nan(?:\\(\\w*+\\))?+|1\\.#(?:ind|qnan)0*+)",
          Pattern.CASE_INSENSITIVE);

  private NumberText() {}

  /** The number that is the whole of {@code text}, which may be NaN or infinite. */
  public static OptionalDouble parse(String text) {
    String word = text.strip();
    Matcher finite = FINITE.matcher(word);
    if (finite.matches()) {
      String digits = finite.group(1);
      String bareExponent = finite.group(3);
      if (bareExponent != null && !digits.contains(".")) {
        return OptionalDouble.empty();
      }
      String exponent = bareExponent != null ? bareExponent : finite.group(2);
      return OptionalDouble.of(
          Double.parseDouble(exponent == null ? digits : digits + "e" + exponent));
    }
    Matcher other = NOT_FINITE.matcher(word);
    if (!other.matches()) {
      return OptionalDouble.empty();
    }
    double infinity = word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return OptionalDouble.of(other.group(1) == null ? Double.NaN : infinity);
  }
}
