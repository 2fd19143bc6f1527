package dev.dowser.density.cluster;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Weighted k-means clustering with k-means++ seeding (Arthur and Vassilvitskii 2007). */
public final class KMeans {
  // Lloyd iterations: more tighten the clusters, which callers only use as a start.
  private static final int ROUNDS = 5;

  private final Points points;
  private final double[] weights;
  private final double[] squaredDistances;
  private final int[] nearest;

  private KMeans(WeightedPoints sample) {
    points = sample.points();
    weights = sample.weights();
    squaredDistances = new double[weights.length];
    Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
    nearest = new int[weights.length];
  }

  /** For each cluster, the weights of its own points and 0 for the rest. Some may be empty. */
  public static double[][] shares(WeightedPoints sample, int count, long seed) {
    if (count < 1) {
      throw new IllegalArgumentException("a mixture needs a component, not " + count);
    }
    KMeans clusters = new KMeans(sample);
    clusters.seed(count, new SplittableRandom(seed));
    for (int round = 0; round < ROUNDS; round++) {
      clusters.moveToCentroids(clusters.split(count));
    }
    return clusters.split(count);
  }

  private void seed(int count, SplittableRandom random) {
    double[] seedingWeights = weights.clone();
    for (int cluster = 0; cluster < count; cluster++) {
      double left = random.nextDouble() * Arrays.stream(seedingWeights).sum();
      int chosen = 0;
      while (chosen + 1 < seedingWeights.length && left >= seedingWeights[chosen]) {
        left -= seedingWeights[chosen++];
      }
      assignNearer(cluster, points.row(chosen));
      Arrays.setAll(seedingWeights, i -> weights[i] * squaredDistances[i]);
    }
  }

  private void moveToCentroids(double[][] shares) {
    Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
    for (int cluster = 0; cluster < shares.length; cluster++) {
      double[] share = shares[cluster];
      double mass = Arrays.stream(share).sum();
      if (mass > 0) {
        double[] centroid = new double[points.dimension()];
        Arrays.setAll(centroid, a -> Vectors.dot(points.column(a), share, share.length) / mass);
        assignNearer(cluster, centroid);
      }
    }
  }

  private void assignNearer(int cluster, double[] centre) {
    int n = weights.length;
    double[] squares = new double[n];
    double[] offsets = new double[n];
    for (int axis = 0; axis < centre.length; axis++) {
      Arrays.fill(offsets, -centre[axis]);
      Vectors.addScaled(offsets, 1, points.column(axis), n);
      Vectors.addProducts(squares, offsets, offsets, n);
    }
    for (int i = 0; i < n; i++) {
      if (squares[i] < squaredDistances[i]) {
        squaredDistances[i] = squares[i];
        nearest[i] = cluster;
      }
    }
  }

  private double[][] split(int count) {
    double[][] shares = new double[count][weights.length];
    for (int i = 0; i < weights.length; i++) {
      shares[nearest[i]][i] = weights[i];
    }
    return shares;
  }
}
