package dev.dowser.density.weighting;

import dev.dowser.core.simd.Vectors;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.MixtureFitter;
import dev.dowser.density.WeightedPoints;

/**
 * Chooses how many components a mixture has: the count with the least -2 log L + penalty × free
 * parameters, where the sample counts as its {@link WeightedPoints#effectiveSize} n.
 */
public enum InformationCriterion {
  /** Akaike's: the penalty is 2. */
  AIC,
  /** Schwarz's: the penalty is log n. */
  BIC;

  /**
   * The best fit of up to {@code most} components. The search ends when two more do not lower the
   * criterion.
   */
  public GaussianMixture choose(MixtureFitter fitter, WeightedPoints sample, int most, long seed) {
    GaussianMixture best = fitter.fit(sample, 1, seed);
    double least = of(best, sample);
    for (int count = 2; count <= Math.min(most, best.components().size() + 2); count++) {
      GaussianMixture mixture = fitter.fit(sample, count, seed);
      double value = of(mixture, sample);
      if (value < least) {
        best = mixture;
        least = value;
      }
    }
    return best;
  }

  private double of(GaussianMixture mixture, WeightedPoints sample) {
    double n = sample.effectiveSize();
    double[] logs = mixture.logDensities(sample.points());
    double logLikelihood = n * Vectors.dot(logs, sample.weights(), logs.length) / sample.total();
    int d = sample.points().dimension();
    double parameters = mixture.components().size() * (1 + d + d * (d + 1) / 2.0) - 1;
    return -2 * logLikelihood + (this == AIC ? 2 : Math.log(n)) * parameters;
  }
}
