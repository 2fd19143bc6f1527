package dev.dowser.acquisition.entropy;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * The model, conditioned on one point being the minimum: the function is higher at each of some
 * comparison points, and at the candidate for the next run.
 */
final class ConditionedOnOptimum {
  // More is safer against rounding, and weakens the conditioning near the optimum.
  private static final double JITTER = 1e-10;

  private final JointCovariance.WithNodes nodes;
  private final double mean;
  private final double variance;
  private final double[] withGaps;
  private final double[] shrunkWithGaps;
  private final TruncatedNormalEp gaps;

  /** The optimum is the last of {@code points}, and the others are the comparison points. */
  ConditionedOnOptimum(Model model, JointCovariance joint, Points points) {
    nodes = joint.covarianceWith(points);
    int last = points.size() - 1;
    double[] means = model.means(points);
    double[][] covariances = nodes.at(points);
    mean = means[last];
    variance = covariances[last][last];
    withGaps = lessLast(covariances[last]);
    double[][] amongGaps = new double[last][];
    for (int j = 0; j < last; j++) {
      amongGaps[j] = lessLast(covariances[j]);
      Vectors.addScaled(amongGaps[j], -1, withGaps, last);
      amongGaps[j][j] += jitter(model.noiseVariance(points.row(j)));
    }
    gaps = new TruncatedNormalEp(lessLast(means), amongGaps);
    shrunkWithGaps = gaps.shrunk(withGaps);
  }

  /** Covariances with the comparison points and the optimum. */
  JointCovariance.WithNodes nodes() {
    return nodes;
  }

  /** What the conditioning does at a candidate with these moments and these {@link #nodes}. */
  Effect at(double candidateMean, double candidateVariance, double[] covariances, double noise) {
    return new Effect(candidateMean, candidateVariance, covariances, noise);
  }

  /** The variance that f(x) loses, with its derivatives. */
  final class Effect {
    private final double[] shrunk;
    private final double gapVariance;
    private final double regression;
    private final Truncation truncation;
    private final double varianceLost;

    // The candidate's own gap f(x) - f(optimum) is truncated at 0 once, after the other gaps.
    private Effect(double ownMean, double ownVariance, double[] covariances, double noise) {
      int size = withGaps.length;
      double[] c = lessLast(covariances);
      shrunk = gaps.shrunk(c);
      double lostToGaps = Vectors.dot(c, shrunk, size);
      double left = ownVariance - lostToGaps;
      double cross = covariances[size] - Vectors.dot(c, shrunkWithGaps, size);
      double optimumLeft = variance - Vectors.dot(withGaps, shrunkWithGaps, size);
      Vectors.addScaled(c, -1, withGaps, size);
      double gapMean = ownMean - mean + Vectors.dot(c, gaps.meanWeights(), size);
      gapVariance = Math.max(0, left + optimumLeft - 2 * cross) + jitter(noise);
      regression = (left - cross) / gapVariance;
      truncation = Truncation.at(gapMean / Math.sqrt(gapVariance));
      varianceLost = lostToGaps + regression * regression * gapVariance * truncation.varianceLost();
    }

    double varianceLost() {
      return varianceLost;
    }

    double byMean() {
      return regression * regression * Math.sqrt(gapVariance) * truncation.varianceLostSlope();
    }

    double byVariance() {
      return 2 * regression * truncation.varianceLost() + byGapVariance();
    }

    double[] byCovariances() {
      int size = withGaps.length;
      double byCross = -2 * (regression * truncation.varianceLost() + byGapVariance());
      double[] weights = new double[size + 1];
      Vectors.addScaled(weights, 2 * (1 - byVariance()), shrunk, size);
      Vectors.addScaled(weights, -byCross, shrunkWithGaps, size);
      Vectors.addScaled(weights, byMean(), gaps.meanWeights(), size);
      weights[size] = byCross - Arrays.stream(weights).sum();
      return weights;
    }

    private double byGapVariance() {
      return -regression
          * regression
          * (truncation.varianceLost() + truncation.u() * truncation.varianceLostSlope() / 2);
    }
  }

  // Keeps a gap that is known exactly, or is all rounding error, from acting as an observation.
  private static double jitter(double noise) {
    return JITTER + Math.min(noise, 1e3 * JITTER);
  }

  private static double[] lessLast(double[] values) {
    double[] differences = new double[values.length - 1];
    Arrays.setAll(differences, j -> values[j] - values[differences.length]);
    return differences;
  }
}
