package dev.dowser.core.floor;

/**
 * Lower limits on a predicted variance, on a model's standardised scale, by what it is used for.
 */
public final class VarianceFloor {
  /**
   * For a pointwise score, which takes its root or logarithm. This only has to be above 0, and is
   * tiny so that the scores of a converged search still differ.
   */
  public static final double POINTWISE = 1e-30;

  /**
   * For standardising a difference by its root. An sd of 1e-12 is above the rounding error of a
   * mean, which would otherwise decide a probability.
   */
  public static final double STANDARDIZING = 1e-24;

  /**
   * For dividing a squared covariance. Both are differences of numbers near 1, so below this their
   * ratio is mostly rounding error. A higher floor would hide real gains near observed points.
   */
  public static final double COVARIANCE_RATIO = 1e-13;

  private VarianceFloor() {}
}
