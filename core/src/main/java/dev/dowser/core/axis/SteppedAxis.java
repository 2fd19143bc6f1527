package dev.dowser.core.axis;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The values low, low + step, and so on. Each owns the half step on either side of it. */
public final class SteppedAxis implements DiscreteAxis {
  private final double low;
  private final double step;
  private final boolean whole;
  private final long levels;
  private final Interval interval;

  /** The values up to {@code high}; they decode to longs if {@code whole}. */
  public SteppedAxis(double low, double high, double step, boolean logarithmic, boolean whole) {
    this.low = low;
    this.step = step;
    this.whole = whole;
    BigDecimal span = BigDecimal.valueOf(high).subtract(BigDecimal.valueOf(low));
    levels = span.divide(BigDecimal.valueOf(step), 0, RoundingMode.FLOOR).longValueExact() + 1;
    double start = logarithmic ? Math.max(low - step / 2, low / 2) : low - step / 2;
    interval = new Interval(start, valueAt(levels - 1) + step / 2, logarithmic);
  }

  /** The range that the cells cover. */
  public Interval interval() {
    return interval;
  }

  @Override
  public double encode(Object value) {
    // A value on a step gets that step's very place, so that equal points compare equal.
    double number = ((Number) value).doubleValue();
    double steps = (number - low) / step;
    long index = Math.round(steps);
    boolean onStep = index >= 0 && index < levels && Math.abs(steps - (double) index) < 1e-6;
    return onStep ? placeOf(index) : interval.fraction(number);
  }

  @Override
  public Object decode(double u) {
    double value = valueAt(indexAt(u));
    if (whole) {
      return (long) value;
    }
    return value;
  }

  @Override
  public long levels() {
    return levels;
  }

  @Override
  public double placeOf(long index) {
    return interval.fraction(low + step * (double) index);
  }

  @Override
  public long indexAt(double u) {
    return Math.max(0, Math.min(levels - 1, Math.round((interval.at(u) - low) / step)));
  }

  // In decimal, so that steps of 0.1 reach 0.3 and not 0.30000000000000004.
  private double valueAt(long index) {
    if (whole) {
      return low + step * (double) index;
    }
    BigDecimal offset = BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(index));
    return BigDecimal.valueOf(low).add(offset).doubleValue();
  }
}
