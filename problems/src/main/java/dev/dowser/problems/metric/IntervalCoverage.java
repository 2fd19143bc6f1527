package dev.dowser.problems.metric;

import dev.dowser.analysis.EventProbability;

/**
 * Coverage: 1 if the interval contains the true probability, or else 0, to be averaged over the
 * repeats.
 */
public final class IntervalCoverage extends EventMetric {
  public IntervalCoverage() {
    super("interval-holds", "1 if the probability's 95% interval holds the truth, or else 0");
  }

  @Override
  double of(EventProbability estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
  }
}
