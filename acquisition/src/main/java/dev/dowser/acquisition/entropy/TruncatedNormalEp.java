package dev.dowser.acquisition.entropy;

import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * Expectation propagation (Minka 2001) for jointly normal gaps that are all truncated to be above
 * 0. A variable whose covariances with the gaps are c then gains {@code c · meanWeights} in mean,
 * and two such variables lose {@code c · covarianceWeights c'} in covariance.
 */
final class TruncatedNormalEp {
  // Iteration ends at this count or below this change: time against convergence.
  private static final int MOST_SWEEPS = 20;
  private static final double TOLERANCE = 1e-3;

  // The share of each update that is taken: less converges more slowly, and oscillates less.
  private static final double DAMPING = 0.8;

  private final double[] priorMeans;
  private final double[][] priorCovariances;
  private final double[] meanWeights;
  private final double[][] covarianceWeights;
  private final double[] sitePrecisions;
  private final double[] siteShifts;

  TruncatedNormalEp(double[] means, double[][] covariances) {
    priorMeans = means;
    priorCovariances = covariances;
    meanWeights = new double[means.length];
    covarianceWeights = new double[means.length][means.length];
    sitePrecisions = new double[means.length];
    siteShifts = new double[means.length];
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      for (int gap = 0; gap < means.length; gap++) {
        change = Math.max(change, updateSite(gap));
      }
    }
  }

  /** Not a copy. */
  double[] meanWeights() {
    return meanWeights;
  }

  /** The product of {@code covarianceWeights} and {@code c}. */
  double[] shrunk(double[] c) {
    double[] product = new double[c.length];
    Vectors.addCombination(product, c, covarianceWeights, 0, c.length, c.length);
    return product;
  }

  // Matches one gap's moments, by a change of rank one. Returns how much that changed them.
  private double updateSite(int gap) {
    int size = meanWeights.length;
    double[] c = priorCovariances[gap];
    double[] direction = shrunk(c);
    double variance = c[gap] - Vectors.dot(c, direction, size);
    double mean = priorMeans[gap] + Vectors.dot(c, meanWeights, size);
    double cavityVariance = 1 / (1 / variance - sitePrecisions[gap]);
    if (!(variance > 0 && cavityVariance > 0 && Double.isFinite(cavityVariance))) {
      return 0;
    }
    double cavitySd = Math.sqrt(cavityVariance);
    double cavityMean = cavityVariance * (mean / variance - siteShifts[gap]);
    Truncation truncation = Truncation.at(cavityMean / cavitySd);
    double tiltedVariance = cavityVariance * (1 - truncation.varianceLost());
    double tiltedMean = cavityMean + cavitySd * truncation.shift();
    double morePrecision = DAMPING * (1 / tiltedVariance - 1 / variance);
    double moreShift = DAMPING * (tiltedMean / tiltedVariance - mean / variance);
    sitePrecisions[gap] += morePrecision;
    siteShifts[gap] += moreShift;

    Arrays.setAll(direction, j -> (j == gap ? 1 : 0) - direction[j]);
    double divisor = 1 + morePrecision * variance;
    double move = (moreShift - morePrecision * mean) / divisor;
    Vectors.addScaled(meanWeights, move, direction, size);
    for (int j = 0; j < size; j++) {
      Vectors.addScaled(
          covarianceWeights[j], morePrecision / divisor * direction[j], direction, size);
    }
    return Math.abs(morePrecision) * variance + Math.abs(move) * Math.sqrt(variance);
  }
}
