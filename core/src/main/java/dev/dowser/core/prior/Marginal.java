package dev.dowser.core.prior;

/** A continuous distribution of one number. */
public interface Marginal {
  /** The log of the density. */
  double logDensity(double x);

  /** The derivative of {@link #logDensity}. */
  double logDensitySlope(double x);

  /** The probability of at most {@code x}. */
  double cdf(double x);

  /** The inverse of {@link #cdf}. */
  double quantile(double p);

  /** The uniform distribution on the unit interval. */
  Marginal UNIT = new Uniform();
}
