package dev.dowser.analysis;

/**
 * A point estimate with its 95% interval.
 *
 * @param value the estimate
 * @param low the interval's lower end, at most {@code value}
 * @param high its upper end, at least {@code value}
 */
public record Estimate(double value, double low, double high) {
  /** The interval that holds {@code value} and the middle 95% of the draws. */
  static Estimate around(double value, double[] draws) {
    EmpiricalDistribution spread = EmpiricalDistribution.of(draws);
    return new Estimate(
        value, Math.min(value, spread.quantile(0.025)), Math.max(value, spread.quantile(0.975)));
  }
}
