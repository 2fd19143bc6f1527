package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.prior.ScoreMap;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.tail.LimitState;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Bounds on the share of a sample that lies where runs fail. The search avoids failures, so they
 * are few, and the edge of their region may lie anywhere between them and the results.
 *
 * @param low the share that is clearly nearer to a failure than to a result
 * @param high the share that is not clearly nearer to a result, has no result between itself and
 *     some failure, or lies as a failure does further into the event than any result
 */
record FailureShare(double low, double high) {
  // The ratio of distances that is clear: a higher one holds the truth more often, and says less.
  private static final double CLEAR_RATIO = 3;

  /** For a study with at least one failure and one result. Distances are in normal scores. */
  static FailureShare of(Study study, WeightedPoints sample) {
    Domain domain = study.task().domain();
    ScoreMap scores = ScoreMap.of(domain);
    Points failed = places(study, Trial.Status.FAILED);
    List<double[]> failures = scores.at(failed).rows();
    List<double[]> results = scores.at(places(study, Trial.Status.DONE)).rows();
    IntPredicate isPastResults = pastResults(study, failed, sample.points());
    double ratio = CLEAR_RATIO * CLEAR_RATIO;
    double low = 0;
    double high = 0;
    for (int i = 0; i < sample.points().size(); i++) {
      double[] x = scores.at(sample.points().row(i));
      double toFailure = nearestSquaredDistance(domain, x, failures);
      double toResult = nearestSquaredDistance(domain, x, results);
      boolean mayFail =
          toFailure < ratio * toResult
              || isPastResults.test(i)
              || failures.stream().anyMatch(failure -> areNeighbours(domain, x, failure, results));
      low += ratio * toFailure < toResult ? sample.weights()[i] : 0;
      high += mayFail ? sample.weights()[i] : 0;
    }
    return new FailureShare(low / sample.total(), high / sample.total());
  }

  /** As in "between 8% and 70%", rounded outwards. */
  String text() {
    if (high < 0.01) {
      return "under 1%";
    }
    int least = Math.min(99, (int) (100 * low));
    int most = Math.min(100, (int) Math.ceil(100 * high));
    return least == 0 ? "up to " + most + "%" : "between " + least + "% and " + most + "%";
  }

  // Whether no result lies in the ball whose diameter joins the two (Gabriel and Sokal, 1969).
  private static boolean areNeighbours(
      Domain domain, double[] x, double[] failure, List<double[]> results) {
    double diameter = domain.squaredDistance(x, failure);
    return results.stream()
        .noneMatch(
            result ->
                domain.squaredDistance(x, result) + domain.squaredDistance(result, failure)
                    <= diameter);
  }

  // Runs may fail because the event happens, and distances along idle inputs would hide that.
  private static IntPredicate pastResults(Study study, Points failed, Points sample) {
    Optional<Event> event = study.task().event();
    if (event.isEmpty()) {
      return i -> false;
    }
    LimitState state = LimitState.of(study.model(), event.get());
    double furthest = StatUtils.max(state.meanMargins(study.model().observations().points()));
    boolean failsThere = StatUtils.max(state.meanMargins(failed)) > furthest;
    double[] margins = state.meanMargins(sample);
    return i -> failsThere && margins[i] > furthest;
  }

  private static Points places(Study study, Trial.Status status) {
    return Points.of(
        study.task().domain().dimension(),
        study.trials().stream()
            .filter(trial -> trial.status() == status)
            .map(trial -> study.space().encode(trial.point()))
            .toList());
  }

  private static double nearestSquaredDistance(Domain domain, double[] x, List<double[]> others) {
    return others.stream().mapToDouble(each -> domain.squaredDistance(x, each)).min().orElseThrow();
  }
}
