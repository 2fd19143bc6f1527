package dev.dowser.core.constraint;

import org.jspecify.annotations.Nullable;

/**
 * A number that a constraint reads.
 *
 * @param name the parameter or output
 * @param choice if given, the number is 1 when the parameter has this value, and otherwise 0
 */
public record Term(String name, @Nullable String choice) {
  /** The number for a value of the parameter or output; NaN if there is none. */
  public double read(@Nullable Object value) {
    if (choice != null && value != null) {
      return choice.equals(value.toString()) ? 1 : 0;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
