package dev.dowser.core.model;

/**
 * The predictive mean and variance of one value.
 *
 * @param mean its expectation
 * @param variance its variance
 */
public record Moments(double mean, double variance) {
  /** The standard deviation. */
  public double sd() {
    return Math.sqrt(variance);
  }
}
