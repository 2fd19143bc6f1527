package dev.dowser.acquisition.design;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.prior.ScoreMap;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Picks one of some runs, once they have been moved to where a run may be.
 *
 * @param domain where that is, with any values that are held or rounded
 * @param feasibility where runs succeed
 * @param earlier the runs so far
 */
record RunChoice(Domain domain, Feasibility feasibility, List<double[]> earlier) {
  /** The new one whose gain, times its chance of success, is highest. */
  Optional<double[]> best(Points candidates, Function<Points, double[]> gains) {
    List<double[]> fresh =
        candidates.rows().stream()
            .flatMap(run -> domain.nearest(run).stream())
            .filter(run -> earlier.stream().noneMatch(other -> Arrays.equals(run, other)))
            .toList();
    if (fresh.isEmpty()) {
      return Optional.empty();
    }
    Points points = Points.of(domain.dimension(), fresh);
    double[] gain = gains.apply(points);
    double[] logs = feasibility.logProbabilities(points);
    return IntStream.range(0, gain.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.log(gain[i] + Double.MIN_NORMAL) + logs[i]))
        .map(fresh::get);
  }

  /** The one furthest from every earlier run, which tends to lie at the edge of them all. */
  Optional<double[]> furthest(Points candidates) {
    Function<Points, List<double[]>> metric = metricOf(candidates);
    return best(candidates, runs -> squaredGaps(metric.apply(runs), metric));
  }

  /** The one that most lowers the candidates' squared distances to their nearest run. */
  Optional<double[]> mostCovering(Points candidates) {
    Function<Points, List<double[]>> metric = metricOf(candidates);
    return best(
        candidates,
        runs -> {
          List<double[]> mapped = metric.apply(runs);
          double[] gaps = squaredGaps(mapped, metric);
          return mapped.stream()
              .mapToDouble(
                  run ->
                      IntStream.range(0, gaps.length)
                          .mapToDouble(
                              i ->
                                  Math.max(0, gaps[i] - domain.squaredDistance(run, mapped.get(i))))
                          .sum())
              .toArray();
        });
  }

  private double[] squaredGaps(List<double[]> mapped, Function<Points, List<double[]>> metric) {
    List<double[]> taken = metric.apply(Points.of(domain.dimension(), earlier));
    return mapped.stream()
        .mapToDouble(
            run ->
                taken.stream()
                    .mapToDouble(other -> domain.squaredDistance(run, other))
                    .min()
                    .orElse(1))
        .toArray();
  }

  // Normal scores, with each axis in units of the candidates' range.
  private Function<Points, List<double[]>> metricOf(Points candidates) {
    ScoreMap scores = ScoreMap.of(domain.whole());
    Points mapped = scores.at(candidates);
    double[] ranges = new double[domain.dimension()];
    for (int axis = 0; axis < ranges.length; axis++) {
      DoubleSummaryStatistics span = Arrays.stream(mapped.column(axis)).summaryStatistics();
      ranges[axis] = span.getMax() > span.getMin() ? span.getMax() - span.getMin() : 1;
    }
    return runs ->
        scores.at(runs).rows().stream()
            .map(
                run ->
                    IntStream.range(0, run.length)
                        .mapToDouble(axis -> run[axis] / ranges[axis])
                        .toArray())
            .toList();
  }
}
