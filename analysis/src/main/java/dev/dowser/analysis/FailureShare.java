package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.prior.ScoreMap;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.List;

/**
 * Bounds on the share of a sample that lies where runs fail. The search avoids failures, so they
 * are few, and the edge of their region may lie anywhere between them and the results.
 *
 * @param low the share that is clearly nearer to a failure than to a result
 * @param high the share that has no result between itself and some failure
 */
record FailureShare(double low, double high) {
  // The ratio of distances that is clear: a higher one holds the truth more often, and says less.
  private static final double CLEAR_RATIO = 3;

  /** For a study with at least one failure and one result. Distances are in normal scores. */
  static FailureShare of(Study study, WeightedPoints sample) {
    Domain domain = study.task().domain();
    ScoreMap scores = ScoreMap.of(domain);
    List<double[]> failures = places(study, Trial.Status.FAILED, scores);
    List<double[]> results = places(study, Trial.Status.DONE, scores);
    double low = 0;
    double high = 0;
    for (int i = 0; i < sample.points().size(); i++) {
      double[] x = scores.at(sample.points().row(i));
      double weight = sample.weights()[i];
      if (weight > 0 && failures.stream().anyMatch(f -> areNeighbours(domain, x, f, results))) {
        double toFailure = nearestSquaredDistance(domain, x, failures);
        double toResult = nearestSquaredDistance(domain, x, results);
        low += CLEAR_RATIO * CLEAR_RATIO * toFailure < toResult ? weight : 0;
        high += weight;
      }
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

  private static List<double[]> places(Study study, Trial.Status status, ScoreMap scores) {
    return study.trials().stream()
        .filter(trial -> trial.status() == status)
        .map(trial -> scores.at(study.space().encode(trial.point())))
        .toList();
  }

  private static double nearestSquaredDistance(Domain domain, double[] x, List<double[]> others) {
    return others.stream().mapToDouble(each -> domain.squaredDistance(x, each)).min().orElseThrow();
  }
}
