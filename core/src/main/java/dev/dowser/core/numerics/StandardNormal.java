package dev.dowser.core.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, accurate far into its tails and free of iteration. */
public final class StandardNormal {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_HALF_PI = Math.sqrt(Math.PI / 2);
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private StandardNormal() {}

  /** φ(z). */
  public static double density(double z) {
    return Math.exp(logDensity(z));
  }

  /** log φ(z). */
  public static double logDensity(double z) {
    return -z * z / 2 - LOG_ROOT_TWO_PI;
  }

  /** Φ(z). */
  public static double cdf(double z) {
    return Erfc.value(-z / ROOT_TWO) / 2;
  }

  /** log Φ(z), finite where Φ underflows. */
  public static double logCdf(double z) {
    return z < -1 ? Math.log(cdfOverDensity(z)) + logDensity(z) : Math.log1p(-cdf(-z));
  }

  /** Φ(z) / φ(z), accurate where both underflow. Its inverse is the slope of log Φ. */
  public static double cdfOverDensity(double z) {
    return ROOT_HALF_PI * Erfcx.value(-z / ROOT_TWO);
  }

  /** The z for which Φ(z) = p. */
  public static double quantile(double p) {
    return -ROOT_TWO * InverseErfc.value(2 * p);
  }
}
