package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.Collections;
import java.util.Map;

/** A value for each parameter of a space. {@link Space#point} makes one. */
public final class Point {
  private final Map<String, Object> values;

  Point(Map<String, Object> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /** The value of a numeric parameter. */
  public double real(String name) {
    if (value(name) instanceof Number number) {
      return number.doubleValue();
    }
    throw new InvalidInputException(name + " is not a number; read it with choice()");
  }

  /** The value of an integer parameter. */
  public int integer(String name) {
    if (value(name) instanceof Long whole) {
      return Math.toIntExact(whole);
    }
    throw new InvalidInputException(name + " is not an integer; read it with real() or choice()");
  }

  /** The value of a choice, as text. */
  public String choice(String name) {
    return value(name).toString();
  }

  /** Every value in the order of the space, whose parameters must all be numeric. */
  public double[] reals() {
    return values.keySet().stream().mapToDouble(this::real).toArray();
  }

  /** Every value by name, in the order of the space: a Double, Long, String or Boolean. */
  public Map<String, Object> values() {
    return values;
  }

  Object value(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw InvalidInputException.unknown("parameter", name, values.keySet());
    }
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Point point && values.equals(point.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
