package dev.dowser.acquisition.weighted;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.InputPrior;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.weighting.LikelihoodRatio;
import java.util.Arrays;

/** The logarithm of how much a point matters, which may depend on the model's mean there. */
record PointWeight(InBulk inBulk, WithGradient withGradient) {
  static final PointWeight FLAT =
      new PointWeight(
          (points, means) -> new double[means.length],
          (x, mean, meanGradient, gradient) -> {
            Arrays.fill(gradient, 0);
            return 0;
          });

  @FunctionalInterface
  interface InBulk {
    double[] logAt(Points points, double[] means);
  }

  @FunctionalInterface
  interface WithGradient {
    double logAt(double[] x, double mean, double[] meanGradient, double[] gradient);
  }

  static PointWeight of(LikelihoodRatio ratio) {
    return new PointWeight(ratio::logAt, ratio::logAt);
  }

  static PointWeight of(GaussianMixture mixture) {
    return new PointWeight(
        (points, means) -> mixture.logDensities(points),
        (x, mean, meanGradient, gradient) -> mixture.logDensity(x, gradient));
  }

  static PointWeight of(InputPrior prior) {
    return new PointWeight(
        (points, means) -> prior.logDensities(points),
        (x, mean, meanGradient, gradient) -> prior.logDensity(x, gradient));
  }
}
