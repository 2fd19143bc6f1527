package dev.dowser.acquisition.posterior;

import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a model knows of the likelihood Φ(z) at one point.
 *
 * @param z (h - μ) / √spread
 * @param spread v + noise
 * @param share v / spread: the part of the spread that more runs could remove
 */
record Doubt(double z, double spread, double share) {
  private static final double LEAST_VARIANCE = 1e-24;
  // Slopes in the share are infinite at 1.
  private static final double MOST_SHARE = 1 - 1e-12;

  static Doubt of(double level, double mean, double variance, double noise) {
    double v = Math.max(variance, LEAST_VARIANCE);
    return new Doubt(
        (level - mean) / Math.sqrt(v + noise), v + noise, Math.min(v / (v + noise), MOST_SHARE));
  }

  static List<Doubt> at(Points points, ApproximateLikelihood likelihood) {
    Predictions beliefs = likelihood.model().predict(points);
    double level = likelihood.level();
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                of(
                    level,
                    beliefs.means()[i],
                    beliefs.variances()[i],
                    likelihood.model().noiseVariance(points.row(i))))
        .toList();
  }

  /** The logarithm of the likelihood's variance V. */
  double logVariance() {
    return LikelihoodVariance.log(z, share);
  }
}
