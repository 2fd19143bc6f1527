package dev.dowser.problems.metric;

import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.numerics.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Monte Carlo estimate of the ABC likelihood on a grid: the share of a simulator's runs at each
 * point that are at most the threshold. Every point is run once, and its runs are doubled for as
 * long as one of them might fall below the threshold.
 */
final class MonteCarloLikelihood {
  // More runs at a point estimate its likelihood better, and take longer.
  private static final int MAX_RUNS = 128;
  // More pilot points and runs estimate the threshold better, and take longer.
  private static final int PILOT_POINTS = 8;
  private static final int PILOT_RUNS = 32;
  // A wider cutoff misses fewer points of small likelihood, and spends more runs on those of none.
  private static final double CUTOFF_SDS = 6;

  private final Problem problem;
  private final List<Point> points;
  private final double[][] runs;

  MonteCarloLikelihood(Problem problem, List<Point> points) {
    this.problem = problem;
    this.points = points;
    runs = new double[points.size()][0];
    IntStream.range(0, runs.length).forEach(i -> extend(i, 1));
    // The two ends of the range set the threshold, and the low end gives the noise near it.
    List<Integer> ranked = ranked();
    for (int k = 0; k < Math.min(PILOT_POINTS, runs.length); k++) {
      extend(ranked.get(k), PILOT_RUNS);
      extend(ranked.get(runs.length - 1 - k), PILOT_RUNS);
    }
    double[] pilot = runs[ranked.get(0)];
    double mean = mean(pilot);
    double sd = Math.sqrt(mean(Arrays.stream(pilot).map(y -> (y - mean) * (y - mean)).toArray()));
    for (int count = 2; count <= MAX_RUNS; count *= 2) {
      // The cutoff narrows as runs are added, so points far above the threshold drop out.
      double cutoff = threshold() + CUTOFF_SDS * sd / Math.sqrt(count / 2.0);
      for (int i = 0; i < runs.length; i++) {
        if (Arrays.stream(runs[i]).min().orElseThrow() <= cutoff) {
          extend(i, count);
        }
      }
    }
  }

  double threshold() {
    return ApproximateLikelihood.upTheRange(
        Arrays.stream(runs)
            .filter(each -> each.length >= PILOT_RUNS)
            .mapToDouble(MonteCarloLikelihood::mean)
            .toArray(),
        ApproximateLikelihood.RANGE_SHARE);
  }

  double[] likelihoods() {
    double threshold = threshold();
    return Arrays.stream(runs)
        .mapToDouble(each -> mean(Arrays.stream(each).map(y -> y <= threshold ? 1 : 0).toArray()))
        .toArray();
  }

  private List<Integer> ranked() {
    return IntStream.range(0, runs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> runs[i][0]))
        .toList();
  }

  private void extend(int i, int count) {
    int done = runs[i].length;
    runs[i] = Arrays.copyOf(runs[i], Math.max(done, count));
    for (int run = done; run < count; run++) {
      runs[i][run] = problem.simulate(points.get(i), Seeds.derive(i, "truth", run));
    }
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
