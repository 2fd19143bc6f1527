package dev.dowser.density;

import dev.dowser.core.plugin.Provider;

/**
 * A way to fit Gaussian mixtures, chosen by the option {@code fitter}. A fitted mixture has a total
 * weight of 1, and the same arguments give the same one.
 */
public interface MixtureFitter extends Provider {
  /** The name of the built-in one: expectation-maximisation with full covariances. */
  String DEFAULT = "em";

  /** A mixture of this many components, or fewer if the sample has no use for them all. */
  GaussianMixture fit(WeightedPoints sample, int components, long seed);
}
