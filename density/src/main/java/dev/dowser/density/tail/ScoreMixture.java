package dev.dowser.density.tail;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.em.Clusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A distribution to draw normal scores from: a mixture of normals with independent axes. */
final class ScoreMixture {
  private static final int CLUSTERS = 8;
  // A proposal narrower than its target gives wild weights, so a fitted variance is widened.
  private static final double WIDENING = 1.5;
  private static final double LEAST_VARIANCE = 1e-10;

  private final List<Part> parts;

  private static final class Part {
    final double share;
    final double[] mean;
    final double[] sd;

    Part(double share, double[] mean, double[] sd) {
      this.share = share;
      this.mean = mean;
      this.sd = sd;
    }
  }

  private ScoreMixture(List<Part> parts) {
    this.parts = parts;
  }

  /** Scores round 0 with this standard deviation: the prior itself if it is 1. */
  static ScoreMixture centred(int dimension, double sd) {
    return new ScoreMixture(List.of(new Part(1, new double[dimension], filled(dimension, sd))));
  }

  /**
   * Two normals on each cluster of a sample. One has the prior's spread, which bounds the weights
   * beyond any smooth boundary, and one the cluster's own, for islands and shells.
   */
  static ScoreMixture covering(WeightedPoints scores, long seed) {
    int dimension = scores.points().dimension();
    List<Part> parts = new ArrayList<>();
    for (double[] weights : Clusters.shares(scores, CLUSTERS, seed)) {
      double mass = Arrays.stream(weights).sum();
      if (mass > 0) {
        double[] mean = new double[dimension];
        double[] sd = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
          double[] z = scores.points().column(axis);
          mean[axis] = Vectors.dot(z, weights, z.length) / mass;
          double variance = 0;
          for (int i = 0; i < z.length; i++) {
            variance += weights[i] / mass * (z[i] - mean[axis]) * (z[i] - mean[axis]);
          }
          boolean likePrior = variance > 1 / WIDENING / WIDENING && variance < WIDENING;
          sd[axis] = likePrior ? 1 : Math.sqrt(WIDENING * variance + LEAST_VARIANCE);
        }
        parts.add(new Part(mass / scores.total() / 2, mean, filled(dimension, 1)));
        parts.add(new Part(mass / scores.total() / 2, mean, sd));
      }
    }
    return new ScoreMixture(parts);
  }

  /** This mixture, with {@code share} of its draws handed to another. */
  ScoreMixture mixedWith(ScoreMixture other, double share) {
    List<Part> both = new ArrayList<>();
    parts.forEach(part -> both.add(new Part(part.share * (1 - share), part.mean, part.sd)));
    other.parts.forEach(part -> both.add(new Part(part.share * share, part.mean, part.sd)));
    return new ScoreMixture(both);
  }

  /** Evenly spread scores, each weighing the prior's density over this one's, over the count. */
  WeightedPoints draw(int count, long seed) {
    int dimension = parts.get(0).mean.length;
    Points uniform = Designs.sobol(count, dimension + 1, seed);
    double[][] z = new double[dimension][count];
    for (int i = 0; i < count; i++) {
      Part part = pick(uniform.column(0)[i]);
      for (int axis = 0; axis < dimension; axis++) {
        double standard = StandardNormal.quantile(uniform.column(axis + 1)[i]);
        z[axis][i] = part.mean[axis] + part.sd[axis] * standard;
      }
    }
    double[] fromOrigin = squaredDistances(z, new double[dimension], filled(dimension, 1));
    double[] weights = new double[count];
    for (Part part : parts) {
      double[] fromMean = squaredDistances(z, part.mean, part.sd);
      double logPeak = Math.log(part.share) - Arrays.stream(part.sd).map(Math::log).sum();
      for (int i = 0; i < count; i++) {
        weights[i] += Math.exp(logPeak + (fromOrigin[i] - fromMean[i]) / 2);
      }
    }
    Arrays.setAll(weights, i -> 1 / weights[i] / count);
    return new WeightedPoints(Points.ofColumns(z), weights);
  }

  private Part pick(double u) {
    int k = 0;
    double rest = u - parts.get(0).share;
    while (rest > 0 && k + 1 < parts.size()) {
      rest -= parts.get(++k).share;
    }
    return parts.get(k);
  }

  private static double[] squaredDistances(double[][] z, double[] mean, double[] sd) {
    int count = z[0].length;
    double[] sums = new double[count];
    double[] offsets = new double[count];
    for (int axis = 0; axis < z.length; axis++) {
      Arrays.fill(offsets, -mean[axis] / sd[axis]);
      Vectors.addScaled(offsets, 1 / sd[axis], z[axis], count);
      Vectors.addProducts(sums, offsets, offsets, count);
    }
    return sums;
  }

  private static double[] filled(int dimension, double value) {
    double[] values = new double[dimension];
    Arrays.fill(values, value);
    return values;
  }
}
