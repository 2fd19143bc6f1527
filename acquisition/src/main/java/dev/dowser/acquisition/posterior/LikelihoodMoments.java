package dev.dowser.acquisition.posterior;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The moments of the likelihood at one point under a model: its mean Φ(z), and its variance V.
 *
 * @param z (h - μ) / √spread
 * @param spread v + noise
 * @param share v / spread: the part of the spread that more runs could remove
 */
record LikelihoodMoments(double z, double spread, double share) {
  // Slopes in the share are infinite at 1.
  private static final double MOST_SHARE = 1 - 1e-12;

  static LikelihoodMoments of(double level, double mean, double variance, double noise) {
    double v = Math.max(variance, VarianceFloor.STANDARDIZING);
    return new LikelihoodMoments(
        (level - mean) / Math.sqrt(v + noise), v + noise, Math.min(v / (v + noise), MOST_SHARE));
  }

  static List<LikelihoodMoments> at(Points points, ApproximateLikelihood likelihood) {
    Predictions predictions = likelihood.model().predict(points);
    double level = likelihood.level();
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                of(
                    level,
                    predictions.means()[i],
                    predictions.variances()[i],
                    likelihood.model().noiseVariance(points.row(i))))
        .toList();
  }

  /** The logarithm of the likelihood's variance V. */
  double logVariance() {
    return LikelihoodVariance.log(z, share);
  }
}
