package dev.dowser.core.axis;

/** Every real number in an interval. */
public record ContinuousAxis(Interval interval) implements Axis {
  @Override
  public double encode(Object value) {
    return interval.fraction(((Number) value).doubleValue());
  }

  @Override
  public Object decode(double u) {
    return interval.at(u);
  }

  @Override
  public long levels() {
    return 0;
  }

  @Override
  public double snap(double u) {
    return Math.max(0, Math.min(1, u));
  }
}
