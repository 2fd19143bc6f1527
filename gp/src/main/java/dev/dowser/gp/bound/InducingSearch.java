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
record InducingSearch(Domain domain, RelativeElbo gain) {
  // Candidates of each kind, and gradient searches from each kind: time against a missed maximum.
  private static final int GLOBAL_CANDIDATES = 128;
  private static final int LOCAL_CANDIDATES = 64;
  private static final int STARTS = 2;

  /** The best point found from all over the domain, and from around the best observation. */
  double[] searchGlobally(double[] bestObserved, long seed) {
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "local"));
    List<double[]> local = new ArrayList<>();
    for (int i = 0; i < LOCAL_CANDIDATES; i++) {
      double scale = 0.2 * Math.pow(1e-3, i / (double) LOCAL_CANDIDATES);
      double[] x =
          Arrays.stream(bestObserved).map(v -> v + scale * random.nextGaussian()).toArray();
      domain.nearest(x).ifPresent(local::add);
    }
    List<double[]> ends = new ArrayList<>();
    for (List<double[]> starts : List.of(domain.spread(GLOBAL_CANDIDATES, seed).rows(), local)) {
      best(starts, gain::approximateAt, STARTS).forEach(start -> ends.add(from(start)));
    }
    return best(ends, x -> gain.at(x, new double[x.length]), 1).get(0);
  }

  /** The best point near a valid one. */
  double[] from(double[] start) {
    SmoothFunction objective = gain::at;
    BoundedQuasiNewton search =
        BoundedQuasiNewton.inUnitCube(start.length).evaluations(30).tolerance(1e-5);
    double[] end = domain.descend(objective.negated(), start, search);
    return best(List.of(end, start), x -> gain.at(x, new double[x.length]), 1).get(0);
  }

  private static List<double[]> best(
      List<double[]> points, ToDoubleFunction<double[]> objective, int count) {
    double[] values = points.stream().mapToDouble(objective).toArray();
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .limit(count)
        .map(points::get)
        .toList();
  }
}
