package dev.dowser.sampling.tail;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.cluster.KMeans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An importance-sampling proposal for normal scores: a mixture of normals with independent axes.
 */
final class ProposalMixture {
  // More clusters follow more separate regions, and make every weight dearer to compute.
  private static final int CLUSTERS = 8;
  // A proposal narrower than its target gives weights of huge variance, so a fitted variance is
  // widened.
  private static final double VARIANCE_INFLATION = 1.5;

  // Added to a fitted variance, so that a cluster of identical points still has a density.
  private static final double VARIANCE_RIDGE = 1e-10;

  private final List<Component> components;

  private static final class Component {
    final double share;
    final double[] mean;
    final double[] sd;

    Component(double share, double[] mean, double[] sd) {
      this.share = share;
      this.mean = mean;
      this.sd = sd;
    }
  }

  private ProposalMixture(List<Component> components) {
    this.components = components;
  }

  /** Scores round 0 with this standard deviation: the prior itself if it is 1. */
  static ProposalMixture centred(int dimension, double sd) {
    return new ProposalMixture(
        List.of(new Component(1, new double[dimension], filled(dimension, sd))));
  }

  /**
   * Two normals on each cluster of a sample. One has the prior's spread, which bounds the weights
   * beyond any smooth boundary, and one the cluster's own, for small or thin regions.
   */
  static ProposalMixture covering(WeightedPoints scores, long seed) {
    int dimension = scores.points().dimension();
    List<Component> components = new ArrayList<>();
    for (double[] weights : KMeans.shares(scores, CLUSTERS, seed)) {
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
          boolean likePrior =
              variance > 1 / VARIANCE_INFLATION / VARIANCE_INFLATION
                  && variance < VARIANCE_INFLATION;
          sd[axis] = likePrior ? 1 : Math.sqrt(VARIANCE_INFLATION * variance + VARIANCE_RIDGE);
        }
        components.add(new Component(mass / scores.total() / 2, mean, filled(dimension, 1)));
        components.add(new Component(mass / scores.total() / 2, mean, sd));
      }
    }
    return new ProposalMixture(components);
  }

  /** This mixture, with {@code share} of its draws handed to another. */
  ProposalMixture mixedWith(ProposalMixture other, double share) {
    List<Component> both = new ArrayList<>();
    components.forEach(
        component ->
            both.add(new Component(component.share * (1 - share), component.mean, component.sd)));
    other.components.forEach(
        component ->
            both.add(new Component(component.share * share, component.mean, component.sd)));
    return new ProposalMixture(both);
  }

  /** Evenly spread scores, each weighing the prior's density over this one's, over the count. */
  WeightedPoints draw(int count, long seed) {
    int dimension = components.get(0).mean.length;
    Points uniform = Designs.sobol(count, dimension + 1, seed);
    double[][] z = new double[dimension][count];
    for (int i = 0; i < count; i++) {
      Component component = pick(uniform.column(0)[i]);
      for (int axis = 0; axis < dimension; axis++) {
        double standard = StandardNormal.quantile(uniform.column(axis + 1)[i]);
        z[axis][i] = component.mean[axis] + component.sd[axis] * standard;
      }
    }
    double[] fromOrigin = squaredDistances(z, new double[dimension], filled(dimension, 1));
    double[] weights = new double[count];
    for (Component component : components) {
      double[] fromMean = squaredDistances(z, component.mean, component.sd);
      double logPeak = Math.log(component.share) - Arrays.stream(component.sd).map(Math::log).sum();
      for (int i = 0; i < count; i++) {
        weights[i] += Math.exp(logPeak + (fromOrigin[i] - fromMean[i]) / 2);
      }
    }
    Arrays.setAll(weights, i -> 1 / weights[i] / count);
    return new WeightedPoints(Points.ofColumns(z), weights);
  }

  private Component pick(double u) {
    int k = 0;
    double rest = u - components.get(0).share;
    while (rest > 0 && k + 1 < components.size()) {
      rest -= components.get(++k).share;
    }
    return components.get(k);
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
