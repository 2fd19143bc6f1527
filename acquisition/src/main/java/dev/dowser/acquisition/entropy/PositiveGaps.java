package dev.dowser.acquisition.entropy;

import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * Jointly normal gaps, once all are known to be above 0, as approximated by expectation propagation
 * (Minka 2001). A variable whose covariances with the gaps are c then gains {@code c · pull} in
 * mean, and two such variables lose {@code c · shrink c'} in covariance.
 */
final class PositiveGaps {
  private static final int SWEEPS = 20;
  private static final double SETTLED = 1e-3;
  private static final double DAMPING = 0.8;

  private final double[] priorMeans;
  private final double[][] priorCovariances;
  private final double[] pull;
  private final double[][] shrink;
  private final double[] sitePrecisions;
  private final double[] siteShifts;

  PositiveGaps(double[] means, double[][] covariances) {
    priorMeans = means;
    priorCovariances = covariances;
    pull = new double[means.length];
    shrink = new double[means.length][means.length];
    sitePrecisions = new double[means.length];
    siteShifts = new double[means.length];
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && change > SETTLED; sweep++) {
      change = 0;
      for (int gap = 0; gap < means.length; gap++) {
        change = Math.max(change, refine(gap));
      }
    }
  }

  /** Not a copy. */
  double[] pull() {
    return pull;
  }

  /** The product of {@code shrink} and {@code c}. */
  double[] shrunk(double[] c) {
    double[] product = new double[c.length];
    Vectors.addCombination(product, c, shrink, 0, c.length, c.length);
    return product;
  }

  // Matches one gap's moments, by a change of rank one. Returns how much that changed them.
  private double refine(int gap) {
    int size = pull.length;
    double[] c = priorCovariances[gap];
    double[] direction = shrunk(c);
    double variance = c[gap] - Vectors.dot(c, direction, size);
    double mean = priorMeans[gap] + Vectors.dot(c, pull, size);
    double cavityVariance = 1 / (1 / variance - sitePrecisions[gap]);
    if (!(variance > 0 && cavityVariance > 0 && Double.isFinite(cavityVariance))) {
      return 0;
    }
    double cavitySd = Math.sqrt(cavityVariance);
    double cavityMean = cavityVariance * (mean / variance - siteShifts[gap]);
    Truncation cut = Truncation.at(cavityMean / cavitySd);
    double tiltedVariance = cavityVariance * (1 - cut.varianceLost());
    double tiltedMean = cavityMean + cavitySd * cut.shift();
    double morePrecision = DAMPING * (1 / tiltedVariance - 1 / variance);
    double moreShift = DAMPING * (tiltedMean / tiltedVariance - mean / variance);
    sitePrecisions[gap] += morePrecision;
    siteShifts[gap] += moreShift;

    Arrays.setAll(direction, j -> (j == gap ? 1 : 0) - direction[j]);
    double divisor = 1 + morePrecision * variance;
    double move = (moreShift - morePrecision * mean) / divisor;
    Vectors.addScaled(pull, move, direction, size);
    for (int j = 0; j < size; j++) {
      Vectors.addScaled(shrink[j], morePrecision / divisor * direction[j], direction, size);
    }
    return Math.abs(morePrecision) * variance + Math.abs(move) * Math.sqrt(variance);
  }
}
