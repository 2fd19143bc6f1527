package dev.dowser.core.axis;

/** A range of numbers laid over the unit interval, evenly or evenly in its logarithm. */
public record Interval(double low, double high, boolean logarithmic) {
  /** Where {@code value} lies. */
  public double fraction(double value) {
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / logWidth()
        : (value - low) / (high - low);
  }

  /** The number at {@code u}: exactly a bound at either end, and never past one. */
  public double at(double u) {
    if (u <= 0 || u >= 1) {
      return u <= 0 ? low : high;
    }
    double value = logarithmic ? Math.exp(Math.log(low) + u * logWidth()) : low + u * (high - low);
    return Math.max(low, Math.min(high, value));
  }

  /** How fast the number grows with the fraction, at {@code value}. */
  public double slope(double value) {
    return logarithmic ? value * logWidth() : high - low;
  }

  /** How fast the log of {@link #slope} grows with the fraction. */
  public double logSlopeGrowth() {
    return logarithmic ? logWidth() : 0;
  }

  private double logWidth() {
    return Math.log(high) - Math.log(low);
  }
}
