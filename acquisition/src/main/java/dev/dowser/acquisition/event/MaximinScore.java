package dev.dowser.acquisition.event;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.candidate.ExclusionZones;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.List;

/**
 * A maximin space-filling score: the log distance from every trial, among points as probable as
 * those of the known failures. It ignores the model, to find ways to fail that the model has
 * missed.
 */
final class MaximinScore implements Score {
  // Steep enough that no gain in distance pays for leaving the probable points.
  private static final double PENALTY = 2;

  private final Domain domain;
  private final List<double[]> tried;
  private final double leastLogDensity;

  MaximinScore(Domain domain, Situation situation, WeightedPoints nearEvent) {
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
      double gap = ExclusionZones.squaredGap(domain, candidates.row(i), tried);
      scores[i] = Math.log(gap) - PENALTY * Math.max(0, leastLogDensity - scores[i]);
    }
    return scores;
  }

  @Override
  public Kind kind() {
    return Kind.LOG_GAIN;
  }
}
