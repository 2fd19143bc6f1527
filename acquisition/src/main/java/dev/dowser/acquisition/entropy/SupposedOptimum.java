package dev.dowser.acquisition.entropy;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * The model, supposing that one point is the minimum: the function is higher at each of some rival
 * points, and at the candidate for the next run.
 */
final class SupposedOptimum {
  private static final double JITTER = 1e-10;

  private final JointCovariance.WithNodes nodes;
  private final double mean;
  private final double variance;
  private final double[] withGaps;
  private final double[] shrunkWithGaps;
  private final PositiveGaps gaps;

  /** The optimum is the last of {@code points}, and the others are its rivals. */
  SupposedOptimum(Model model, JointCovariance joint, Points points) {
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
      amongGaps[j][j] += slack(model.noiseVariance(points.row(j)));
    }
    gaps = new PositiveGaps(lessLast(means), amongGaps);
    shrunkWithGaps = gaps.shrunk(withGaps);
  }

  /** Covariances with the rivals and the optimum. */
  JointCovariance.WithNodes nodes() {
    return nodes;
  }

  /** What the supposition does at a candidate with these moments and these {@link #nodes}. */
  Effect at(double candidateMean, double candidateVariance, double[] covariances, double noise) {
    return new Effect(candidateMean, candidateVariance, covariances, noise);
  }

  /** The variance that f(x) loses, with its derivatives. */
  final class Effect {
    private final double[] shrunk;
    private final double gapVariance;
    private final double regression;
    private final Truncation cut;
    private final double varianceLost;

    // The candidate's own gap f(x) - f(optimum) is cut at 0 once, after the rivals' gaps.
    private Effect(double ownMean, double ownVariance, double[] covariances, double noise) {
      int size = withGaps.length;
      double[] c = lessLast(covariances);
      shrunk = gaps.shrunk(c);
      double toRivals = Vectors.dot(c, shrunk, size);
      double left = ownVariance - toRivals;
      double cross = covariances[size] - Vectors.dot(c, shrunkWithGaps, size);
      double optimumLeft = variance - Vectors.dot(withGaps, shrunkWithGaps, size);
      Vectors.addScaled(c, -1, withGaps, size);
      double gapMean = ownMean - mean + Vectors.dot(c, gaps.pull(), size);
      gapVariance = Math.max(0, left + optimumLeft - 2 * cross) + slack(noise);
      regression = (left - cross) / gapVariance;
      cut = Truncation.at(gapMean / Math.sqrt(gapVariance));
      varianceLost = toRivals + regression * regression * gapVariance * cut.varianceLost();
    }

    double varianceLost() {
      return varianceLost;
    }

    double byMean() {
      return regression * regression * Math.sqrt(gapVariance) * cut.varianceLostSlope();
    }

    double byVariance() {
      return 2 * regression * cut.varianceLost() + byGapVariance();
    }

    double[] byCovariances() {
      int size = withGaps.length;
      double byCross = -2 * (regression * cut.varianceLost() + byGapVariance());
      double[] weights = new double[size + 1];
      Vectors.addScaled(weights, 2 * (1 - byVariance()), shrunk, size);
      Vectors.addScaled(weights, -byCross, shrunkWithGaps, size);
      Vectors.addScaled(weights, byMean(), gaps.pull(), size);
      weights[size] = byCross - Arrays.stream(weights).sum();
      return weights;
    }

    private double byGapVariance() {
      return -regression
          * regression
          * (cut.varianceLost() + cut.u() * cut.varianceLostSlope() / 2);
    }
  }

  // Keeps a gap that is known exactly, or is all rounding error, from acting as an observation.
  private static double slack(double noise) {
    return JITTER + Math.min(noise, 1e3 * JITTER);
  }

  private static double[] lessLast(double[] values) {
    double[] differences = new double[values.length - 1];
    Arrays.setAll(differences, j -> values[j] - values[differences.length]);
    return differences;
  }
}
