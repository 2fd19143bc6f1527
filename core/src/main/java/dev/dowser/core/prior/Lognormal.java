package dev.dowser.core.prior;

/** A number whose natural logarithm is normal. */
public record Lognormal(Normal logarithm) implements Marginal {
  @Override
  public double logDensity(double x) {
    return x > 0 ? logarithm.logDensity(Math.log(x)) - Math.log(x) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return x > 0 ? (logarithm.logDensitySlope(Math.log(x)) - 1) / x : 0;
  }

  @Override
  public double cdf(double x) {
    return x > 0 ? logarithm.cdf(Math.log(x)) : 0;
  }

  @Override
  public double quantile(double p) {
    return Math.exp(logarithm.quantile(p));
  }

  @Override
  public double survival(double x) {
    return x > 0 ? logarithm.survival(Math.log(x)) : 1;
  }

  @Override
  public double score(double x) {
    return x > 0 ? (Math.log(x) - logarithm.mean()) / logarithm.sd() : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double inverseSurvival(double q) {
    return Math.exp(logarithm.inverseSurvival(q));
  }
}
