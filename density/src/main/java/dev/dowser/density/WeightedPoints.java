package dev.dowser.density;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Points with a weight each. The arrays are shared, not copied: nobody may write to them. */
public final class WeightedPoints {
  private final Points points;
  private final double[] weights;
  private final double total;

  /** Wraps one weight for each point; none negative, with a positive and finite sum. */
  public WeightedPoints(Points points, double[] weights) {
    if (weights.length != points.size()) {
      throw new IllegalArgumentException("points and weights differ in number");
    }
    double sum = 0;
    for (double weight : weights) {
      if (weight < 0) {
        throw new IllegalArgumentException("a weight is negative: " + weight);
      }
      sum += weight;
    }
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new IllegalArgumentException("the weights sum to " + sum);
    }
    this.points = points;
    this.weights = weights;
    total = sum;
  }

  /** Points of equal weights that sum to 1. */
  public static WeightedPoints equally(Points points) {
    double[] weights = new double[points.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return new WeightedPoints(points, weights);
  }

  /** The points. */
  public Points points() {
    return points;
  }

  /** Their weights. */
  public double[] weights() {
    return weights;
  }

  /** The sum of the weights. */
  public double total() {
    return total;
  }

  /** The effective sample size, (Σ w)² / Σ w². */
  public double effectiveSize() {
    double squares = 0;
    for (double weight : weights) {
      squares += (weight / total) * (weight / total);
    }
    return 1 / squares;
  }

  /** Stratified resampling: at most {@code count} of the points, with the same total weight. */
  public WeightedPoints thinned(int count, long seed) {
    if (weights.length <= count) {
      return this;
    }
    SplittableRandom random = new SplittableRandom(seed);
    int[] chosen = new int[count];
    double[] shares = new double[count];
    double share = total / count;
    int kept = 0;
    int i = 0;
    double reached = weights[0];
    for (int stratum = 0; stratum < count; stratum++) {
      // Each stratum has its own offset: every k-th point of a Sobol sequence is far from uniform.
      double target = (stratum + random.nextDouble()) * share;
      while (reached <= target && i + 1 < weights.length) {
        reached += weights[++i];
      }
      if (kept == 0 || chosen[kept - 1] != i) {
        chosen[kept++] = i;
      }
      shares[kept - 1] += share;
    }
    return new WeightedPoints(
        points.select(Arrays.copyOf(chosen, kept)), Arrays.copyOf(shares, kept));
  }
}
