package dev.dowser.density;

/** The probability density of one number. Immutable and thread-safe. */
public interface Density {
  /** The density at {@code y}; never negative. */
  double at(double y);

  /** The derivative of {@link #at}. */
  double slope(double y);
}
