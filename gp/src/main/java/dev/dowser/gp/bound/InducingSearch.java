package dev.dowser.gp.bound;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the valid point at which the bound explains the data best. */
record InducingSearch(Domain domain, EvidenceGain gain) {
  private static final int SPREAD = 128;
  private static final int LOCAL = 64;
  private static final int CLIMBS = 2;

  /** The best point found from all over the domain, and from around the best observation. */
  double[] anywhere(double[] bestObserved, long seed) {
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "local"));
    List<double[]> local = new ArrayList<>();
    for (int i = 0; i < LOCAL; i++) {
      double scale = 0.2 * Math.pow(1e-3, i / (double) LOCAL);
      double[] x =
          Arrays.stream(bestObserved).map(v -> v + scale * random.nextGaussian()).toArray();
      domain.nearest(x).ifPresent(local::add);
    }
    List<double[]> ends = new ArrayList<>();
    for (List<double[]> starts : List.of(domain.spread(SPREAD, seed).rows(), local)) {
      best(starts, gain::roughly, CLIMBS).forEach(start -> ends.add(from(start)));
    }
    return best(ends, x -> gain.at(x, new double[x.length]), 1).get(0);
  }

  /** The best point near a valid one. */
  double[] from(double[] start) {
    SmoothFunction height = gain::at;
    BoundedQuasiNewton search =
        BoundedQuasiNewton.inUnitCube(start.length).evaluations(30).tolerance(1e-5);
    double[] end = domain.descend(height.negated(), start, search);
    return best(List.of(end, start), x -> gain.at(x, new double[x.length]), 1).get(0);
  }

  private static List<double[]> best(
      List<double[]> points, ToDoubleFunction<double[]> height, int count) {
    double[] heights = points.stream().mapToDouble(height).toArray();
    return IntStream.range(0, heights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -heights[i]))
        .limit(count)
        .map(points::get)
        .toList();
  }
}
