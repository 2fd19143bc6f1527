package dev.dowser.core;

import dev.dowser.core.constraint.Activation;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A value for each active parameter of a space. {@link Space#point} makes one. */
public final class Point {
  private final Set<String> names;
  private final Map<String, Object> values;

  /** From every parameter's value, or {@link Activation#INACTIVE}. */
  Point(Map<String, Object> all) {
    names = all.keySet();
    Map<String, Object> active = all;
    if (all.containsValue(Activation.INACTIVE)) {
      active = new LinkedHashMap<>(all);
      active.values().removeIf(Activation.INACTIVE::equals);
    }
    values = Collections.unmodifiableMap(active);
  }

  /**
   * Whether a parameter has a value here, as all do but {@linkplain Parameter#when inactive} ones.
   */
  public boolean has(String name) {
    if (!names.contains(name)) {
      throw InvalidInputException.unknown("parameter", name, names);
    }
    return values.containsKey(name);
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

  /** Every value in the order of the space, whose parameters must all be numeric and active. */
  public double[] reals() {
    return names.stream().mapToDouble(this::real).toArray();
  }

  /**
   * Every active parameter's value by name, in the order of the space: a Double, Long, String or
   * Boolean.
   */
  public Map<String, Object> values() {
    return values;
  }

  Object value(String name) {
    if (!has(name)) {
      throw new InvalidInputException(
          "%s is inactive at %s; ask has(\"%s\") before reading it".formatted(name, this, name));
    }
    return Objects.requireNonNull(values.get(name));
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
