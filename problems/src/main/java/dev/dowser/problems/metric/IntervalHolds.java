package dev.dowser.problems.metric;

import dev.dowser.analysis.EventProbability;

/** Its mean over the repeats is the interval's coverage. */
public final class IntervalHolds extends EventMetric {
  public IntervalHolds() {
    super("interval-holds", "1 if the probability's 95% interval holds the truth, or else 0");
  }

  @Override
  double of(EventProbability estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
  }
}
