package dev.dowser.density;

import dev.dowser.core.plugin.Provider;

/** A way to estimate the density of one number, chosen by the option {@code estimator}. */
public interface DensityEstimator extends Provider {
  /** The name of the built-in one: a Gaussian kernel estimate with Scott's bandwidth. */
  String DEFAULT = "fft-kde";

  /**
   * The density that these values were drawn from. Neither array is kept or changed.
   *
   * @param values finite, and at least one
   * @param weights one for each value; none negative, with any positive sum
   */
  Density estimate(double[] values, double[] weights);
}
