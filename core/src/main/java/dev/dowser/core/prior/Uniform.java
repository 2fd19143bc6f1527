package dev.dowser.core.prior;

/** Even between two bounds. */
public record Uniform(double low, double high) implements Marginal {
  @Override
  public double logDensity(double x) {
    return -Math.log(high - low);
  }

  @Override
  public double logDensitySlope(double x) {
    return 0;
  }

  @Override
  public double cdf(double x) {
    return Math.max(0, Math.min(1, (x - low) / (high - low)));
  }

  @Override
  public double quantile(double p) {
    return low + p * (high - low);
  }
}
