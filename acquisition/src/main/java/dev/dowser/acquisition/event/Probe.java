package dev.dowser.acquisition.event;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.search.Vacancy;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for a way to fail that the model has no inkling of, so it does not ask the model: it scores
 * the distance from every trial, among points as probable as those of the known failures.
 */
final class Probe implements Score {
  // Steep enough that no gain in distance pays for leaving the probable points.
  private static final double PENALTY = 2;

  private final Domain domain;
  private final List<double[]> tried;
  private final double leastLogDensity;

  Probe(Domain domain, Situation situation, WeightedPoints nearEvent) {
    this.domain = domain;
    tried = situation.history().stream().map(Attempt::point).toList();
    double[] logs = domain.prior().logDensities(nearEvent.points());
    Arrays.sort(logs);
    leastLogDensity = logs[logs.length / 4];
  }

  @Override
  public double[] at(Points candidates) {
    double[] scores = domain.prior().logDensities(candidates);
    for (int i = 0; i < scores.length; i++) {
      double gap = Vacancy.squaredGap(domain, candidates.row(i), tried);
      scores[i] = Math.log(gap) - PENALTY * Math.max(0, leastLogDensity - scores[i]);
    }
    return scores;
  }

  @Override
  public Kind kind() {
    return Kind.LOG_GAIN;
  }
}
