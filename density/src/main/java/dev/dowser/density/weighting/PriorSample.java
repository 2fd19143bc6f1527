package dev.dowser.density.weighting;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;

/**
 * A multiple importance sample of the prior, far tails included. Uniform points miss a concentrated
 * prior and the prior's own points miss its tails, so half are drawn from each, and every point
 * weighs the prior's density over the average of the two (Veach and Guibas 1995).
 */
public final class PriorSample {
  // Fixed-point iterations of bridge sampling: each is one more pass over the sample.
  private static final int BRIDGE_STEPS = 8;

  private PriorSample() {}

  /** Up to {@code count} valid points, whose weights sum to 1. */
  public static WeightedPoints draw(Domain domain, int count, long seed) {
    long uniformSeed = Seeds.derive(seed, "uniform");
    if (domain.prior().isUniform()) {
      return WeightedPoints.equally(domain.spread(count, uniformSeed));
    }
    Points priorPoints = domain.samplePrior(count - count / 2, Seeds.derive(seed, "prior"));
    Points points = priorPoints.plus(domain.spread(count / 2, uniformSeed));
    double[] logs = domain.prior().logDensities(points);
    double[] weights = new double[logs.length];
    Arrays.setAll(weights, i -> Math.exp(Math.max(-300, Math.min(300, logs[i]))));
    double balance = balance(weights, priorPoints.size());
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= weights[i] + balance;
      total += weights[i];
    }
    Vectors.scale(weights, 1 / total, weights.length);
    return new WeightedPoints(points, weights);
  }

  // Constraints cut unknown, unequal shares from the two distributions. Bridge sampling (Meng and
  // Wong 1996) finds the density at which a point is as likely to have come from either.
  private static double balance(double[] densities, int fromPrior) {
    double balance = 1;
    for (int step = 0; step < BRIDGE_STEPS; step++) {
      double priorAsUniform = Double.MIN_NORMAL;
      double uniformAsPrior = Double.MIN_NORMAL;
      for (int i = 0; i < densities.length; i++) {
        if (i < fromPrior) {
          priorAsUniform += balance / (densities[i] + balance);
        } else {
          uniformAsPrior += densities[i] / (densities[i] + balance);
        }
      }
      balance *= Math.max(0.1, Math.min(10, uniformAsPrior / priorAsUniform));
    }
    return balance;
  }
}
