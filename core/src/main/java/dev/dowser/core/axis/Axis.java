package dev.dowser.core.axis;

/** One parameter's map to and from the unit interval. */
public interface Axis {
  /** Where a value lies; outside the interval if the value is outside the bounds. */
  double encode(Object value);

  /** The value at {@code u}, never outside the bounds. */
  Object decode(double u);

  /** The number of values, or 0 if the axis is continuous. */
  long levels();

  /** The place of the value at {@code u}. */
  double snap(double u);
}
