package dev.dowser.analysis.dynamics;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.density.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** Clusters some points of a sample, by k-means or connectivity. A cluster is a set of indices. */
final class Clustering {
  // More patches follow more winding regions; the paths to test grow with their square.
  private static final int PATCHES = 32;
  // k-means runs on a subsample this large: a larger one places centres better, and is slower.
  private static final int MOST_CLUSTERED = 2000;
  private static final int MOST_ITERATIONS = 50;
  // More steps see narrower gaps between regions, and each costs a prediction.
  private static final int STEPS_BETWEEN_PATCHES = 16;

  private final WeightedPoints sample;
  private final int[] chosen;
  private final long seed;

  Clustering(WeightedPoints sample, int[] chosen, long seed) {
    this.sample = sample;
    this.chosen = chosen;
    this.seed = seed;
  }

  /** At most {@code count} groups, by k-means++ (Arthur and Vassilvitskii, 2007). */
  List<int[]> kMeans(int count) {
    InvalidInputException.under("clusters", () -> OptionType.integer(1, 100).read(count));
    if (chosen.length == 0) {
      return List.of();
    }
    IntStream used =
        chosen.length <= MOST_CLUSTERED
            ? Arrays.stream(chosen)
            : new SplittableRandom(seed).ints(MOST_CLUSTERED, 0, chosen.length).map(i -> chosen[i]);
    List<DoublePoint> points = used.mapToObj(i -> new DoublePoint(row(i))).distinct().toList();
    List<double[]> centres =
        new KMeansPlusPlusClusterer<DoublePoint>(
                Math.min(count, points.size()),
                MOST_ITERATIONS,
                new EuclideanDistance(),
                new Well19937c(seed))
            .cluster(points).stream().map(cluster -> cluster.getCenter().getPoint()).toList();
    return grouped(
        chosen,
        member -> {
          double[] x = row(member);
          return argMin(
              IntStream.range(0, centres.size()), c -> MathArrays.distance(centres.get(c), x));
        });
  }

  /**
   * One group for each connected region, whatever its shape. The points are split into small
   * patches, and two patches are joined if the straight path between them passes the test.
   */
  List<int[]> connected(Predicate<Points> staysInside) {
    List<int[]> patches = kMeans(PATCHES);
    List<double[]> anchors = patches.stream().map(patch -> row(representative(patch))).toList();
    int[] region = IntStream.range(0, patches.size()).toArray();
    for (int a = 0; a < region.length; a++) {
      for (int b = 0; b < a; b++) {
        int kept = region[b];
        int merged = region[a];
        if (kept != merged && staysInside.test(path(anchors.get(a), anchors.get(b)))) {
          Arrays.setAll(region, i -> region[i] == merged ? kept : region[i]);
        }
      }
    }
    return grouped(IntStream.range(0, region.length).toArray(), patch -> region[patch]).stream()
        .map(group -> Arrays.stream(group).flatMap(p -> Arrays.stream(patches.get(p))).toArray())
        .toList();
  }

  /** The member nearest to the weighted centre, which itself may lie outside a curved region. */
  int representative(int[] members) {
    double[] weights = sample.weights();
    double total = Arrays.stream(members).mapToDouble(i -> weights[i]).sum();
    double[] centre = new double[sample.points().dimension()];
    for (int axis = 0; axis < centre.length; axis++) {
      double[] column = sample.points().column(axis);
      centre[axis] = Arrays.stream(members).mapToDouble(i -> weights[i] / total * column[i]).sum();
    }
    return argMin(Arrays.stream(members), i -> MathArrays.distance(centre, row(i)));
  }

  private double[] row(int index) {
    return sample.points().row(index);
  }

  private static Points path(double[] from, double[] to) {
    double[][] columns = new double[from.length][STEPS_BETWEEN_PATCHES];
    for (int axis = 0; axis < from.length; axis++) {
      for (int step = 0; step < STEPS_BETWEEN_PATCHES; step++) {
        double along = (step + 0.5) / STEPS_BETWEEN_PATCHES;
        columns[axis][step] = from[axis] + along * (to[axis] - from[axis]);
      }
    }
    return Points.ofColumns(columns);
  }

  private static int argMin(IntStream candidates, IntToDoubleFunction cost) {
    return candidates.boxed().min(Comparator.comparingDouble(cost::applyAsDouble)).orElseThrow();
  }

  private static List<int[]> grouped(int[] items, IntUnaryOperator key) {
    List<int[]> groups = new ArrayList<>();
    Arrays.stream(items)
        .boxed()
        .collect(Collectors.groupingBy(key::applyAsInt, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(group -> groups.add(group.stream().mapToInt(i -> i).toArray()));
    return groups;
  }
}
